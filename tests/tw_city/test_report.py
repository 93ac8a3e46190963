import re
import subprocess

import pytest
from pypdf import PdfReader

import reporter
from reporter._methods.tw_city.totals import SHEETS
from tests.support import needs
from tests.support.books import codes, located, power, values
from tests.support.reports import pages

SAMPLE = needs.ROOT / "samples" / "tw-city-new-taipei-2023.xlsx"
CHAPTERS = {
    "zh-Hant": [
        "背景資訊",
        "溫室氣體盤查總說明",
        "排放源鑑別與量化方法",
        "溫室氣體排放量",
        "數據品質管理",
        "報告書管理",
        "減量目標及策略",
        "參考文獻",
    ],
    "en": [
        "Background",
        "Overview of the inventory",
        "Sources and methods of quantification",
        "Greenhouse gas emissions",
        "Data quality management",
        "Report management",
        "Reduction targets and strategy",
        "References",
    ],
}


@pytest.fixture(autouse=True)
def pango():
    needs.pango()


@pytest.mark.parametrize("language", CHAPTERS)
def test_new_taipei(tmp_path, language):
    result = reporter.run(SAMPLE, out=tmp_path, language=language)
    text = " ".join(pages(result.pdf))

    bookmarks = [each.title for each in PdfReader(result.pdf).outline if not isinstance(each, list)]
    assert [title.split(maxsplit=2 if language == "en" else 1)[-1] for title in bookmarks[-8:]] == (
        CHAPTERS[language]
    )

    # The totals, the sector table and every row, as the workbook stores them.
    book = values(result.workbook)
    summary = [cell.value for row in book["結果彙總"]["B6:E25"] for cell in row]
    figures = [each for each in summary if isinstance(each, float) and abs(each) > 5]
    figures += [book[row.sheet][row.result_cell].value for row in result.rows.itertuples()]
    assert len(figures) > 85
    assert [each for each in figures if f"{each:,.4f}".replace("-", "−") not in text] == []
    assert book["執行紀錄"]["B18"].value in text.replace(" ", "")

    # Text extracts even where boxes are drawn, so ask the fonts instead.
    assert "missing-glyph" not in codes(result)
    listing = [needs.program("pdffonts", "poppler-utils"), result.pdf]
    fonts = subprocess.run(listing, capture_output=True, text=True, check=True).stdout
    assert [line.split()[-5] for line in fonts.splitlines()[2:]] == ["yes", "yes"]

    if language == "en":
        assert re.findall(r"[\u3000-\u9fff]+", text) == []


def test_every_sheet_prints_its_working(tmp_path):
    result = reporter.run(SAMPLE.with_name("tw-city-demo-county.xlsx"), out=tmp_path)
    text = " ".join(pages(result.pdf))
    assert result.problems == ()
    assert [sheet.key for sheet in SHEETS if f"{sheet.label.source}: calculation" not in text] == []
    assert "Not estimated" in text
    assert "invented" in pages(result.pdf)[0]


def test_tables_own_up_to_rows_without_a_grade_or_a_source(book):
    rows = [power(1000, activity_grade=1, factor_grade=2, source="Taipower"), power(3000)]
    text = " ".join(pages(reporter.run(book(electricity=rows)).pdf))
    # 1,000 of 4,000 kWh are graded, at 1 × 2.
    assert "Industrial energy 25.00% 2.00 Whole inventory 25.00% 2.00" in text
    assert "Electricity Taipower 1 Electricity Not stated 1" in text


def test_the_working_shows_every_input_of_wastewater(book):
    path = book(
        sewage=[{"population": 1000, "septic_share": 0.5, "sludge": 617, "recovery": 113}],
        industrial_wastewater=[{"volume": 50_000, "cod": 2000}],
    )
    text = " ".join(pages(reporter.run(path).pdf))
    assert "Sewage 617 113" in text
    assert "50,000 2,000 100.0000" in text


def test_a_bare_workbook_invents_no_prose(book):
    text = " ".join(pages(reporter.run(book({"gwp_set": "AR4"}, electricity=[power()])).pdf))
    assert "emitted 0.4940 tCO" in text
    assert "IPCC AR4" in text
    for section in ("Purpose", "Base year", "Reduction", "per head", "DRAFT"):
        assert section not in text


@pytest.mark.parametrize("rows", [[], [power("NO")], [power(0, activity_grade=1, factor_grade=1)]])
def test_a_total_of_zero_still_prints(book, rows):
    assert "emitted 0.0000 tCO" in " ".join(pages(reporter.run(book(electricity=rows)).pdf))


def test_a_draft_is_stamped_on_every_page(book):
    result = reporter.run(book(electricity=[power(), power("lots")]), draft=True)
    assert all("DRAFT" in page for page in pages(result.pdf))
    assert "emitted 0.4940 tCO" in " ".join(pages(result.pdf))


def test_many_rows_are_summarised(book):
    rows = [power(1000 + at, item=f"Meter {at}") for at in range(1000)]
    text = " ".join(pages(reporter.run(book(electricity=rows)).pdf))
    # 1,499,500 kWh in all.
    assert "emitted 740.7530 tCO" in text
    assert "The other 950 rows" in text
    assert "Meter 999" in text
    assert "Meter 500" not in text


def test_users_text_is_printed_as_typed(book):
    typed = "<b>{{ 7*7 }}</b> {value}"
    assert typed in " ".join(pages(reporter.run(book(electricity=[power(item=typed)])).pdf))


def test_a_character_that_the_font_lacks_is_named_with_its_cell(book):
    result = reporter.run(book(electricity=[power(item="a"), power(item="\U0002a6a5")]))
    assert located(result, "warning") == [("missing-glyph", "electricity", "D3")]
    assert "U+2A6A5" in result.problems[0].message
