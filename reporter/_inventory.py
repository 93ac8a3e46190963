"""Read, check, compute: everything that is known about one workbook."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from reporter import _snapshot
from reporter._declare import Column, Method, Sheet, Step, shared
from reporter._engine.calculation import Calculation
from reporter._engine.plan import OwnUse
from reporter._factors.library import FactorRow, Library
from reporter._factors.reading import built_in, with_file, with_table
from reporter._factors.sheets import factor_sheet
from reporter._failures import unreadable
from reporter._inputs.about import About
from reporter._inputs.history import History, read_history
from reporter._inputs.names import given_names
from reporter._inputs.sheet_reader import read_table
from reporter._inputs.table import Table
from reporter._inputs.tabs import find_tabs
from reporter._ledger import Ledger
from reporter._problems import Findings, Place
from reporter._text import Text, _
from reporter._workbook import UnreadableError, Workbook

Announce = Callable[[Text], None]
Factors = Path | Callable[[Workbook, About], tuple[Library, str | None]] | None
"""A file to add to ours; or where to get all the tables from, with the name of any such file."""


class OwnValue(NamedTuple):
    """A value that rows bring in place of a factor, and the first cell that holds it."""

    use: OwnUse
    value: float
    source: str
    place: Place
    sheet: str
    positions: list[int]


@dataclass
class Inventory:
    book: Workbook
    about: About
    tables: dict[Sheet, Table]
    """Every sheet that was read, computed or not."""
    calculation: Calculation
    history: History
    findings: Findings
    factor_file: str | None

    @property
    def method(self) -> Method:
        return self.about.method

    def total(self, figure: Step) -> float:
        return self.calculation.figure(figure) or 0.0

    def names_in(self, column: Column) -> list[str]:
        """What the input sheets hold in a column, rows with errors included."""
        tables = (sheet.table for sheet in self.calculation.sheets.values())
        return list(
            dict.fromkeys(name for table in tables for name in table.meanings(column) if name)
        )

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.calculation)

    @cached_property
    def factors_used(self) -> list[FactorRow]:
        return self.calculation.factors_used()

    @cached_property
    def own_values(self) -> list[OwnValue]:
        found: dict[object, OwnValue] = {}
        for sheet in self.calculation.sheets.values():
            table = sheet.table
            uses = [
                (at, plan) for plan, indexes in sheet.groups if plan.own for at in indexes.tolist()
            ]
            for index, plan in sorted(uses, key=lambda pair: pair[0]):
                sources = (
                    table.reading(index, each).meaning
                    for each in (shared.OWN_SOURCE, shared.SOURCE)
                )
                source = next(filter(None, sources), "")
                for column, use in {} if sheet.failed[index] else plan.own.items():
                    value = float(table.numbers[column][index])
                    key = (table.sheet, column, use.item, use.variant, use.unit, value, source)
                    if key not in found:
                        place = table.place(index, column)
                        found[key] = OwnValue(use, value, source, place, table.sheet.key, [])
                    found[key].positions.append(index)
        return list(found.values())

    @cached_property
    def snapshots(self) -> dict[Sheet, list[str]]:
        return {sheet: _snapshot.of_rows(table) for sheet, table in self.tables.items()}

    @cached_property
    def fingerprint(self) -> str:
        """Of what the cells mean and the factors used, so restyling or sorting keeps it."""
        rows = {
            sheet.key: rows if sheet is shared.narrative(self.method) else sorted(rows)
            for sheet, rows in self.snapshots.items()
            if rows
        }
        factors = sorted(map(_snapshot.of_factor, self.factors_used))
        return _snapshot.digest([_snapshot.of_settings(self.about), sorted(rows.items()), factors])


def take_inventory(
    book: Workbook, about: About, factors: Factors, findings: Findings, announce: Announce
) -> Inventory:
    method = about.method
    if callable(factors):
        library, factor_file = factors(book, about)
    else:
        library = _with_users_file(built_in(method), factors, findings)
        factor_file = factors.name if factors else None
    own_factors = factor_sheet(method)
    sheets = (
        own_factors,
        *method.sheets,
        shared.history(method),
        shared.narrative(method),
        shared.TRANSLATIONS,
        shared.ROSTER,
    )
    tables = {}
    tabs = find_tabs(book, sheets, method, findings)
    for sheet, grid in ((each, tabs[each]) for each in sheets if each in tabs):
        announce(_("Reading {sheet}", sheet=grid.name))
        table = read_table(grid, sheet, library.vocabulary, findings, about.year)
        if table is not None:
            tables[sheet] = table
            if sheet is own_factors:
                library = with_table(library, table, "workbook", findings)
            if names := given_names(table, findings):
                library = Library(library.vocabulary.extended(names), library.rows)
    sources = {sheet.key: table for sheet, table in tables.items() if sheet.amounts}
    calculation = Calculation(about, sources, library, findings)
    calculation.compute(lambda table: announce(_("Computing {sheet}", sheet=table.grid.name)))
    gross = (
        None
        if findings.has_errors or about[shared.PART]
        else calculation.figure(method.totals["tco2e"])
    )
    history = read_history(tables.get(shared.history(method)), method, about.year, gross, findings)
    return Inventory(book, about, tables, calculation, history, findings, factor_file)


def _with_users_file(library: Library, path: Path | None, findings: Findings) -> Library:
    if path is None:
        return library
    try:
        library, in_file = _with_factors(library, Workbook.open(path).data)
    except UnreadableError as error:
        in_file = Findings()
        in_file.error(error.reason, unreadable(error))
    findings.adopt(in_file, path.name)
    return library


@lru_cache(maxsize=1)
def _with_factors(library: Library, data: bytes) -> tuple[Library, Findings]:
    """Read once for all the workbooks of a merge or a folder."""
    found = Findings()
    return with_file(library, Workbook(data), "file", found), found
