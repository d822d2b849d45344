"""Which table a sheet is: by its name, and only where that says nothing by its columns."""

import re

from solvcli.inputs.context import Context
from solvcli.inputs.entity import item_headers
from solvcli.inputs.layout.header_rows import Header, find_header
from solvcli.inputs.layout.headers import Headers
from solvcli.inputs.mapping import IGNORE
from solvcli.inputs.names import Vocabulary, key, loose_key, name_key, tokens
from solvcli.inputs.schema import Kind, TableSpec
from solvcli.inputs.sheet import Sheet
from solvcli.inputs.tables import ALL_TABLES
from solvcli.inputs.values.words import known_word, parser

ENTITY = "entity"
_ANY_TABLE = set(map(key, ALL_TABLES))
_ENTITY_ALIASES = ("entity details", "entity data", "entity info", "entity information")
_SAYS_NOTHING = re.compile(
    r"(sheet|tabelle|feuil|blad|hoja|foglio|book|table|data|export|input|query|untitled|page)?\d*"
)
_SET_ASIDE = {"old", "prior", "previous", "py", "last", "copy", "backup", "bak", "archive", "superseded", "summary"}
_SET_ASIDE |= {"pivot", "workings", "example", "unused", "check", "reconciliation", "analysis"}


def says_nothing(title: str) -> bool:
    return bool(_SAYS_NOTHING.fullmatch(key(title)))


def is_set_aside(title: str) -> bool:
    """Whether the name marks a copy, another year or a digest, which must not be added to the table itself."""
    return not _SET_ASIDE.isdisjoint(tokens(title))


class Identifier:
    def __init__(self, context: Context) -> None:
        self._context = context
        tables = context.schema.tables
        self.tables = [ENTITY, *(spec.name for spec in tables)]
        spellings = [(name, name) for name in self.tables] + [(alias, ENTITY) for alias in _ENTITY_ALIASES]
        self._spellings = spellings + [(alias, spec.name) for spec in tables for alias in spec.aliases]
        self._names = Vocabulary(self._spellings)
        self._headers = {spec.name: Headers(spec, context.map) for spec in tables}

    def by_map(self, *names: str) -> str | None:
        """A table's name, or `IGNORE`, which a table that this command does not read also gives."""
        told = self._context.map.table_for(*filter(None, names))
        return None if told is None else self._names.get(told) or IGNORE

    def by_name(self, title: str, file: str = "") -> str | None:
        if told := self.by_map(file, title):
            return told
        return self._names.get(title) or (IGNORE if key(title) in _ANY_TABLE else None) if title else None

    def mentioned(self, title: str) -> list[str]:
        """Tables whose name is part of this one, or which it misspells; the longest name first."""
        words = set(loose_key(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title)).split())
        within = [(len(name), table) for name, table in self._spellings if set(loose_key(name).split()) <= words]
        found = [table for _, table in sorted(within, reverse=True)] or [self._names.nearest(title) or ""]
        return list(dict.fromkeys(filter(None, found)))

    def has_header(self, sheet: Sheet, table: str) -> bool:
        """Whether the sheet has this table's required columns, or for `entity` some of its items."""
        if table == ENTITY:
            return self._items(sheet) > 0
        header = find_header(sheet, self._headers[table])
        return header is not None and self._is_complete(sheet, self._headers[table].spec, header)

    def by_columns(self, sheet: Sheet) -> list[str]:
        """The tables that fit best. More than one means that the columns cannot tell."""
        scores: dict[str, tuple[float, int]] = {}
        for name, headers in self._headers.items():
            header = find_header(sheet, headers)
            if header is None or not self._is_complete(sheet, headers.spec, header):
                continue
            known, given = len(header.names), sum(map(bool, header.texts))
            share = self._known_words(sheet, headers.spec, header)
            if known >= 2 and (known >= 4 or known > 0.6 * given) and share > 0:
                scores[name] = (share, known) if share > 0.5 else (0, known)
        if not scores:
            return [ENTITY] if self._items(sheet) >= 2 else []
        return [name for name, score in scores.items() if score == max(scores.values())]

    def resembling(self, sheet: Sheet) -> str | None:
        """A table that shares several columns with a sheet that fits none."""
        found = {name: find_header(sheet, headers) for name, headers in self._headers.items()}
        known = {name: len(header.names) for name, header in found.items() if header}
        best = max(known, key=lambda name: known[name], default=None)
        return best if best and known[best] >= 3 else None

    def of_class(self, title: str) -> str | None:
        """The table of which this names a class, as "Cash" does: the sheet may hold rows that the table lacks."""
        specs = (spec for spec in self._context.schema.tables if spec.name in ("assets", "liabilities"))
        return next((spec.name for spec in specs if known_word(title, parser(spec.column("class")), {})), None)

    def _items(self, sheet: Sheet) -> int:
        headers = item_headers(self._context)
        cells = {text for row in (sheet.header, *sheet.top) for text in row[:30] if text and not text[0].isdigit()}
        names = {meaning.column.name for text in cells if (meaning := headers.meaning(text))}
        return len(names) if names - {"name", "reporting_currency"} or len(cells) < 8 else 0

    def _is_complete(self, sheet: Sheet, spec: TableSpec, header: Header) -> bool:
        fill = self._context.map.fill
        filled = {name for source in (spec.name, sheet.file, sheet.title) for name in fill.get(name_key(source), ())}
        needed = [column.name for column in spec.columns if column.required and column.default is None]
        return all(name in header.names or key(name) in filled for name in needed)

    def _known_words(self, sheet: Sheet, spec: TableSpec, header: Header) -> float:
        """The share of words in the required columns of choices that are ours. It tells assets from liabilities."""
        known = [
            bool(known_word(text, parser(meaning.column), self._context.map.words_for(spec.name, meaning.column.name)))
            for at, meaning in enumerate(header.meanings)
            if meaning and meaning.column.required and meaning.column.kind is Kind.CHOICE
            for text in {row[at] for row in sheet.top[header.rows.stop :]} - {""}
        ]
        return sum(known) / len(known) if known else 1
