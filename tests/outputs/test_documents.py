import base64
import math
import re
import shutil
import subprocess
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest
import typst
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree, html

from solvcli.figures.expr import Unit
from solvcli.figures.layout import Chart, Grid
from solvcli.outputs.documents.charts import chart_svg
from solvcli.outputs.documents.parsing import parse_page
from solvcli.outputs.documents.render import document_files, report_files
from solvcli.outputs.documents.tree import TEXT_WIDTH, Paragraph, Table
from solvcli.problems import Refused
from tests.outputs.made_up import made_up_result

MARKUP = 'Société # $ @ * _ <b> & {{ x }} \\ "q" it\'s -- ~ // `c` #panic() =1+1 Ωμέγα Привет'
BOTH = ("pdf", "docx")


def page_of(result, templates=None):
    return html.fromstring(report_files(result, (), templates)["report.html"].decode())


def rows_of(page):
    return [[" ".join(cell.itertext()).split() for cell in row] for row in page.iter("tr")]


def row(*cells):
    return [cell.split() for cell in cells]


def pdf_pages(content):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext, of poppler-utils, is absent")
    done = subprocess.run(
        ["pdftotext", "-raw", "-enc", "UTF-8", "-", "-"], input=content, capture_output=True, check=True
    )
    return [" ".join(page.split()) for page in done.stdout.decode().split("\f")[:-1]]


def word_texts(content):
    body = docx.Document(BytesIO(content)).element
    return [paragraph.text for paragraph in body.xpath("//w:p")]


def own_page(folder, body, formats=BOTH):
    text = '{% extends "base.html" %}{% import "macros.html" as m %}{% block content %}' + body + "{% endblock %}"
    (folder / "report.html").write_text(text, encoding="utf-8")
    return document_files("own", "report.html", {}, formats, folder)


def test_the_report_gives_the_verdict_figures_and_basis():
    page = page_of(made_up_result("Harbour"))
    rows, text = rows_of(page), page.text_content()
    assert page.find_class("verdict")[0].get("class") == "verdict breached"
    assert row("Market risk", "1,234,567", "para 7") in rows
    assert row("Diversification", "(434,567)", "para 7") in rows
    assert row("Storm factor", "12.5%", "unconfirmed. From a summary", "para 8") in rows
    assert row("in.xlsx, sheet Assets", "Amounts were read as thousands.") in rows
    assert row("in.xlsx", "ab" * 32) in rows
    assert row("name", "Harbour") in rows
    assert row("Reviewed by", "", "", "") in rows
    for said in ("31 December 2031", "in GBP", "made-2030, draft", "Never adopted.", "Cash is not a bond.", "tax_rate"):
        assert said in text
    assert "Only in the workbook" not in text
    assert text.index("Short by 200,000.") < text.index("Market risk")


def test_a_half_is_rounded_as_the_workbook_rounds_it():
    assert row("Harbour", "251", "25.0%") in rows_of(page_of(made_up_result("Harbour")))


def test_a_supplied_figure_is_marked_wherever_its_value_is():
    page = page_of(made_up_result())
    places = page.xpath("//*[self::tr or self::text or @class='card'][contains(., '800,000')]")
    assert len(places) == 5  # card, listing, chart, grid, basis
    assert all("supplied" in place.text_content() for place in places)


def test_a_check_that_did_not_run_is_no_pass():
    page = page_of(made_up_result())
    assert [span.text for span in page.xpath("//tr[contains(., 'Last year agrees')]/td[1]/span")] == ["Not run"]
    assert "1 passed, 1 failed, 1 gave a warning and 1 could not be run" in page.text_content()


def test_the_page_needs_no_other_file_and_text_stays_text():
    page = page_of(made_up_result(MARKUP + "<script>x</script><img src=x>"))
    assert not page.xpath("//script|//link|//img|//b|//a[not(starts-with(@href, '#'))]")
    assert page.findtext(".//h1") == MARKUP + "<script>x</script><img src=x>"


@pytest.fixture(scope="module")
def marked_up():
    return report_files(made_up_result(MARKUP), BOTH)


def test_markup_and_accents_arrive_unchanged_in_word(marked_up):
    # title, holding, statement, note, check, override, source of the supplied figure, and the warning at the top
    assert sum(MARKUP in text for text in word_texts(marked_up["report.docx"])) == 8
    assert len(docx.Document(BytesIO(marked_up["report.docx"])).inline_shapes) == 2


def test_markup_and_accents_arrive_unchanged_in_pdf(marked_up):
    pages = pdf_pages(marked_up["report.pdf"])
    running_titles = len(pages) - 1
    assert "".join(pages).replace(" ", "").count(MARKUP.replace(" ", "")) == 8 + running_titles
    assert f"Page 1 of {len(pages)}" in pages[0]
    assert "(434,567)" in pages[0] and "no font" not in pages[0]


def test_the_same_result_gives_the_same_bytes(marked_up):
    assert report_files(made_up_result(MARKUP), BOTH) == marked_up
    assert b"CreationDate" not in marked_up["report.pdf"]
    assert {entry.date_time[0] for entry in ZipFile(BytesIO(marked_up["report.docx"])).infolist()} == {1980}


def test_what_cannot_be_printed_is_spelt_out():
    files = report_files(made_up_result("保险\x07\u202e Ltd"), BOTH)
    assert "<h1>保险[U+0007][U+202E] Ltd</h1>" in files["report.html"].decode()
    assert "保险[U+0007][U+202E] Ltd" in word_texts(files["report.docx"])
    first = pdf_pages(files["report.pdf"])[0]
    assert "[U+4FDD][U+9669][U+0007][U+202E]Ltd" in first.replace(" ", "") and "has no font" in first


@given(st.text(st.characters(categories=("L", "N", "P", "S")), min_size=1, max_size=30))
def test_any_printable_text_survives_the_page(text):
    nodes = parse_page(report_files(made_up_result(text))["report.html"].decode()).nodes
    assert [node.runs[0].text for node in nodes if isinstance(node, Paragraph) and node.look == "title"] == [text]


def test_a_wide_long_table_keeps_every_cell_and_repeats_its_header():
    header = ["Line", *(f"Year{n}" for n in range(15))]
    rows = [[f"L{line}", *(100_000_000 + 1000 * line + n for n in range(15))] for line in range(70)]
    files = report_files(made_up_result(blocks=[Grid("Wide", header, rows)]), BOTH)
    wanted = sorted(f"{value:,}" for line in rows for value in line[1:])
    pages = pdf_pages(files["report.pdf"])
    for text in (" ".join(pages), " ".join(word_texts(files["report.docx"])), files["report.html"].decode()):
        assert sorted(re.findall(r"100,0\d\d,\d{3}", text)) == wanted
    assert all("Line Year" in page for page in pages if "100,0" in page)
    tables = [node for node in parse_page(files["report.html"].decode()).nodes if isinstance(node, Table)]
    assert all(sum(table.widths) == pytest.approx(TEXT_WIDTH) and table.size >= 7 for table in tables)
    wide = [table for table in docx.Document(BytesIO(files["report.docx"])).tables if len(table.rows) == 71]
    assert len(wide) == 2 and all(table._tbl.xpath("w:tr[1]//w:tblHeader") for table in wide)


def test_a_paragraph_longer_than_a_page_is_not_cut_off():
    words = " ".join(f"w{n}x" for n in range(2500))
    files = report_files(made_up_result(blocks=[Grid("Long", ("Topic", "Text"), [("Risk", words)])]), ["pdf"])
    assert re.findall(r"w\d+x", " ".join(pdf_pages(files["report.pdf"]))) == words.split()


def test_an_own_template_can_extend_the_one_it_overrides(tmp_path):
    text = '{% extends "solvcli/report.html" %}'
    text += '{% block annexes %}<h2>{{ result.figures["market"]|show }}</h2>{% endblock %}'
    (tmp_path / "report.html").write_text(text, encoding="utf-8-sig")
    assert [heading.text for heading in page_of(made_up_result(), tmp_path).iter("h2")][-2:] == [
        "Sign-off",
        "1,234,567",
    ]


def test_ordinary_html_reaches_pdf_and_word(tmp_path):
    logo = base64.b64encode(typst.compile(b"#set page(width: 9pt, height: 9pt)", format="png")).decode()
    files = own_page(
        tmp_path,
        f'<img src="data:image/png;base64,{logo}" width="20">Loose <b>bold</b> end'
        "<ol><li>One<li>Two<ul><li>Inner</ul></ol>"
        "<table><tr><th colspan=2>Both<tr><td rowspan=2>Tall<td>Upper<tr><td>Lower<tr><td>Short</table>"
        '{{ m.narrative("", "The strategy", "the item strategy") }}{{ m.narrative("First\\n\\nSecond", "Unused") }}'
        '<section class="new-page"><h2>Attestation</h2></section>',
    )
    missing = "Not provided The strategy. Give it in the item strategy."
    wanted = ["Loose bold end", "1.\tOne", "2.\tTwo", "•\tInner", "Both", "Tall", "Upper", "Lower", "Short"]
    assert list(filter(None, word_texts(files["own.docx"]))) == [*wanted, missing, "First", "Second", "Attestation"]
    assert docx.Document(BytesIO(files["own.docx"])).paragraphs[-1].paragraph_format.page_break_before
    first, second = pdf_pages(files["own.pdf"])
    assert all(" ".join(text.split()) in first for text in (*wanted, missing)) and "Attestation" in second


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        ("\n{% if %}", "E402", "report.html, line 2"),
        ("\n\n{{ ratoi }}", "E403", "report.html, line 3\n  The template cannot be filled: 'ratoi' is undefined"),
        ("{{ 1 / 0 }}", "E403", "division by zero"),
        ('{% include "nothing.html" %}', "E403", '"nothing.html"'),
        ('{% include "report.html" %}', "E403", "solvcli/"),
        ('<img src="logo.png">', "E404", "data:"),
        ('<img src="data:image/png;base64,AAAA">', "E405", "pictures"),
    ],
)
def test_a_faulty_template_is_refused(tmp_path, body, code, words):
    with pytest.raises(Refused) as refused:
        own_page(tmp_path, body)
    assert refused.value.problems[0].code == code and words in str(refused.value)


def test_a_folder_that_overrides_nothing_is_refused(tmp_path):
    (tmp_path / "reprot.html").write_text("x", encoding="utf-8")
    with pytest.raises(Refused, match='Did you mean "report.html"'):
        page_of(made_up_result(), tmp_path)
    with pytest.raises(Refused, match="takes a folder"):
        page_of(made_up_result(), tmp_path / "absent")


def test_a_waterfall_is_drawn_to_scale():
    svg = etree.fromstring(chart_svg(Chart("", "waterfall", "abcd", {"x": [300, 100, -150, 250]}, totals=[3])))
    edges = [(float(box.get("x")), float(box.get("x")) + float(box.get("width"))) for box in svg.iter("{*}rect")]
    nil, unit = edges[0][0], (edges[0][1] - edges[0][0]) / 300
    values = [(edge - nil) / unit for pair in edges for edge in pair]
    assert values == pytest.approx([0, 300, 300, 400, 250, 400, 0, 250], abs=0.3)


@given(
    st.sampled_from(["waterfall", "bars", "columns", "lines"]),
    st.lists(st.floats(-1e13, 1e13) | st.sampled_from([0.0, math.nan, math.inf]), max_size=200),
    st.sampled_from([Unit.AMOUNT, Unit.RATIO, Unit.NUMBER]),
    st.sampled_from(["", "A very long name of a counterparty <&> " * 4]),
)
def test_every_chart_stays_inside_its_frame(kind, values, unit, name):
    labels = [f"{name}{n}" for n in range(len(values))]
    chart = Chart("T", kind, labels, {"a": values, "b": values[::-1]}, unit, marks={"Floor": 1, "Target": 1.05})
    for svg in etree.fromstring(f"<all>{chart_svg(chart)}</all>"):
        _, _, width, height = map(float, svg.get("viewBox").split())
        assert height < 900
        for shape in svg.xpath("*[@x]"):
            assert 0 <= float(shape.get("x")) <= width - float(shape.get("width", 0))
            assert 0 <= float(shape.get("y")) <= height - float(shape.get("height", 0))
