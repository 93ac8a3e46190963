"""The summary's tables as bar charts. Every figure is the summary's own; none is added up here."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from reporter._declare import Method, Step, SummaryTable
from reporter._report.numbers import fixed
from reporter._text import Words


class Bar(NamedTuple):
    series: int
    left: float
    width: float
    """Both in per cent of the plot."""
    text: str


class Chart(NamedTuple):
    title: Words
    series: list[Words]
    """Empty if there is only one."""
    rows: list[tuple[Words, list[Bar]]]


def charts(method: Method, figures: Mapping[Step, float | None]) -> Iterator[Chart]:
    drawn = (_chart(table, figures) for table in method.summary if table.charted)
    return (each for each in drawn if each.rows)


def _chart(table: SummaryTable, figures: Mapping[Step, float | None]) -> Chart:
    rows = []
    for label, steps in table.rows[:-1] if table.ends_in_total else table.rows:
        values = (figures[step] if (step := steps[at]) else None for at in table.charted)
        given = {series: value for series, value in enumerate(values) if value is not None}
        rows += [(label, given)] if any(given.values()) else []
    ends = [0.0, *(value for _label, given in rows for value in given.values())]
    least, span = min(ends), max(ends) - min(ends)

    def bar(series: int, value: float) -> Bar:
        left, width = 100 * (min(value, 0) - least) / span, 100 * abs(value) / span
        return Bar(series, left, width, fixed(value, 1 if max(map(abs, ends)) >= 100 else 3))

    return Chart(
        table.title,
        [table.headings[at] for at in table.charted] if len(table.charted) > 1 else [],
        [(label, [bar(*each) for each in given.items()]) for label, given in rows],
    )
