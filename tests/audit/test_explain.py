import json

import pytest
from pytest import approx

import reporter
from tests.cn_farm import cases as farm
from tests.support.books import DIESEL, KEROSENE, TOWN, codes, diesel, monthly, power
from tests.support.needs import SAMPLES
from tests.test_cli import cli
from tests.writeback.test_recalculation import run


def test_a_row_from_its_cells_and_factors_to_its_result(book):
    result = run(book(fuel=[diesel(2, "kL", own_ch4_factor=0.2, own_source="lab")]))
    found = reporter.explain(result.workbook, f"fuel!{result.rows['result_cell'][0]}")
    terms = found.terms.set_index("symbol")
    assert list(terms.loc["Q", ["cells", "typed", "conversion", "value"]]) == [
        "fuel!D2",
        "2 kL",
        "× 1000",
        2000,
    ]
    assert list(terms.loc["EF_CO2", ["kind", "value", "status"]]) == [
        "factor",
        2.606031792,
        "official",
    ]
    assert "6.0.4" in terms.loc["EF_CO2", "source"]
    assert list(terms.loc["EF_CH4", ["cells", "status", "source"]]) == ["fuel!F2", "own", "lab"]
    assert list(terms.query("kind == 'gwp'")["value"]) == [28, 265]
    assert found.steps["value"].iloc[-1] == approx(2 * (DIESEL - 0.00010550736 * 28) + 0.0004 * 28)
    assert "eq. 2-4" in found.citation


def test_months_are_each_named(book):
    found = reporter.explain(book(TOWN, energy=[monthly(*range(1, 13))]), "energy!A2")
    assert list(found.terms.query("kind == 'input'")["value"]) == list(range(1, 13))
    assert found.steps["value"].iloc[-1] == approx(78 * KEROSENE / 1000)


def test_a_total_leads_to_the_cells_that_it_sums(book):
    result = run(book(electricity=[power(), power(3000)]))
    found = reporter.explain(result.workbook, "summary!B6")
    assert list(found.terms["cells"]) == ["electricity!E2, electricity!E3"]
    assert found.steps["value"].iloc[-1] == approx(4 * 0.494)


def test_a_key_an_error_and_a_cell_that_is_no_result(book):
    path = book(electricity=[power("NE"), power("lots"), power()])
    assert reporter.explain(path, "electricity!B2").notation == "NE"
    assert codes(reporter.explain(path, "electricity!B3")) == ["not-a-number"]
    assert reporter.explain(path, "electricity!B4").complete
    with pytest.raises(ValueError, match="neither in a row"):
        reporter.explain(book(electricity=[power()]), "electricity!B9")


@pytest.mark.parametrize(
    "sample", [each for each in SAMPLES if "palm" not in each.stem], ids=lambda it: it.stem
)
def test_the_largest_row_of_every_sample(sample):
    rows = reporter.check(sample).rows
    largest = rows.loc[rows["tco2e"].idxmax()]
    cell = f"{largest['sheet']}!A{largest['row']}"
    assert json.loads(cli("explain", sample, cell, "--json").stdout)["steps"][-1][
        "value"
    ] == approx(largest["tco2e"])
    assert f"{largest['tco2e']:.12g}" in cli("explain", sample, cell).stdout


def test_an_input_is_shown_in_its_own_unit_and_not_the_amounts(book):
    path = book(farm.FARM, fields=[farm.field()], rice=[farm.paddy(compost=500, unit="kg/mu")])
    assert "500 kg/mu" in list(reporter.explain(path, "rice!B2").terms["typed"])
