"""Which column of a sheet gives each of a table's columns, and in what unit."""

from dataclasses import replace

from solvcli.inputs.context import Context
from solvcli.inputs.currencies import could_mean
from solvcli.inputs.dataset import Unrecognised
from solvcli.inputs.layout.header_rows import Header
from solvcli.inputs.layout.headers import Headers, Meaning
from solvcli.inputs.layout.unused import doubt, hinted
from solvcli.inputs.names import key, loose_key
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.sheet import RawColumn, Sheet, letter
from solvcli.inputs.units import currency_in_title, power_in_title, readings, unit_alone
from solvcli.inputs.values.column import is_free_text
from solvcli.inputs.values.field import listed, quoted
from solvcli.inputs.values.words import known_word, parser
from solvcli.problems import Place


class ColumnChooser:
    def __init__(self, sheet: Sheet, header: Header, headers: Headers, context: Context) -> None:
        self._sheet, self._header, self._headers, self._context = sheet, header, headers, context
        self.row_number = int(sheet.row_numbers[header.rows[-1]]) if header.rows else 1
        self.unused: list[str] = []

    def choose(self) -> dict[str, RawColumn]:
        """Whole columns of the sheet, under our names."""
        claims: dict[str, list[tuple[int, Meaning]]] = {}
        for at, meaning in enumerate(self._header.meanings):
            if meaning:
                claims.setdefault(meaning.column.name, []).append((at, meaning))
        chosen = {name: self._settle(rivals) for name, rivals in claims.items()}
        texts = self._header.texts
        renamed = [f"{quoted(texts[at])} as {name}" for name, (at, meaning) in chosen.items() if meaning.by != "name"]
        if renamed:
            self._context.decide("header", f"Read {listed(renamed, 40)}.", self._place())
        self._explain_unused({name: at for name, (at, _) in chosen.items()})
        columns = {
            name: RawColumn(self._sheet.columns[at], letter(at), texts[at], meaning.unit)
            for name, (at, meaning) in chosen.items()
        }
        return self._scaled(columns, [name for name, (_, each) in chosen.items() if each.column.kind is Kind.AMOUNT])

    def _place(self, column: int | None = None) -> Place:
        return Place(self._sheet.file, self._sheet.name, self.row_number, "" if column is None else letter(column))

    def _is_empty(self, column: int) -> bool:
        return not self._sheet.columns[column].filled()[self._header.rows.stop :].any()

    def _has_our_words(self, at: int, column: Column) -> bool:
        understand, taught = parser(column), self._context.map.words_for(self._headers.spec.name, column.name)
        return any(known_word(row[at], understand, taught) for row in self._sheet.top[self._header.rows.stop :])

    def _settle(self, rivals: list[tuple[int, Meaning]]) -> tuple[int, Meaning]:
        """Of columns with one meaning, the one that the map names, that has cells, or that is in our currency."""
        if len(rivals) == 1:
            return rivals[0]
        ours, column = self._context.reporting_currency, rivals[0][1].column
        rivals = [rival for rival in rivals if rival[1].by == "map"] or rivals
        rivals = [rival for rival in rivals if not self._is_empty(rival[0])] or rivals[:1]
        if all(meaning.unit.currency for _, meaning in rivals):
            rivals = [rival for rival in rivals if ours in could_mean(rival[1].unit.currency)] or rivals
        if column.kind is Kind.CHOICE:  # "Type" beside "Asset class" may be anything
            rivals = [rival for rival in rivals if self._has_our_words(rival[0], column)] or rivals
        if is_free_text(column):  # a second reference or description changes no figure
            order = [key(name) for name in (column.name, *column.aliases)]
            ranks = {at: order.index(k) if (k := key(self._header.texts[at])) in order else 99 for at, _ in rivals}
            rivals = [rival for rival in rivals if ranks[rival[0]] == min(ranks.values())]
        first = rivals[0][0]
        for at, _ in rivals[1:]:
            mine, theirs = quoted(self._header.texts[at]), quoted(self._header.texts[first])
            message = f"{mine} and {theirs} in column {letter(first)} both mean {column.name}."
            advice = "Rename one, or set one to `ignore` in a --map file."
            self._context.problems.add("E109", f"{message} {advice}", self._place(at))
            self._context.unrecognised.append(Unrecognised("column", self._header.texts[at], self._headers.spec.name))
        return rivals[0]

    def _explain_unused(self, present: dict[str, int]) -> None:
        used, value = set(present.values()), self._header.texts[present["value"]] if "value" in present else ""
        spec, context, passed = self._headers.spec, self._context, []
        absent = [column for column in spec.columns if column.name not in present]
        for at, text in enumerate(self._header.texts):
            if at in used or self._is_empty(at):
                continue
            if not text:
                if min(used) < at < max(used):
                    context.decide(
                        "header", "This column has no header and is not used.", self._place(at), warning=True
                    )
                continue
            if self._header.meanings[at] or self._headers.is_ignored(text):
                passed.append(quoted(text))
                continue
            cells = self._sheet.columns[at].take(slice(self._header.rows.stop, None))
            near = hinted(text, cells, absent) or self._meant(text, absent)
            self.unused.append(text)
            context.unrecognised.append(Unrecognised("column", text, spec.name, guess=near.name if near else ""))
            if told := context.map.column_for(spec.name, text):
                if guess := self._headers.resembles(told):
                    message = (
                        f'The map reads {quoted(text)} as {quoted(told)}, which is no column. Did you mean "{guess}"?'
                    )
                    context.problems.add("E114", message, self._place(at))
                passed.append(quoted(text))
            elif (why := doubt(spec.name, text, cells, value)) and (spec.name != "lines" or not near):
                message = f"The column {quoted(text)} is not used, {why}. If that is right, map it to `ignore`."
                context.decide("header", message, self._place(at), warning=True)
            elif near and not near.required:
                advice = "If so, rename it or name it in a --map file; if not, map it to `ignore`."
                message = f'The column {quoted(text)} is not used. Did you mean "{near.name}"? {advice}'
                context.decide("header", message, self._place(at), warning=True)
            else:
                passed.append(quoted(text))
        if passed:
            context.decide("header", f"Columns not used: {listed(passed, 20)}.", self._place())

    def _meant(self, text: str, absent: list[Column]) -> Column | None:
        """The absent column that this header resembles, or shares its words with, as "Duration" does."""
        near = self._headers.resembles(text)
        if near and (column := next((column for column in absent if column.name == near), None)):
            return column
        words = set(loose_key(readings(text)[-1][0]).split())
        for column in absent:
            ours = set(loose_key(column.name).split())
            overlap = ours <= words or (words < ours and not self._names_present(words))
            if words and overlap and column.kind is not Kind.TEXT:
                return column
        return None

    def _names_present(self, words: set[str]) -> bool:
        return any(words <= set(loose_key(name).split()) for name in self._header.names)

    def _check_currency(self, titles: list[str]) -> None:
        ours = self._context.reporting_currency
        for title in titles if ours and self._headers.spec.name != "look_through" else ():
            if (sign := currency_in_title(title)) and ours not in could_mean(sign):
                message = f"Amounts are taken as {ours} and not converted, although the title says {quoted(title)}."
                self._context.decide("unit", message, self._sheet.place(), warning=True)

    def _scaled(self, columns: dict[str, RawColumn], amounts: list[str]) -> dict[str, RawColumn]:
        """Apply a title's "£000" to the amounts, and point out amounts in different units."""
        bare = [name for name in amounts if not columns[name].unit.power]
        above = (text for row in self._sheet.top[: self._header.rows.start] for text in row)
        beside = (text for at, text in enumerate(self._header.texts) if unit_alone(text) and self._is_empty(at))
        titles = [*above, *beside, self._sheet.title] if bare else []
        title = next((text for text in titles if power_in_title(text)), "")
        self._check_currency([text for text in titles if any(not columns[name].unit.currency for name in amounts)])
        for name in bare if title else ():
            columns[name] = replace(
                columns[name], header=title, unit=replace(columns[name].unit, power=power_in_title(title))
            )
        if title:
            message = (
                f"{listed(bare)} multiplied by {10 ** power_in_title(title):,}, as the title {quoted(title)} says."
            )
            self._context.decide("unit", message, self._sheet.place(), warning=True)
        elif scaled := [name for name in amounts if columns[name].unit.power]:
            bare = [name for name in bare if not columns[name].unit.currency]
            bare = [name for name in bare if columns[name].cells.filled()[self._header.rows.stop :].any()]
            if bare:
                message = f"{listed(bare)} read in single units, although {quoted(columns[scaled[0]].header)} is not."
                self._context.decide("unit", f"{message} Give each header its unit.", self._place(), warning=True)
        return columns
