"""Workbooks as the first release computed them. They are never rebuilt."""

import shutil

import pytest
from pytest import approx

import reporter
from reporter._methods import methods
from tests.support.needs import ROOT


@pytest.mark.parametrize("name", [*methods(), "tw-city-zh-Hant"])
def test_it_still_verifies_and_runs_with_the_same_rows(name, tmp_path):
    path = shutil.copy(ROOT / "tests" / "frozen" / f"{name}.xlsx", tmp_path)
    then = reporter.verify(path)
    assert then.verified, then.problems
    now = reporter.run(path, pdf=False)
    assert now.complete
    assert list(now.rows["row"]) == list(then.rows["row"])
    # A corrected factor may move a total a little; a column that is no longer read, a lot.
    assert now.totals["tco2e"] == approx(then.totals["tco2e"], rel=0.05)
