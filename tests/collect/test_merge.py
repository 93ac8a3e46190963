import json
import os
import shutil
import subprocess
import sys

import pytest
from pytest import approx

import reporter
from tests.cn_farm import cases as farm
from tests.support import books
from tests.support.books import KEROSENE, TOWN, codes, edit, energy, gross, power, table, values
from tests.support.needs import ROOT
from tests.support.package import assert_valid


@pytest.fixture
def returned(tmp_path):
    """Writes a department's workbook into the folder of returns."""
    (tmp_path / "in").mkdir()

    def write(name, about=None, **sheets):
        sheets = {"energy": [energy(department=name, facility=f"{name} hall")]} | sheets
        return books.write(tmp_path / "in" / f"{name}.xlsx", TOWN | (about or {}), **sheets)

    return write


@pytest.fixture
def merge(tmp_path):
    return lambda **options: reporter.merge(tmp_path / "in", tmp_path / "all.xlsx", **options)


def told(result):
    return [(each.level, each.code, each.file) for each in result.problems]


@pytest.mark.parametrize(
    ("sample", "by"),
    [
        ("jp-operations-demo-town", "department"),
        ("jp-operations-haboro-2014", "fuel"),
        ("tw-city-new-taipei-2023", "sector"),
        ("tw-city-demo-county", "department"),
    ],
)
def test_split_then_merge_changes_nothing(tmp_path, merge, sample, by):
    path = ROOT / "samples" / f"{sample}.xlsx"
    before = reporter.check(path)
    assert len(reporter.split(path, tmp_path / "in", by=by).parts) > 4
    result = merge()
    after = reporter.check(result.workbook)
    assert codes(result) == codes(after) == codes(before)
    assert after.totals == result.totals == approx(before.totals, rel=1e-12)
    assert sorted(after.rows["tco2e"].dropna()) == approx(sorted(before.rows["tco2e"].dropna()))
    assert after.rows["notation"].count() == before.rows["notation"].count()
    assert_valid(result.workbook.read_bytes())
    old, new = values(path), values(result.workbook)
    assert new.sheetnames == old.sheetnames
    for name in set(old.sheetnames) - set(before.rows["sheet"]):
        assert list(new[name].values) == list(old[name].values), name


def test_each_row_remembers_its_file_and_row(returned, merge):
    returned("A", energy=[["Fuel use"], ["fuel", "amount (kL)", "meter"], [], ["灯油", "２", 77]])
    returned("B")
    result = merge()
    assert result.totals["tco2e"] == approx(3 * KEROSENE)
    rows = table(result.workbook, "Energy")
    assert [(each["From file"], each["From row"], each.get("meter")) for each in rows] == [
        ("A.xlsx", 4, 77),
        ("B.xlsx", 2, None),
    ]
    assert reporter.run(result.workbook, pdf=False).totals == result.totals


def test_units_in_headings_survive(tmp_path, merge):
    (tmp_path / "in").mkdir()
    path = books.write(
        tmp_path / "in" / "a.xlsx",
        incineration=[["tonnes_burned (kg)", "share_sold %"], [5000, 82.9]],
        rice=[["crop", "area (亩)"], [1, 30]],
        electricity=[
            ["sector", "amount", "unit", "own_co2_factor (g/kWh)", "own_source"],
            ["industry", 2, "MWh", 500, "contract"],
        ],
        composting=[["單位：公斤"], ["item", "amount"], ["leaves", 2500]],
    )
    assert list(merge().rows["tco2e"]) == approx(list(reporter.check(path).rows["tco2e"]))


def test_columns_of_one_row_may_differ_in_their_units(returned, merge):
    scrapped = {"gas": "SF6", "event": "disposal", "charge (g)": 1000, "recovered (kg)": 0.9}
    returned("A", energy=[], f_gases=[scrapped])
    assert merge().totals["tco2e"] == approx(0.1 * 23.5)


def test_the_same_file_twice(returned, merge, tmp_path):
    first = returned("A")
    assert codes(reporter.merge([first, first], tmp_path / "x.xlsx")) == ["same-file"]
    edit(first, lambda book: None, first.with_name("resaved.xlsx"))
    result = merge()
    assert told(result) == [("error", "same-file", "resaved.xlsx")]
    assert result.workbook is None
    assert not result.path.exists()


def test_two_versions_of_one_part(book, tmp_path, merge):
    [part] = reporter.split(book(TOWN, energy=[energy(department="A")]), tmp_path / "in").parts
    edit(part, lambda it: it["Energy"].cell(5, 2, "Hall"), part.with_name("A corrected.xlsx"))
    assert codes(merge(), "error") == ["same-part"]


def test_the_same_facility_and_fuel_from_two_files(returned, merge):
    returned("A")
    returned("B", energy=[energy("diesel", facility="A hall"), energy(amount=5, facility="a Hall")])
    [problem] = merge().problems
    assert (problem.code, problem.file, problem.cell) == ("same-source", "B.xlsx", "B3")
    assert "A.xlsx energy!B2" in problem.message


@pytest.mark.parametrize(
    ("about", "code"),
    [
        ({"year": 2024}, "different-year"),
        ({"method": "tw-city", "year": 2023}, "different-method"),
        ({"gwp_set": "AR4"}, "different-setting"),
        ({"co2_factor_rounding": "rounded"}, "different-setting"),
        ({"lpg_m3_per_kg": 0.5}, "different-setting"),
    ],
)
def test_the_odd_one_out_is_named(returned, merge, about, code):
    returned("A", about, **({"energy": [], "electricity": [power()]} if "method" in about else {}))
    returned("B")
    returned("C")
    result = merge()
    assert told(result) == [("error", code, "A.xlsx")]
    assert result.workbook is None


def test_an_own_factor_that_would_change_another_files_rows(returned, merge):
    own = [{"factor": "carbon", "item": "kerosene", "value": 0.02, "source": "supplier"}]
    returned("A", own_factors=own)
    returned("B")
    assert told(merge()) == [("error", "different-own-factor", "A.xlsx")]
    returned("B", own_factors=own)
    result = merge()
    assert result.totals["tco2e"] == approx(2 * 36.7 * 0.02 * 44 / 12)
    assert len(table(result.workbook, "Own factors")) == 1


def test_an_own_factor_that_would_reach_another_file_by_another_route(returned, merge):
    own = {"factor": "fuel_co2", "item": "kerosene", "value": 2, "unit": "kg/L", "source": "x"}
    returned("A")
    returned("B", own_factors=[own])
    assert told(merge()) == [("error", "different-own-factor", "A.xlsx")]


def test_a_draft_takes_the_setting_that_most_files_have(returned, merge):
    returned("A", {"co2_factor_rounding": "rounded"})
    returned("B")
    returned("C")
    assert gross(merge(draft=True).workbook) == approx(3 * KEROSENE)


def test_what_cannot_be_merged_as_it_is_is_said(returned, merge):
    returned("A", narrative=[{"section": "measures", "text": "LEDs"}], memo=[["call back"]])
    returned("B", narrative=[{"section": "measures", "text": "Solar"}])
    returned("C", {"organisation": "Other Town"})
    assert sorted(told(merge())) == [
        ("warning", "different-organisation", "C.xlsx"),
        ("warning", "different-text", "B.xlsx"),
        ("warning", "not-carried", "A.xlsx"),
    ]


def test_an_earlier_merge_left_in_the_folder(returned, merge, tmp_path):
    reporter.merge([returned("A"), returned("B")], tmp_path / "in" / "earlier.xlsx")
    assert set(codes(merge(), "error")) == {"same-file"}


def test_a_row_added_to_a_part_belongs_to_its_department(book, tmp_path, merge):
    [part] = reporter.split(book(TOWN, energy=[energy(department="A")]), tmp_path / "in").parts

    def add(workbook):
        for cell, value in {"C6": "diesel", "D6": "L", "Q6": 5}.items():
            workbook["Energy"][cell] = value

    edit(part, add)
    assert [each["Department"] for each in table(merge().workbook, "Energy")] == ["A", "A"]


def test_rows_keep_different_own_factors_with_a_warning(returned, merge):
    for name, factor in (("A", 2), ("B", 3)):
        returned(name, energy=[energy(facility=name, own_co2_factor=factor, own_source="bill")])
    result = merge()
    assert told(result) == [("warning", "different-own-factor", "B.xlsx")]
    assert result.totals["tco2e"] == approx(5)


def test_a_part_that_was_handed_out_and_has_not_come_back(book, tmp_path, merge):
    rows = [energy(department=name) for name in "ABC"]
    reporter.split(book(TOWN, energy=rows), tmp_path / "in").parts[1].unlink()
    assert [(each.code, each.value) for each in merge().problems] == [("no-answer", "B")]


def test_a_department_of_last_year_that_has_not_answered(returned, merge):
    history = [{"year": 2024, "kind": "actual", "department": name, "tco2e": 2} for name in "ABC"]
    returned("A", history=history)
    returned("C")
    assert [(each.code, each.value) for each in merge().problems] == [("no-answer", "B")]


def test_a_facility_of_last_year_that_has_gone(returned, merge):
    history = [
        {"year": 2024, "kind": "actual", "department": name[0], "facility": name, "tco2e": 2}
        for name in ("A hall", "A pool", "B hall")
    ]
    returned("A", history=history)
    assert [each.value for each in merge().problems] == ["B", "A pool"]


def test_one_unreadable_file_hides_no_other_problem(returned, merge, tmp_path):
    returned("A").write_bytes(b"not a workbook")
    returned("B", energy=[energy(amount="lots")])
    returned("C", {"year": 2024})
    shutil.copy(returned("D"), tmp_path / "in" / "~$D.xlsx")
    result = merge()
    assert [(each.file, each.code) for each in result.problems] == [
        ("A.xlsx", "text"),
        ("B.xlsx", "not-a-number"),
        ("C.xlsx", "different-year"),
    ]
    assert str(result.problems[1]).startswith("B.xlsx: energy!B2: ")

    draft = merge(draft=True)
    assert [each["From file"] for each in table(draft.workbook, "Energy")] == ["B.xlsx", "D.xlsx"]
    assert codes(reporter.check(draft.workbook)) == ["not-a-number"]


def test_files_of_one_name_in_several_folders(returned, merge, tmp_path):
    for name in "AB":
        (tmp_path / "in" / name).mkdir()
        returned(name).rename(tmp_path / "in" / name / "form.xlsx")
    result = merge()
    assert gross(result.workbook) == approx(2 * KEROSENE)
    assert [each["From file"] for each in table(result.workbook, "Energy")] == [
        "A/form.xlsx",
        "B/form.xlsx",
    ]


def test_merge_never_overwrites(returned, merge):
    returned("A")
    merge()
    with pytest.raises(FileExistsError):
        merge()


@pytest.mark.parametrize("first", ["", "Thread(target=Event().wait, daemon=True).start()"])
def test_files_checked_in_other_processes_merge_alike(returned, tmp_path, first):
    """From a script without a main guard. One with a thread of its own cannot fork."""
    own = {"factor": "carbon", "item": "kerosene", "value": 0.02, "source": "supplier"}
    returned("A", narrative=[{"section": "measures", "text": "LEDs"}])
    returned("B", own_factors=[own], narrative=[{"section": "measures", "text": "Solar"}])
    returned("C", energy=[energy(amount="lots"), energy(facility="A hall")])
    (tmp_path / "in" / "D.xlsx").write_text("not a workbook")
    (tmp_path / "script.py").write_text(
        "import reporter, reporter._collect.returned as returned\n"
        f"from threading import Event, Thread\n{first}\n"
        "returned._BYTES_PER_PROCESS = 1\n"
        "print(reporter.merge('in', 'apart.xlsx', draft=True).to_json())"
    )
    printed = subprocess.check_output(
        [sys.executable, "script.py"], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)}
    )
    together = reporter.merge(tmp_path / "in", tmp_path / "all.xlsx", draft=True)
    assert set(codes(together)) == {
        *("text", "not-a-number", "different-own-factor", "different-text", "same-source")
    }
    assert json.loads(printed)["problems"] == json.loads(together.to_json())["problems"]
    assert (tmp_path / "apart.xlsx").read_bytes() == together.workbook.read_bytes()


@pytest.mark.parametrize(
    ("name", "row", "errors"),
    [
        ("A (1)", energy(department="A"), {"same-file"}),
        ("A", energy("diesel", 7, department="A"), {"same-file"}),
        ("A", energy(department="C"), set()),
    ],
    ids=["a renamed copy", "a revision", "another department's file of that name"],
)
def test_an_earlier_merge_is_known_by_its_rows(returned, tmp_path, name, row, errors):
    first = [returned(each, energy=[energy(department=each)]) for each in "AB"]
    earlier = reporter.merge(first, tmp_path / "earlier.xlsx").workbook
    again = reporter.merge([earlier, returned(name, energy=[row])], tmp_path / "all.xlsx")
    assert set(codes(again, "error")) == errors


def test_a_clash_between_files_is_told_where_it_can_be_mended(returned, merge):
    returned("A", history=[{"year": 2013, "kind": "actual", "tco2e": 3}])
    returned("B", history=[{"tco2e": 5, "year": 2012}, {"tco2e": 4, "year": 2013}])
    [clash] = merge().problems
    assert (clash.code, clash.file, clash.sheet) == ("history-overlap", "B.xlsx", "history")
    assert clash.cell == "A3"


def test_a_name_that_two_files_give_is_told_with_both(tmp_path, merge):
    (tmp_path / "in").mkdir()
    for name, fields in {"A": ["East"], "B": ["West", "East"]}.items():
        rows = [farm.field(each, department=name) for each in fields]
        books.write(tmp_path / "in" / f"{name}.xlsx", farm.FARM, fields=rows)
    [clash] = [str(each) for each in merge().problems if each.code == "duplicate-name"]
    assert clash.startswith('B.xlsx: fields!A3: Row 2 (A.xlsx) is also called "East".')
