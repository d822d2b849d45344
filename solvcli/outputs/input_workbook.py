"""The workbook that `init` writes: a guide, and a sheet for each table with drop-downs and help."""

from collections.abc import Sequence
from datetime import date
from textwrap import wrap
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from solvcli.inputs.currencies import CODES
from solvcli.inputs.dataset import Dataset
from solvcli.inputs.files.document import FORM_MARK, FORM_SHEETS
from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.table import empty_value
from solvcli.inputs.tables.life import LIFE
from solvcli.inputs.values.ratings import AM_BEST_SYMBOLS, SYMBOLS
from solvcli.outputs.styles import GREY, LOOKS, NAVY, PALE, TEAL, Book, write_text

GUIDE, LISTS = FORM_SHEETS
LAST_ROW = 1_048_575
_COMMON_CURRENCIES = ("GBP", "EUR", "USD")
_HOW_TO_WRITE = {
    Kind.AMOUNT: "An amount",
    Kind.NUMBER: "A number",
    Kind.INTEGER: "A whole number",
    Kind.RATE: "A rate, as 4.5% or 0.045",
    Kind.RATE_OR_NAME: "A name, or a rate as 4.5%",
    Kind.DATE: "A date",
    Kind.FLAG: "yes or no",
    Kind.CURRENCY: "A code such as GBP",
    Kind.RATING: "A rating such as AA- or Baa2",
    Kind.AM_BEST: "A++ to F",
    Kind.TEXT: "Text",
}
_NUMBER_FORMATS = {Kind.AMOUNT: "#,##0.00", Kind.DATE: "yyyy-mm-dd", Kind.TEXT: "@"}
_STEPS = (
    "1. Fill in the sheet entity, then each sheet that applies. Leave the others empty, or delete them.",
    "2. Navy headers are always needed, and teal ones usually, where they apply. Pale ones can be left empty.",
    "3. Select a cell to see its help. Amounts are in the reporting currency, in single units, and what is owed or"
    " ceded is positive.",
    "4. Run: solvcli check {file}",
    "5. Run: solvcli {regime} {file} -o out",
)


ALWAYS, USUALLY, SOMETIMES = _NEEDS = ("always", "usually", "")


def input_workbook(regime: str, file: str, sample: Dataset, tables: Sequence[str], *, filled: bool) -> bytes:
    """Even a blank workbook follows its sample, which shows what such an insurer usually has to give."""
    return _Form(regime, sample, [sample.schema.table(name) for name in tables], filled).written(regime, file)


def _fit_row(sheet: Any, row: int, *texts_and_widths: tuple[str, int]) -> None:
    """Neither Excel nor LibreOffice reliably fits a row to its wrapped text."""
    lines = max(len(wrap(text, int(width * 1.2))) for text, width in texts_and_widths)
    if lines > 1:
        sheet.set_row(row, 13.5 * lines + 2)


def _side(column: Column) -> str:
    return "right" if column.kind.is_numeric or column.kind is Kind.DATE else "left"


def _choices(column: Column) -> Sequence[str]:
    return {
        Kind.FLAG: ("yes", "no"),
        Kind.CURRENCY: (*_COMMON_CURRENCIES, *sorted(CODES.difference(_COMMON_CURRENCIES))),
        Kind.RATING: ("NR", *SYMBOLS),
        Kind.AM_BEST: ("NR", *AM_BEST_SYMBOLS),
    }.get(column.kind, tuple(column.choices))


def _how_to_write(column: Column) -> str:
    how = _HOW_TO_WRITE.get(column.kind) or ", ".join(column.choices)
    default = column.default
    if default is None or default == "":
        return how
    shown = ("yes" if default else "no") if isinstance(default, bool) else default
    return f"{how}; empty is {shown if isinstance(shown, str) else f'{shown:g}'}"


class _Form:
    def __init__(self, regime: str, sample: Dataset, tables: list[TableSpec], filled: bool) -> None:
        self._book = Book(f"Inputs for solvcli {regime}", FORM_MARK)
        self._tables, self._sample, self._filled = tables, sample, filled
        projects = not {spec.name for spec in tables}.isdisjoint(spec.name for spec in LIFE.tables)
        items = tuple(i for i in sample.schema.items if projects or i not in LIFE.items or sample.entity.has(i.name))
        self._entity_spec = TableSpec("entity", "Facts about the insurer, one to a row.", items, True)
        self._lists: dict[Sequence[str], int] = {}
        self._formats: dict[tuple[Any, ...], Any] = {}

    def written(self, regime: str, file: str) -> bytes:
        self._guide(regime, file)
        self._entity()
        for spec in self._tables:
            self._table(spec)
        lists = self._book.sheet(LISTS)
        lists.hide()
        for words, at in self._lists.items():
            for row, word in enumerate(words):
                lists.write_string(row, at, word)
        return self._book.close()

    def _format(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self._book.xlsx.add_format({"font_name": "Calibri", "font_size": 10} | properties)
        return self._formats[key]

    def _need(self, spec: TableSpec, column: Column) -> str:
        """`value` may be left to `local_value`, but a new user should take it as needed."""
        has_stand_in = column.name == "value" and any(each.name == "local_value" for each in spec.columns)
        if has_stand_in or (column.required and column.default is None):
            return ALWAYS
        given = self._sample.entity if spec is self._entity_spec else self._sample[spec.name]
        return USUALLY if given.has(column.name) else SOMETIMES

    def _header(self, need: str, align: str = "left") -> Any:
        ink, paper = {ALWAYS: ("white", NAVY), USUALLY: ("white", TEAL), SOMETIMES: (NAVY, PALE)}[need]
        return self._format(bold=True, font_color=ink, bg_color=paper, align=align, indent=1, valign="top")

    def _cells(self, column: Column, **more: Any) -> Any:
        """Rates have no percent format, under which Excel would take a typed 0.045 as 0.045%."""
        look = {"align": _side(column), "indent": 1, **LOOKS["input"], **more}
        return self._format(num_format=_NUMBER_FORMATS.get(column.kind, "General"), **look)

    def _columns(self, spec: TableSpec) -> list[Column]:
        """References and names, then by need. A column is left out with the sheet that it refers to."""
        sheets = [each.name for each in self._tables]
        columns = [c for c in spec.columns if not c.refers_to or c.refers_to[0] in sheets or self._need(spec, c)]
        return sorted(columns, key=lambda c: (c.name not in ("id", "name"), _NEEDS.index(self._need(spec, c))))

    def _sheet(self, name: str) -> Any:
        sheet = self._book.sheet(name)
        sheet.set_landscape()
        sheet.set_paper(9)
        return sheet

    def _guide(self, regime: str, file: str) -> None:
        sheet, look = self._sheet(GUIDE), self._book.format
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        for at, width in enumerate((32, 9, 70, 48)):
            sheet.set_column(at, at, width)
        write_text(sheet, 0, 0, f"Inputs for solvcli {regime}", look("title"))
        write_text(sheet, 1, 0, "The figures are those of a made-up insurer." if self._filled else "", look("quiet"))
        for row, step in enumerate(_STEPS, 2):
            write_text(sheet, row, 0, step.format(regime=regime, file=f'"{file}"' if " " in file else file), look())
        entity = self._entity_spec
        row = len(_STEPS) + 3
        for at, title in enumerate(("Sheet", "Needed", "What it holds", "")):
            write_text(sheet, row, at, title, look("header"))
        for row, spec in enumerate((entity, *self._tables), row + 1):  # noqa: B020
            link = self._format(underline=1, valign="top", **LOOKS["input"], **LOOKS["ruled"])
            sheet.write_url(row, 0, f"internal:'{spec.name}'!A1", link, spec.name)
            need = ALWAYS if spec.required else USUALLY if self._sample.has(spec.name) else SOMETIMES
            write_text(sheet, row, 1, need, look("ruled"))
            _fit_row(sheet, row, (spec.help, 118))
            sheet.merge_range(row, 2, row, 3, "", look("ruled", "wrap"))
            write_text(sheet, row, 2, spec.help, look("ruled", "wrap"))
        for spec in (entity, *self._tables):
            row += 2
            for at, title in enumerate((spec.name, "Needed", "Meaning", "How to write it")):
                write_text(sheet, row, at, title, look("header"))
            for column in self._columns(spec):
                row += 1
                cells = (column.name, self._need(spec, column), column.help, _how_to_write(column))
                _fit_row(sheet, row, (cells[2], 70), (cells[3], 48))
                for at, text in enumerate(cells):
                    write_text(sheet, row, at, text, look("ruled", "wrap"))
                for word, meaning in column.explained.items() if spec.name != "look_through" else ():
                    row += 1
                    _fit_row(sheet, row, (meaning, 70))
                    for at, text in enumerate((f"    {word}", "", meaning, "")):
                        write_text(sheet, row, at, text, look("ruled", "wrap", "quiet"))

    def _entity(self) -> None:
        sheet = self._sheet("entity")
        sheet.fit_to_pages(1, 0)
        sheet.freeze_panes(1, 0)
        for at, (title, width) in enumerate((("item", 34), ("value", 40), ("help", 90))):
            sheet.set_column(at, at, width)
            sheet.write_string(0, at, title, self._format(bold=True, font_color=NAVY, bottom=1, indent=1))
        for row, item in enumerate(self._columns(self._entity_spec), 1):
            sheet.write_string(row, 0, item.name, self._header(self._need(self._entity_spec, item)))
            value = self._sample.entity.values.get(item.name) if self._filled else None
            _fit_row(sheet, row, (item.help, 88), (str(value), 38))
            cell = self._cells(item, align="left", valign="top", text_wrap=True, **LOOKS["ruled"])
            sheet.write_blank(row, 1, None, cell)
            self._write(sheet, row, 1, item, value, cell)
            write_text(sheet, row, 2, item.help, self._format(font_color=GREY, text_wrap=True, indent=1, valign="top"))
            self._validate(sheet, row, row, 1, item)

    def _table(self, spec: TableSpec) -> None:
        sheet = self._sheet(spec.name)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.set_tab_color(NAVY if spec.required else TEAL if self._sample.has(spec.name) else PALE)
        table = self._sample[spec.name] if self._filled else None
        for at, column in enumerate(self._columns(spec)):
            values = table[column.name].tolist() if table and table.has(column.name) else []
            texts = [*column.choices, *(value for value in values[:500] if isinstance(value, str))]
            least = {Kind.AMOUNT: 16, Kind.TEXT: 28 if column.name in ("name", "counterparty") else 12}.get(
                column.kind, 11
            )
            cell = self._cells(column)
            sheet.set_column(at, at, min(60, max(least, *(len(text) + 3 for text in (column.name, *texts)))), cell)
            sheet.write_string(0, at, column.name, self._header(self._need(spec, column), _side(column)))
            sheet.data_validation(0, at, 0, at, {"validate": "any", **_help(column)})
            self._validate(sheet, 1, LAST_ROW, at, column)
            unsaid = None if column.required else empty_value(column)
            for row, value in enumerate(values, 1):
                self._write(sheet, row, at, column, None if value == unsaid else value, cell)

    def _write(self, sheet: Any, row: int, at: int, column: Column, value: Any, cell: Any) -> None:
        if isinstance(value, bool):
            sheet.write_string(row, at, "yes" if value else "no", cell)
        elif isinstance(value, date):
            sheet.write_datetime(row, at, value, cell)
        elif isinstance(value, str):
            write_text(sheet, row, at, value, cell)
        elif value is not None and value == value:
            sheet.write_number(row, at, value, cell)

    def _validate(self, sheet: Any, first: int, last: int, at: int, column: Column) -> None:
        """A drop-down warns of another word but accepts it, since the reader knows many."""
        rule: dict[str, Any] = {"validate": "any"}
        if words := _choices(column):
            letter = xl_col_to_name(self._lists.setdefault(words, len(self._lists)), True)
            rule = {"validate": "list", "source": f"={LISTS}!{letter}$1:{letter}${len(words)}", "error_type": "warning"}
        elif column.refers_to and column.kind is Kind.TEXT:
            for spec in (spec for spec in self._tables if spec.name == column.refers_to[0]):
                letter = xl_col_to_name([each.name for each in self._columns(spec)].index(column.refers_to[1]), True)
                rule = {"validate": "list", "source": f"='{spec.name}'!{letter}$2:{letter}$1000", "show_error": False}
        sheet.data_validation(first, at, last, at, rule | _help(column))


def _help(column: Column) -> dict[str, str]:
    """Excel allows 32 characters in the title and 255 in the message."""
    message = column.help if column.kind in (Kind.CHOICE, Kind.TEXT) else f"{column.help}\n{_how_to_write(column)}."
    return {"input_title": column.name[:32], "input_message": message if len(message) <= 255 else message[:252] + "..."}
