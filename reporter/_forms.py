"""Official forms: workbooks that are not ours, and that a method reads as they are distributed.

A method with a module `form` exports `FORM` from it. On every read, the form's entries are copied
in memory onto sheets that the method declares, and the rest of the program sees only those.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

from reporter._declare import Method
from reporter._inventory import Inventory
from reporter._methods import methods
from reporter._problems import Findings, Place
from reporter._text import Text, Voice
from reporter._workbook import SheetEdit, Workbook, patch

if TYPE_CHECKING:
    from reporter._collect.part import Parts

Origins = Mapping[tuple[str | None, int, int], Place]
"""By sheet, row and column of an added sheet: the form's cell that it stands for."""
Contribution = Mapping[str, Sequence[Mapping[str, str | float]]]
"""Rows for another method's workbook, by sheet key."""


class Copy(NamedTuple):
    edits: Sequence[SheetEdit]
    origins: Origins


@dataclass(frozen=True, kw_only=True)
class Form:
    recognises: Callable[[Workbook], bool]
    copy: Callable[[Workbook, Findings], Copy | None]
    """None after noting why the form cannot be read."""
    review: Callable[[Inventory], None]
    """Compares our results with the form's own."""
    instead_of_template: Text
    converted: Text
    """What to do with the .xlsx, at `{path}`, that a form in another format became."""
    feeds: str
    """The method into whose workbook `merge` carries the totals of such forms."""
    nothing_to_feed: Text
    contribute: Callable[[Mapping[str, Inventory], "Parts", Findings], Contribution]
    """Takes the forms, and the workbooks that they feed, by file name."""


@dataclass(frozen=True)
class Adapted:
    method: Method
    form: Form
    original: Workbook
    book: Workbook
    copy: Copy

    def voice(self, language: str | None) -> Voice:
        return self.method.voice(language or self.method.languages[0])

    def readdressed(self, findings: Findings) -> Findings:
        """Problems are mended in the form, not in our copy of it."""
        moved = Findings()
        for level, code, text, place in findings:
            origin = None if place.file else self.copy.origins.get(place[:3])
            moved.add(level, code, text, origin or place)
        return moved


@cache
def form_of(method: Method) -> Form | None:
    module = f"{method.package}.form"
    return import_module(module).FORM if find_spec(module) else None


def method_of_form(book: Workbook) -> Method | None:
    found = (each for each in methods().values() if (it := form_of(each)) and it.recognises(book))
    return next(found, None)


def adapt(book: Workbook, findings: Findings) -> Adapted | None:
    """None if the workbook is no form. One that cannot be read leaves errors in `findings`."""
    method = method_of_form(book)
    if method is None or (form := form_of(method)) is None:
        return None
    copy = form.copy(book, findings)
    if copy is None:
        return Adapted(method, form, book, book, Copy((), {}))
    return Adapted(method, form, book, Workbook(patch(book, copy.edits)), copy)
