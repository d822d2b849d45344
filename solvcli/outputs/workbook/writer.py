"""Writes a planned return."""

from typing import Any

from solvcli.figures.result import Result
from solvcli.outputs.styles import GREY, INPUT_BLUE, NAVY, TEAL, Book
from solvcli.outputs.workbook.front import colour_statuses, subtitle
from solvcli.outputs.workbook.plan import Plan
from solvcli.progress import working

STREAM_ABOVE = 200_000  # cells
A4 = 9


def workbook_bytes(result: Result) -> bytes:
    plan = Plan(result)
    book = Book(result.presentation.title, "solvcli return", streamed=plan.cell_count > STREAM_ABOVE)

    def new_sheet(name: str, colour: str) -> Any:
        sheet = book.sheet(name)
        sheet.set_tab_color(colour)
        sheet.set_paper(A4)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer(f"&L&8{result.presentation.title[:120].replace('&', '&&')}&C&8&A&R&8Page &P of &N")
        return sheet

    with working("Writing the workbook", plan.cell_count) as advance:
        sheets = {page.name: new_sheet(page.name, NAVY) for page in plan.pages}
        for page in plan.pages:
            page.write(book, sheets[page.name], plan.charts)
        sheets["Summary"].set_portrait()
        sheets["Summary"].fit_to_pages(1, 1)
        colour_statuses(book, sheets["Summary"], sheets["Checks"], result)
        for workings in plan.workings:
            workings.write(book, new_sheet(workings.name, TEAL), advance)
        if plan.factors.tables:
            plan.factors.write(book, new_sheet(plan.factors.name, INPUT_BLUE), subtitle(result))
        plan.inputs.write_entity(book, new_sheet("entity", INPUT_BLUE))
        for table in plan.inputs.tables:
            plan.inputs.write_table(book, new_sheet(table.name, INPUT_BLUE), table, advance)
        if any(page.charts for page in plan.pages):
            plan.charts.write(book, new_sheet(plan.charts.name, GREY), plan.addresses)
    for id, figure in result.figures.items():
        book.xlsx.define_name(f"fig.{id}", f"={plan.addresses.homes[figure].cell()}")
    with working("Packing the workbook"):
        return book.close()
