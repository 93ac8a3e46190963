import openpyxl
import pytest
from pytest import approx

import reporter
from tests.cn_farm import cases as farm
from tests.support.books import KEROSENE, TOWN, codes, energy, gross, located, power, values
from tests.support.needs import ROOT
from tests.support.package import assert_valid


def test_each_department_gets_its_own_rows_only(book, tmp_path):
    rows = [
        energy(department="Schools", facility="North"),
        energy(amount=2000, department="Hospital"),
        energy(amount=4000, department=" schools", facility="South"),
    ]
    result = reporter.split(book(TOWN, energy=rows), tmp_path / "out")
    assert result.problems == ()
    assert {path.name: gross(path) for path in result.parts} == approx(
        {"Schools.xlsx": 5 * KEROSENE, "Hospital.xlsx": 2 * KEROSENE}
    )
    assert_valid(result.parts[0].read_bytes())
    part = openpyxl.load_workbook(result.parts[0])
    assert part["Energy"].data_validations.count > 10
    assert part["History"].sheet_state == "hidden"


def test_the_demo_town_has_at_least_eight_departments(tmp_path):
    result = reporter.split(ROOT / "samples" / "jp-operations-demo-town.xlsx", tmp_path, by="部署")
    assert len(result.parts) >= 8
    assert tmp_path / "教育委員会.xlsx" in result.parts


def test_unfinished_and_wrong_rows_go_out_as_they_are(book, tmp_path):
    rows = [energy(amount=None, department="A"), energy("kerosine oil?", "lots", department="A")]
    [part] = reporter.split(book(TOWN, energy=rows), tmp_path / "out").parts
    found = [(each.code, each.value) for each in reporter.check(part).problems]
    assert found == [
        ("missing-value", ""),
        ("unknown-name", "kerosine oil?"),
        ("not-a-number", "lots"),
    ]


@pytest.mark.parametrize(
    ("by", "names"),
    [("sector", ["Industrial energy", "Transport"]), ("Ward", ["East", "West"])],
)
def test_by_a_choice_or_by_a_column_of_the_users_own(book, tmp_path, by, names):
    path = book(electricity=[power(ward="East"), power(sector="transport", ward="West")])
    assert [each.stem for each in reporter.split(path, tmp_path / "out", by=by).parts] == names


def test_a_row_without_a_department_is_not_lost(book, tmp_path):
    result = reporter.split(book(electricity=[power(department="A"), power()]), tmp_path / "out")
    assert located(result, "warning") == [("unassigned", "electricity", "B3")]
    assert [each.stem for each in result.parts] == ["A", "Unassigned"]


def test_any_name_makes_a_safe_file_and_stays_text(book, tmp_path):
    names = ["../up", "a/b", "a:b", "CON", "-rf", "長" * 200, "'=1+1"]
    path = book(electricity=[power(department=name) for name in names])
    parts = reporter.split(path, tmp_path / "out").parts
    assert sorted(parts) == sorted((tmp_path / "out").iterdir())
    assert [each.stem for each in parts] == [
        "_up",
        "a_b",
        "a_b (2)",
        "_CON",
        "rf",
        "長" * 60,
        "'=1+1",
    ]
    shown = [{cell for row in values(each)["Electricity"].values for cell in row} for each in parts]
    assert all(name in cells for name, cells in zip(names, shown, strict=True))


def test_nothing_is_written_over_a_file_or_where_rows_would_be_lost(book, tmp_path):
    out = tmp_path / "out"
    rows = [power(department="A"), power(department="B")]
    assert codes(reporter.split(book(electricity=rows), out, by="ward")) == ["no-such-column"]
    assert codes(reporter.split(book(electricity=rows, feul=rows), out), "error") == ["near-sheet"]
    assert not out.exists()
    out.mkdir()
    (out / "B.xlsx").write_text("returned")
    assert codes(reporter.split(book(electricity=rows), out)) == ["exists"]
    assert [(each.name, each.read_text()) for each in out.iterdir()] == [("B.xlsx", "returned")]


def test_a_row_goes_with_the_herd_that_it_names_and_not_with_a_field(book, tmp_path):
    path = book(
        farm.FARM,
        fields=[farm.field(department="Crops")],
        herds=[farm.herd(department="Stock")],
        products=[{"product": "Milk", "herd": "Cows", "amount": 50, "unit": "t"}],
    )
    parts = {each.stem: values(each) for each in reporter.split(path, tmp_path / "out").parts}
    has_milk = [
        name for name, it in parts.items() if any("Milk" in row for row in it["Products"].values)
    ]
    assert (sorted(parts), has_milk) == (["Crops", "Stock"], ["Stock"])
