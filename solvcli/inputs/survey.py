"""What each file and sheet is. Nothing is read as a table until all are known, and the entity has been read."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Unrecognised
from solvcli.inputs.files.document import Document
from solvcli.inputs.files.frames import read_frame
from solvcli.inputs.identify import ENTITY, Identifier, is_set_aside, says_nothing
from solvcli.inputs.layout.cut import cut_table
from solvcli.inputs.mapping import IGNORE
from solvcli.inputs.names import key
from solvcli.inputs.published import Recogniser, registry
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.sources import documents, folders_in
from solvcli.inputs.values.field import listed
from solvcli.problems import Place, Refused, refusal

Input = str | Path | Mapping[str, pd.DataFrame]
_HOW = "rename it, or name it under `sheets` in a --map file"


@dataclass(frozen=True)
class Job:
    place: Place
    tables: tuple[str, ...]
    read: Callable[[], Iterable[RawTable]]
    turn: int = 0
    has_rows: bool = True


@dataclass(frozen=True)
class Found:
    """A sheet, or the top of one that is loaded only if it is used."""

    sheet: Sheet
    document: Document | None = None
    named: bool = False  # the user gave this very table, rather than a folder or a workbook with it in

    def whole(self) -> Sheet:
        return self.document.sheet(self.sheet.name) if self.document else self.sheet

    @property
    def titles(self) -> list[str]:
        """What may name its table: the sheet's name, then the workbook's."""
        return [self.sheet.title, *([self.document.path.stem] if self.document and self.sheet.name else [])]


class Survey:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.entity_sheets: list[Sheet] = []
        self.jobs: list[Job] = []
        self.opened: list[Document] = []
        self.unreadable: set[str] = set()  # tables that a refused file may hold
        self._identifier = Identifier(context)
        self._used: set[Document | None] = set()
        self._given: set[str] = set()
        self._unnamed: list[Found] = []
        self._passed_over: list[str] = []

    @property
    def used(self) -> list[Document]:
        return [document for document in self.opened if document in self._used]

    def add(self, inputs: Sequence[Input]) -> None:
        files, complete = documents((each for each in inputs if not isinstance(each, Mapping)), self.context.problems)
        self.unreadable.update(() if complete else self._identifier.tables)
        self.opened = [document for document, _ in files]
        returns = [document for document, named in files if not named and self._is_return(document)]
        for document, named in files:
            if document in returns and len(files) > 1 and self._has_other_input(returns):
                self._passed_over.append(f"{document.name} (an earlier return)")
            else:
                self._add_document(document, named)
        for folder in (folder for each in inputs if not isinstance(each, Mapping) for folder in folders_in(Path(each))):
            if self._identifier.by_name(folder.name) not in (None, IGNORE) and not any(
                folder == file.path.parent for file in self.opened
            ):
                self._warn(
                    "Folders within a folder are not read. To have it read, give its path too.", Place(folder.name)
                )
        for frames in (each for each in inputs if isinstance(each, Mapping)):
            for title, frame in frames.items():
                self._add_sheet(Found(read_frame(frame, str(title)), named=True))
        given = set(self._given)
        for found in self._unnamed:
            with self.guarded(found.sheet.place()):
                self._add_unnamed(found, given)
        if self._passed_over:
            self.context.decide("sheet", f"Not read, as no table of this command: {listed(self._passed_over, 20)}.")

    def close(self) -> None:
        for document in self.opened:
            document.close()

    @contextmanager
    def guarded(self, place: Place, tables: Sequence[str] = ()) -> Iterator[None]:
        """Turn a refusal into problems, so that the other files are still read."""
        try:
            yield
            return
        except Refused as refused:
            for each in refused.problems:
                self.context.problems.add(each.code, each.message, each.place, more=each.more, also=each.also)
        except OSError as error:
            advice = "If it is open in another program, close it there."
            self.context.problems.add("E101", f"The file cannot be read: {error.strerror or error}. {advice}", place)
        self.unreadable.update(tables or self._identifier.tables)

    def _is_return(self, document: Document) -> bool:
        try:
            return document.path.stem.lower().startswith("return") and document.is_return
        except (Refused, OSError):
            return False

    def _has_other_input(self, returns: list[Document]) -> bool:
        others = (document for document in self.opened if document not in returns)
        return any(each.is_workbook or self._identifier.by_name(each.path.stem) == ENTITY for each in others)

    def _add_document(self, document: Document, named: bool) -> None:
        place, stem = Place(document.name), document.path.stem
        table = self._identifier.by_name(stem, document.path.name)
        if table == IGNORE and (not document.is_workbook or self._identifier.by_map(stem, document.path.name)):
            self._passed_over.append(document.name)
            return
        # Any workbook may hold a table, so one that cannot be opened is a fault. A text file's name must show it.
        wanted = named or bool(table) or document.is_workbook or bool(self._identifier.mentioned(stem))
        with self.guarded(place, [table] if table and not document.is_workbook else ()):
            try:
                if self._offer(registry.OF_FILES, document, place):
                    self._used.add(document)
                elif document.has_sheets:
                    self._add_sheets(document, named)
                elif named or (table := self._identifier.by_name(document.path.name.partition(".")[0])) not in (
                    None,
                    IGNORE,
                ):
                    advice = "Save it as xlsx, xls, xlsb, ods, CSV or Parquet."
                    if named:
                        raise refusal("E101", f"This kind of file cannot be read. {advice}", place)
                    self._warn(f"Not read, although it is named like {table}. {advice}", place)
            except Refused as refused:
                if wanted:
                    raise
                self.context.decide("sheet", f"Not read. {refused.problems[0].message}", place)

    def _add_sheets(self, document: Document, named: bool) -> None:
        names = document.sheet_names
        for name in names:
            table = self._identifier.by_map(f"{document.path.name}/{name}") or self._identifier.by_name(name)
            if document.is_return and name not in self._identifier.tables:
                continue
            if table == IGNORE:
                self._passed_over.append(f"{document.name} sheet {name}")
                continue
            try:
                is_table = self._identifier.by_name(document.path.stem) is not None
                sheet = document.sheet(name) if is_table else document.preview(name)
                self._add_sheet(Found(sheet, document, named and len(names) == 1), table)
            except Refused as refused:
                if len(names) == 1:
                    raise
                if table or self._identifier.mentioned(name):
                    with self.guarded(Place(document.name, name), [table] if table else ()):
                        raise
                else:
                    self._warn(f"Not read. {refused.problems[0].message}", refused.problems[0].place)

    def _offer(self, recognisers: Sequence[Recogniser[Any]], source: Any, place: Place, load: Any = None) -> bool:
        for recogniser in recognisers:
            if any(map(self.context.wants, recogniser.tables)) and recogniser.matches(source, self.context):
                self.context.decide("sheet", f"Read as {recogniser.name}.", place)
                read = partial(lambda each: each.read(load() if load else source, self.context), recogniser)
                self.jobs.append(Job(place, recogniser.tables, read, recogniser.turn))
                return True
        return False

    def _add_sheet(self, found: Found, table: str | None = None) -> None:
        sheet, document, identifier = found.sheet, found.document, self._identifier
        table = table or identifier.by_name(sheet.title, document.path.name if document and not sheet.name else "")
        layouts = [each for each in registry.OF_SHEETS if table in (None, *each.tables)]
        layouts = [] if document and document.is_return else layouts
        if sheet.is_empty and not (table and sheet.header):
            if table and document and not document.is_workbook:
                raise refusal("E101", "The file has no rows. Export it again, or remove it.", sheet.place())
        elif table == IGNORE:
            self._passed_over.append(sheet.file)
        elif self._offer(layouts, sheet, sheet.place(), found.whole):
            self._used.add(document)
        elif table and (
            key(sheet.title).rstrip("s") == key(table).rstrip("s") or identifier.by_map(sheet.title, sheet.file)
        ):
            self._use(found, table, "" if key(sheet.title) == key(table) else "by its name")
        elif table and (identifier.has_header(sheet, table) or identifier.resembling(sheet)):
            self._use(found, table, "by its name", warning=table in self._given)
        else:
            self._unnamed.append(found)

    def _add_unnamed(self, found: Found, given: set[str]) -> None:
        """`given` are the tables that something is named after."""
        sheet, identifier = found.sheet, self._identifier
        told = identifier.by_map(found.document.path.name, found.document.path.stem) if found.document else None
        if says_nothing(sheet.title) and identifier.by_name(found.titles[-1]) == IGNORE:
            self._passed_over.append(sheet.file)
            return
        mentioned = [told] if told else [table for title in found.titles for table in identifier.mentioned(title)]
        fitting = identifier.by_columns(sheet)
        by_name = [table for table in mentioned if identifier.has_header(sheet, table)]
        if by_name and fitting and by_name[0] not in fitting and not identifier.mentioned(sheet.title):
            by_name = []  # a workbook's name yields to what one of its sheets plainly is
        if not by_name and not fitting and says_nothing(sheet.title) and len(found.titles) > 1:
            only = found.document is not None and len(found.document.sheet_names) == 1
            by_name = [table] if only and (table := identifier.by_name(found.titles[1])) and table != IGNORE else []
        tables = by_name[:1] or fitting
        table = (
            tables[0] if tables else identifier.resembling(sheet) or next(iter(identifier.mentioned(sheet.title)), "")
        )
        if len(tables) == 1:
            aside = sheet.hidden or any(map(is_set_aside, found.titles[: 1 + says_nothing(sheet.title)]))
            further = table != ENTITY and (
                (bool(by_name) and table in fitting) or all(map(says_nothing, found.titles[:1]))
            )
            if found.named or told or (not aside and (table not in given or further)):
                twice = table in self._given and not found.named and not told
                self._use(found, table, "by its name and columns" if by_name else "by its columns", warning=twice)
                return
        self.context.unrecognised.append(Unrecognised("sheet", sheet.name or sheet.file, guess=table))
        if table == ENTITY and table in given or not (table or found.named):
            self._passed_over.append(f"{sheet.file} sheet {sheet.name}" if sheet.name else sheet.file)
        elif table:
            like = " or ".join(tables or [table])
            self._warn(f"Not read, although it looks like {like}. To have it read, {_HOW}.", sheet.place())
        else:
            self._warn(f"Not read, as no table of this command. To have it read, {_HOW}.", sheet.place())

    def _use(self, found: Found, table: str, why: str, *, warning: bool = False) -> None:
        place = found.sheet.place()
        if found.sheet.hidden:
            self._warn(f"This sheet is hidden, and is read as {table}.", place)
        elif why:
            also = ", and added to the table's other rows" * warning
            self.context.decide("sheet", f"Read as {table}, {why}{also}.", place, warning=warning)
        self._used.add(found.document)
        self._given.add(table)
        if table == ENTITY:
            self.entity_sheets.append(found.whole())
        else:
            self.jobs.append(
                Job(
                    place,
                    (table,),
                    partial(self._cut, found, table),
                    has_rows=len(found.sheet) > 1 or found.sheet.headed,
                )
            )

    def _cut(self, found: Found, table: str) -> list[RawTable]:
        sheet = found.whole()
        if found.document:
            found.document.forget(sheet.name)
        if sheet.encoding in ("Windows-1252", "Latin-1"):
            self.context.decide("sheet", f"The text is not UTF-8, and is read as {sheet.encoding}.", sheet.place())
        raw = cut_table(sheet, self.context.schema.table(table), self.context)
        return [raw] if raw else []

    def _warn(self, message: str, place: Place) -> None:
        self.context.decide("sheet", message, place, warning=True)
