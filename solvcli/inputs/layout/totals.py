"""Total and subtotal rows: found by their label and their arithmetic, left out, and reconciled to."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solvcli.inputs.layout.body import MOST_LOOKED_AT, Body
from solvcli.inputs.schema import Kind
from solvcli.inputs.sheet import position
from solvcli.inputs.values.field import Field, quoted
from solvcli.inputs.values.numbers import read_numbers
from solvcli.problems import Problems

_WORD = (
    r"(?:(?:grand|sub|overall)[- ]?)?totals?|sum|summe|zwischensumme|gesamt(?:summe)?|totaal|totale|totaux|sous-total"
    r"|all (?:lines|classes)(?: of business)?"
)
_LABEL = rf"^\W*(?:{_WORD})\b|\b(?:{_WORD})\W*$"
_FRAGMENTS = (b"ota", b"OTA", b"sum", b"Sum", b"SUM", b"esam", b"All ", b"ALL ")
_COMPANY = re.compile(r"(?i)\b(se|s\.?a|plc|ltd|limited|inc|llc|ag|nv|bv|corp|energies|capital (sa|int\w*)|return)\b|%")
_CARRIED = re.compile(r"(?i)\b(carried|brought) (forward|down)|\b[bc]/f(wd)?\b|\bper (the )?(trial balance|TB|ledger)")
_SUMMED_SHARES = ("weight", "probability", "share", "count")


def _says_total(label: str) -> bool:
    return bool(re.search(_LABEL, label, re.IGNORECASE))


def _last_digit(shown: NDArray[np.float64]) -> float:
    """The size of the last decimal place that these figures use."""
    return 0.1 ** next((places for places in range(4) if np.abs(shown - shown.round(places)).max(initial=0) < 1e-7), 4)


class Totals:
    def __init__(self, body: Body) -> None:
        self._body = body
        kinds = {name: body.spec.column(name).kind for name in body.columns}
        self._summed = [name for name, kind in kinds.items() if kind is Kind.AMOUNT]
        self._summed = self._summed or [name for name in _SUMMED_SHARES if name in kinds]
        # A total may say which currency or cell it is for, so those do not show a row to be a holding.
        self._describing = [
            name
            for name, kind in kinds.items()
            if not kind.is_numeric and kind not in (Kind.CURRENCY, Kind.FLAG) and name != "cell"
        ]
        implied = "line" if body.spec.name == "lines" else ""  # elsewhere, as in a plan, a row may have no line
        self._needed = [name for name in self._describing if body.spec.column(name).required or name == implied]
        self._values: dict[str, NDArray[np.float64]] = {}
        self._data = body.kept.copy()

    def leave_out(self) -> None:
        body = self._body
        labels, plain = self._candidates()
        suspects = self._suspects()
        if not labels and not suspects:
            return
        self._values = {name: self._parsed(name) for name in self._summed}
        headings = {row: label for row, label in self._unmarked().items() if row not in labels}
        labels |= headings
        found = self._totals_among(labels, plain, set())
        # Where groups of several rows have a subtotal, so has a group of one.
        if shapes := {self._shape(row) for row in found - plain}:
            found = self._totals_among(labels, plain, {row for row in labels if self._shape(row) in shapes})
        self._warn_of_sums([row for row in suspects if self._data[row] and not labels.get(row)])
        totals: list[int] = []
        doubtful: list[int] = []
        for row in sorted(labels):
            if row in found:
                is_sure = row in plain or (
                    self._names_only_its_rows(row, labels[row]) and row not in headings
                    if labels[row]
                    else self._is_blank(row)
                )
                (totals if is_sure else doubtful).append(row)
            elif re.match(rf"(?i)\W*(?:{_WORD})\b", labels[row]) and self._data[:row].sum() > 1:
                message = f"The row marked {quoted(labels[row])} is counted, since it is not the sum of other rows."
                body.context.decide("rows", message, body.sheet.place(row), warning=True)
        faults = {row: fault for row in totals if (fault := self._difference(row))}
        body.leave_out([row for row in totals if row not in faults], "totals, which agree with their rows")
        body.leave_out(doubtful, "totals, since each is the sum of the rows above it", warning=True)
        body.leave_out(list(faults), "totals")
        for row, fault in list(faults.items())[:5]:
            message = (
                f"{quoted(labels[row] or 'The total')} {fault}. Look for a row that is missing, hidden or mistyped."
            )
            body.context.decide("total", message, body.sheet.place(row), warning=True)

    def _totals_among(self, labels: dict[int, str], plain: set[int], like_totals: set[int]) -> set[int]:
        self._data = self._body.kept.copy()
        self._data[[row for row in labels if row in plain or row in like_totals or self._lacks_class(row)]] = False
        for row in sorted(labels):
            self._data[row] = not self._is_total(row, labels[row], row in plain, row in like_totals)
        return {row for row in labels if not self._data[row]}

    def _shape(self, row: int) -> tuple[bool, ...]:
        return tuple(bool(filled[row]) for filled in self._body.filled.values())

    def _lacks_class(self, row: int) -> bool:
        return not all(self._body.filled[name][row] for name in self._needed)

    def _suspects(self) -> list[int]:
        """Rows with no id that say less than others, or that end the table with a word such as "Net"."""
        body = self._body
        rows = np.flatnonzero(body.kept)
        if not self._summed or not self._describing or not 2 < len(rows) <= MOST_LOOKED_AT:
            return []
        said = np.pad(body.used_in_row[rows], 1)
        barer = said[1:-1] < np.maximum(np.maximum(said[:-2], said[2:]), np.median(said[1:-1]))
        barer[-1] |= bool(re.match(r"(?i)(net|all|overall|combined)\b", body.label(int(rows[-1]))))
        return list(rows[barer & ~body.filled["id"][rows] if "id" in body.filled else barer].tolist())

    def _unmarked(self) -> dict[int, str]:
        """Suspects that are named after a class, as a group's subtotal is, or that bring a figure forward."""
        body, found = self._body, {}
        for row in self._suspects() if self._needed else ():
            texts = body.texts(row)
            words = {name: body.word(name, texts.get("name", "")) for name in self._needed}
            is_class = any(word and body.word(name, texts.get(name, "")) in (word, "") for name, word in words.items())
            is_bare = not any(name in texts for name in self._describing if name not in ("name", *self._needed))
            if is_bare and (is_class or (self._lacks_class(row) and _CARRIED.search(body.label(row)))):
                found[row] = body.label(row)
        return found

    def _warn_of_sums(self, suspects: list[int]) -> None:
        """These say too little to be left out, and three deposits of 1, 1 and 2 million are no rarity."""
        body, data = self._body, np.flatnonzero(self._data)
        for name in [name for name in self._summed if body.filled[name][data].all()][:1]:
            sums = np.concatenate(([0], np.cumsum(np.nan_to_num(self._values[name][data]))))
            for row in suspects[:200]:
                here, value = int(np.searchsorted(data, row)), self._values[name][row]
                starts = np.flatnonzero(
                    np.abs(sums[here] - sums[: max(here - 1, 0)] - value) < min(0.006, 1e-6 * abs(value))
                )
                if value and len(starts) and np.count_nonzero(self._values[name][data[starts[-1] : here]]) > 1:
                    message = f"This row is counted, although its {name} is the sum of the {here - starts[-1]} above."
                    body.context.decide(
                        "rows", f"{message} Remove it if it is a total.", body.sheet.place(row), warning=True
                    )

    def _candidates(self) -> tuple[dict[int, str], set[int]]:
        """Rows that may be totals with their labels, and those of them in which nothing else describes a holding."""
        body = self._body
        described = np.zeros(len(body.kept), np.int16)
        for name in self._describing:
            described += body.filled[name]
        labels: dict[int, str] = {}
        plain = set()
        for name, row, text in self._labelled():
            labels.setdefault(row, text)
            described[row] -= name in self._describing
            if not described[row] and not _COMPANY.search(text):
                plain.add(row)
        naming = [body.filled[name] for name in ("id", "name") if name in body.filled]
        if self._summed and self._needed:
            for rows in (described == 0, *([~np.logical_or.reduce(naming)] if naming else ())):
                if 2 * len(unlabelled := np.flatnonzero(body.kept & rows)) <= body.kept.sum():
                    labels = dict.fromkeys(unlabelled[:MOST_LOOKED_AT].tolist(), "") | labels
        return labels, plain

    def _labelled(self) -> Iterator[tuple[str, int, str]]:
        """Cells that say "total", unless their row has an id or a company's name and lacks nothing."""
        body = self._body
        at_column = {position(column.letter): name for name, column in body.columns.items()}
        lacking = np.logical_or.reduce([np.zeros_like(body.kept), *(~body.filled[name] for name in self._needed)])
        without_id = body.kept & (lacking | ~body.filled["id"]) if "id" in body.filled else body.kept
        for at, cells in enumerate(body.sheet.columns):
            name = at_column.get(at, "")
            is_choice = name in self._needed and body.spec.column(name).kind is Kind.CHOICE
            possible = body.kept if name == "id" or is_choice else without_id
            if not possible.any() or not cells.take(slice(body.header.rows.stop, None)).mentions(*_FRAGMENTS):
                continue
            marked = cells.matching(_LABEL) & possible
            rows = np.flatnonzero(marked & ~cells.matching(r"^\S*[0-9]\S*$") if name == "id" else marked)
            if len(rows) > MOST_LOOKED_AT or (len(rows) > 3 and 2 * len(rows) > body.kept.sum() + 1):
                continue  # a word that so many rows have is the name of a product or a fund
            for row in rows.tolist():
                text = cells.shown(row)
                if (lacking[row] or not _COMPANY.search(text)) and not body.word(name, text):
                    yield name, row, text

    def _parsed(self, name: str) -> NDArray[np.float64]:
        """The column's figures. Its faults are reported later, when the table is read."""
        body = self._body
        quiet = replace(body.context, problems=Problems(), decisions=[], unrecognised=[])
        table, column = body.table(), replace(body.spec.column(name), minimum=None, maximum=None)
        values = np.full(len(body.kept), np.nan)
        values[body.kept] = read_numbers(Field(column, table.columns[name], table, quiet))
        return values

    def _is_total(self, row: int, label: str, plain: bool, like_totals: bool) -> bool:
        body = self._body
        self._data[row] = False
        adds_up = any(values[row] == values[row] for values in self._values.values())
        bare = bool(re.fullmatch(rf"(?i)\W*(?:{_WORD})\W*", label))
        if plain:
            # The name of a product or a treaty, as "Total Care" is, can be all that describes a row.
            named = [name for name, text in body.texts(row).items() if text == label]
            is_key = any((c := body.spec.column(name)).kind is Kind.TEXT and c.required for name in named)
            return bare or not is_key or (adds_up and not self._difference(row, least_rows=2))
        if (
            label
            and self._names_only_its_rows(row, label)
            and _says_total(label)
            and (not bare or label.lower().startswith("sub"))
        ):
            return True
        return adds_up and not self._difference(row, least_rows=1 if bare or like_totals or self._is_blank(row) else 2)

    def _is_blank(self, row: int) -> bool:
        return not any(self._body.filled[name][row] for name in self._describing)

    def _names_only_its_rows(self, row: int, label: str) -> bool:
        """As "Subtotal" does, or "Total gilts" in a row of class government_bond."""
        rest = re.sub(rf"(?i)\b(?:{_WORD})\b", "", label).strip(" :-–")
        words = {name: self._body.word(name, text) for name, text in self._body.texts(row).items()}
        return not rest or any(word and self._body.word(name, rest) == word for name, word in words.items())

    def _difference(self, row: int, least_rows: int = 1) -> str:
        """How a total differs from every likely run of rows; nothing if it agrees with one."""
        stated = [name for name, values in self._values.items() if not np.isnan(values[row])]
        if not stated:
            return ""
        runs = [run for run in self._runs(row) if len(run) >= least_rows]
        for run in runs:
            if all(self._agrees(name, row, run) for name in stated):
                return ""
        nearest = min(runs, key=lambda run: abs(self._gap(stated[0], row, run)), default=np.zeros(0, np.intp))
        name = next((name for name in stated if not self._agrees(name, row, nearest)), stated[0])
        total = self._values[name][row]
        return f"gives {name} as {total:,.2f}, but its rows add up to {total - self._gap(name, row, nearest):,.2f}"

    def _gap(self, name: str, row: int, run: NDArray[np.intp]) -> float:
        return float(self._values[name][row] - np.nansum(self._values[name][run]))

    def _agrees(self, name: str, row: int, run: NDArray[np.intp]) -> bool:
        """Within what rounding each row for display could explain."""
        unit, values = self._body.columns[name].unit, self._values[name]
        step = 10.0 ** (unit.power + unit.fraction)
        of_rows, of_total = (_last_digit(np.nan_to_num(values[rows]) / step) for rows in (run[:100], [row]))
        rounding = min(0.5 * step * (of_total + of_rows * np.sqrt(len(run))), 0.005 * abs(values[row]))
        return bool(abs(self._gap(name, row, run)) <= rounding + 1e-9 * abs(values[row]))

    def _runs(self, row: int) -> list[NDArray[np.intp]]:
        """Back to an earlier break in the rows, on to the next break, every row, and the rows of the same class."""
        body, data = self._body, np.flatnonzero(self._data)
        here = int(np.searchsorted(data, row))
        breaks = np.concatenate(([0], np.flatnonzero(np.diff(data) > 1) + 1, [len(data)]))
        runs = [data[start:here] for start in (*breaks[breaks < here][:-50:-1], 0)]
        runs += [data[here:end] for end in breaks[breaks > here][:1]] + [data]
        label = re.sub(rf"(?i)\b(?:{_WORD})\b", "", body.label(row)).strip(" :-–")
        for name in self._describing if len(data) <= MOST_LOOKED_AT else ():
            if word := body.word(name, body.texts(row).get(name, "")) or body.word(name, label):
                texts = body.columns[name].cells.take(data).to_list()
                alike = {text for text in set(texts) if body.word(name, str(text)) == word}
                runs.append(data[[text in alike for text in texts]])
        return runs
