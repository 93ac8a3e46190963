"""One workbook from the parts that came back."""

from collections import defaultdict
from collections.abc import Iterable

from reporter._blanks.template import template
from reporter._collect import conflicts
from reporter._collect.entries import Entries
from reporter._collect.part import Part, Parts
from reporter._declare import shared
from reporter._factors import sheets
from reporter._forms import Contribution
from reporter._spelling import fold


def merged(parts: Parts, added: Iterable[Contribution] = ()) -> bytes:
    """`added` are the rows that official forms contribute."""
    first = next(iter(parts.values()))
    rows: dict[str, list[Entries]] = defaultdict(list)
    carried: set[object] = set()
    for name, part in parts.items():
        whose = _department(part)
        for key, numbered in part.rows.items():
            for row, entries in numbered.items():
                if key in part.sources:
                    origin: Entries = {shared.FROM_FILE.key: name, shared.FROM_ROW.key: row}
                    rows[key].append(origin | whose | entries)
                elif key != shared.ROSTER.key and (said := _gist(key, entries)) not in carried:
                    rows[key].append(entries)
                    carried.add(said)
    for key, contributed in (each for contribution in added for each in contribution.items()):
        rows[key] += map(dict, contributed)
    return template(first.method, first.language, _settings(parts), rows)


def _gist(sheet: str, entries: Entries) -> object:
    """What makes two files' rows of history, prose or factors the same row."""
    remarks = (shared.NOTE.key, sheets.SOURCE.key)
    return sheet, frozenset((key, value) for key, value in entries.items() if key not in remarks)


def _department(part: Part) -> Entries:
    """For a row that a department added to its part without naming itself."""
    name = part.whose or ""
    named = {fold(each) for each in part.departments}
    return {shared.DEPARTMENT.key: name} if named == {fold(name)} else {}


def _settings(parts: Parts) -> Entries:
    """Each as most files have it."""
    method = next(iter(parts.values())).method
    settings: Entries = {}
    for column in shared.settings(method):
        values = (parts[name].stated.get(column.key) for name in conflicts.majority(parts, column))
        value = next((each for each in values if each is not None), None)
        if value is not None and column is not shared.PART:
            settings[column.key] = value
    return settings
