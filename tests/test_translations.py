import re

import pytest
from babel.messages.pofile import read_po

from reporter._methods import methods
from tests.support.messages import needed
from tests.support.needs import ROOT

# Offered to translations, though English has no use for them.
CALENDAR_FIELDS = {"han", "roc", "era", "next_era"}
LANGUAGES = {method.package: set(method.languages) - {"en"} for method in methods().values()}
LANGUAGES["reporter"] = LANGUAGES["reporter._web"] = set().union(*LANGUAGES.values())


def fields(text):
    return set(re.findall(r"\{(\w+)\}", text))


@pytest.mark.parametrize(
    ("package", "language"),
    [(package, language) for package, each in LANGUAGES.items() for language in sorted(each)],
)
def test_a_catalogue_has_every_text_and_no_other(package, language):
    path = ROOT.joinpath(*package.split("."), "locales", f"{language.replace('-', '_')}.po")
    with path.open("rb") as file:
        catalogue = {entry.id: entry.string for entry in read_po(file) if entry.id and entry.string}
    assert set(catalogue) ^ set(needed()[package]) == set()
    for source, translation in catalogue.items():
        assert fields(translation) - CALENDAR_FIELDS <= fields(source), source
        assert fields(source) <= fields(translation) or fields(translation) & CALENDAR_FIELDS, (
            source
        )
