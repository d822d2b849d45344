"""What each file and sheet is. Nothing is read as a table until all are known, and the entity has been read."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Unrecognised
from solvcli.inputs.files.document import Document
from solvcli.inputs.files.frames import read_frame
from solvcli.inputs.files.text import MIXED, NOT_WESTERN, WESTERN
from solvcli.inputs.identify import ENTITY, Identifier
from solvcli.inputs.layout.cut import cut_table
from solvcli.inputs.mapping import IGNORE
from solvcli.inputs.names import key, loose_key
from solvcli.inputs.published import Recogniser, S, registry
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.sources import documents, folders_in, is_earlier_return
from solvcli.inputs.units import says_unit_of_all
from solvcli.inputs.unnamed import judge
from solvcli.inputs.values.field import listed, quoted
from solvcli.inputs.versions import Versions
from solvcli.problems import Place, Refused, refusal

Input = str | Path | Mapping[str, pd.DataFrame]
_HOW = "To have it read, rename it, or name it under `sheets` in a --map file."
_FORMATS = "Save it as xlsx, xls, xlsb, ods, CSV or Parquet."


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


class Survey:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.entity_sheets: list[Sheet] = []
        self.jobs: list[Job] = []
        self.opened: list[Document] = []
        self.unreadable: set[str] = set()  # tables that a refused file may hold
        self._identifier = Identifier(context)
        self._versions = Versions(context)
        self._used: set[Document | None] = set()
        self._given: set[str] = set()
        self._unnamed: list[Found] = []
        self._passed_over: list[str] = []

    @property
    def used(self) -> list[Document]:
        return [document for document in self.opened if document in self._used]

    def add(self, inputs: Sequence[Input]) -> None:
        self._add_paths([Path(each) for each in inputs if not isinstance(each, Mapping)])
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

    def _table_named(self, name: str) -> str | None:
        table = self._identifier.by_name(name)
        return None if table == IGNORE else table

    def _add_paths(self, paths: list[Path]) -> None:
        files, complete = documents(paths, self.context.problems)
        self.unreadable.update(() if complete else self._identifier.tables)
        self.opened = [document for document, _ in files]
        returns = [document for document, named in files if not named and is_earlier_return(document)]
        others = (document for document in self.opened if document not in returns)
        has_inputs = any(each.is_workbook or self._table_named(each.path.stem) == ENTITY for each in others)
        for document, named in files:
            if has_inputs and document in returns:
                self._passed_over.append(f"{document.name} (an earlier return)")
            else:
                self._add_document(document, named)
        for folder in (folder for path in paths for folder in folders_in(path)):
            if self._table_named(folder.name) and all(folder != each.path.parent for each in self.opened):
                message = "Folders within a folder are not read. To have this one read, give its path too."
                self._warn(message, Place(folder.name))

    def _add_document(self, document: Document, named: bool) -> None:
        place, stem = Place(document.name), document.path.stem
        table = self._identifier.by_name(stem, document.path.name)
        if table == IGNORE and (not document.is_workbook or self._identifier.by_map(stem, document.path.name)):
            self._passed_over.append(document.name)
            return
        # Any workbook may hold a table, so one that cannot be opened is a fault. A text file's name must show it.
        wanted = named or table or document.is_workbook or self._identifier.mentioned(stem)
        with self.guarded(place, [table] if table and not document.is_workbook else ()):
            try:
                if self._offer(registry.OF_FILES, document, lambda: document, place):
                    self._used.add(document)
                elif document.has_sheets:
                    self._add_sheets(document, named)
                elif named:
                    raise refusal("E101", f"This kind of file cannot be read. {_FORMATS}", place)
                elif table := self._table_named(document.path.name.partition(".")[0]):
                    self._warn(f"Not read, although it is named like {table}. {_FORMATS}", place)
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

    def _offer(self, recognisers: Sequence[Recogniser[S]], top: S, whole: Callable[[], S], place: Place) -> bool:
        wanted = (each for each in recognisers if any(map(self.context.wants, each.tables)))
        found = next((each for each in wanted if each.matches(top, self.context)), None)
        if found:
            self.context.decide("sheet", f"Read as {found.name}.", place)
            self.jobs.append(Job(place, found.tables, lambda: found.read(whole(), self.context), found.turn))
        return found is not None

    def _add_sheet(self, found: Found, table: str | None = None) -> None:
        sheet, document, identifier = found.sheet, found.document, self._identifier
        file = document.path.name if document else ""
        table = table or identifier.by_name(sheet.title, "" if sheet.name else file)
        layouts = [each for each in registry.OF_SHEETS if table in (None, *each.tables)]
        told = identifier.by_map(sheet.title, file, f"{file}/{sheet.name}")
        if sheet.is_empty and not (table and sheet.header):
            if table and document and not document.is_workbook:
                raise refusal("E101", "The file has no rows. Export it again, or remove it.", sheet.place())
        elif table == IGNORE:
            self._passed_over.append(sheet.file)
        elif not (document and document.is_return) and self._offer(layouts, sheet, found.whole, sheet.place()):
            self._used.add(document)
        elif table and (told or loose_key(sheet.title) == loose_key(table) or key(sheet.title) == key(table)):
            self._use(found, table, "as the map says" if told else "")
        elif table and (identifier.has_header(sheet, table) or identifier.resembling(sheet)):
            self._use(found, table, "by its name", warning=table in self._given)
        else:
            self._unnamed.append(found)

    def _add_unnamed(self, found: Found, given: set[str]) -> None:
        sheet, document = found.sheet, found.document
        workbook = document.path.name if document and sheet.name else ""
        alone = document is not None and len(document.sheet_names) == 1
        asked = found.named or bool(self._identifier.by_map(workbook, workbook.rpartition(".")[0]))
        verdict = judge(sheet, workbook, self._identifier, given, alone=alone, asked=asked)
        table = next(iter(verdict.tables), "")
        if verdict.why:
            self._use(found, table, verdict.why, warning=table in self._given and not asked)
            return
        self.context.unrecognised.append(Unrecognised("sheet", sheet.name or sheet.file, guess=table))
        if table and not (table == ENTITY and table in given):
            self._warn(f"Not read, although it looks like {' or '.join(verdict.tables)}. {_HOW}", sheet.place())
        elif found.named:
            self._warn(f"Not read, as no table of this command. {_HOW}", sheet.place())
        else:
            self._passed_over.append(f"{sheet.file} sheet {sheet.name}" if sheet.name else sheet.file)
            if said := next((text for row in sheet.top for text in row if says_unit_of_all(text)), ""):
                self._warn(f"{quoted(said)} is not applied to other sheets. Put it above each table.", sheet.place())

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
            self._note_encoding(self.entity_sheets[-1])
        else:
            has_rows = len(found.sheet) > 1 or found.sheet.headed
            if found.document and has_rows and not found.named:
                path, title = found.document.path, found.sheet.title
                if not self._identifier.by_map(title, path.name, path.stem, f"{path.name}/{found.sheet.name}"):
                    self._versions.add(table, path, found.sheet)
            self.jobs.append(Job(place, (table,), partial(self._cut, found, table), has_rows=has_rows))

    def _cut(self, found: Found, table: str) -> list[RawTable]:
        sheet = found.whole()
        if found.document:
            found.document.forget(sheet.name)
        self._note_encoding(sheet)
        raw = cut_table(sheet, self.context.schema.table(table), self.context)
        return [raw] if raw else []

    def _note_encoding(self, sheet: Sheet) -> None:
        if sheet.encoding in (WESTERN, MIXED, NOT_WESTERN):
            message = f"The text is read as {sheet.encoding}."
            self.context.decide("sheet", message, sheet.place(), warning=sheet.encoding == NOT_WESTERN)

    def _warn(self, message: str, place: Place) -> None:
        self.context.decide("sheet", message, place, warning=True)
