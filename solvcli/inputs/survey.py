"""Find the input files, and what each sheet of them is, before anything is read as a table."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from solvcli.inputs.context import Context
from solvcli.inputs.files.document import Document
from solvcli.inputs.files.frames import read_frame
from solvcli.inputs.identify import Identifier
from solvcli.inputs.layout.cut import cut_table
from solvcli.inputs.mapping import IGNORE
from solvcli.inputs.published import Recogniser, registry
from solvcli.inputs.sheet import RawTable, Sheet
from solvcli.inputs.values.field import listed
from solvcli.problems import Place, Refused, did_you_mean, refusal

Input = str | Path | Mapping[str, pd.DataFrame]


@dataclass
class Survey:
    context: Context
    entity_sheets: list[Sheet] = field(default_factory=list)
    jobs: list[tuple[Place, Callable[[], Iterable[RawTable]]]] = field(default_factory=list)
    opened: list[Document] = field(default_factory=list)
    used: list[Document] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)  # tables that a refused file may hold
    passed_over: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._identifier = Identifier(self.context)

    def add(self, inputs: Sequence[Input]) -> None:
        paths: dict[Path, tuple[Path, bool]] = {}
        for each in inputs:
            if not isinstance(each, Mapping):
                with self.guarded(Place(Path(each).as_posix())):
                    for path, named in self._files(Path(each)):
                        paths.setdefault(path.resolve(), (path, named))
        names = Counter(path.name for path, _ in paths.values())
        for path, named in paths.values():
            self._add_document(Document(path, path.name if names[path.name] == 1 else path.as_posix()), named)
        for frames in (each for each in inputs if isinstance(each, Mapping)):
            for title, frame in frames.items():
                if title == "entity" and isinstance(frame, Mapping):
                    frame = pd.DataFrame({"item": list(frame), "value": pd.Series(list(frame.values()), dtype=object)})
                if not self._add_sheet(read_frame(pd.DataFrame(frame), title)):
                    self.passed_over.append(f"DataFrame {title}")
        if self.passed_over:
            self.context.decide("sheet", f"Not read, as no table of this command: {listed(self.passed_over, 20)}.")

    @contextmanager
    def guarded(self, place: Place, table: str | None = None) -> Iterator[None]:
        """Turn a refusal into problems, so that the other files are still read."""
        try:
            yield
            return
        except Refused as refused:
            for problem in refused.problems:
                self.context.problems.add(
                    problem.code, problem.message, problem.place, more=problem.more, also=problem.also
                )
        except OSError as error:
            advice = "If it is open in another program, close it there."
            self.context.problems.add("E101", f"The file cannot be read: {error.strerror or error}. {advice}", place)
        self.unreadable.update([table] if table else ["entity", *(spec.name for spec in self.context.schema.tables)])

    def _files(self, path: Path) -> Iterator[tuple[Path, bool]]:
        """Each file, and whether the user named it."""
        if path.is_dir():
            files = (file for file in sorted(path.iterdir(), key=lambda file: file.name) if file.is_file())
            yield from ((file, False) for file in files if not file.name.startswith(("~$", ".")))
        elif not path.is_file():
            beside = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
            advice = did_you_mean(path.name, beside) or " Check the path."
            raise refusal("E101", f"There is no such file or folder.{advice}", Place(path.as_posix()))
        elif not path.name.startswith("~$"):
            yield path, True

    def _add_document(self, document: Document, named: bool) -> None:
        self.opened.append(document)
        context, place = self.context, Place(document.name)
        if (context.map.table_for(document.path.name) or "").lower() == IGNORE:
            self.passed_over.append(document.name)
            return
        table = self._identifier.by_name(document.path.stem, document.path.name)
        with self.guarded(place, None if document.is_workbook else table):
            if self._offer(registry.OF_FILES, document, place) or self._add_sheets(document, named or bool(table)):
                self.used.append(document)
            elif not document.has_sheets and (named or table):
                advice = "Save it as xlsx, xls, xlsb, ods, CSV or Parquet."
                if named:
                    raise refusal("E101", f"This kind of file cannot be read. {advice}", place)
                context.decide("sheet", f"Not read, although it is named like {table}. {advice}", place, warning=True)
            elif named:
                message = "Nothing in this file is a table that this command reads, so it is not used."
                context.decide("sheet", f"{message} Name it after its table, or use --map.", place, warning=True)
            elif document.has_sheets:
                self.passed_over.append(document.name)

    def _add_sheets(self, document: Document, wanted: bool) -> bool:
        """Whether any sheet was of use. One that cannot be read is a fault only if it seems to be wanted."""
        used, passed = False, []
        tables = {"entity", *(spec.name for spec in self.context.schema.tables)}
        for name in document.sheet_names:
            table, place = self._identifier.by_name(name), Place(document.name, name)
            if document.is_return and name not in tables:
                continue
            if table == IGNORE:
                passed.append(name)
                continue
            try:
                sheet = document.sheet(name)
            except Refused as refused:
                if table or (wanted and len(document.sheet_names) == 1):
                    with self.guarded(place, table or self._identifier.by_name(document.path.stem)):
                        raise
                    used = True
                else:
                    message = f"Not read. {refused.problems[0].message}"
                    self.context.decide("sheet", message, refused.problems[0].place, warning=True)
                continue
            if self._add_sheet(sheet):
                used = True
            elif len(sheet):
                passed.append(name)
        self.passed_over += [f"{document.name} sheet {name}" for name in passed if used]
        return used

    def _offer(self, recognisers: Sequence[Recogniser[Any]], source: Document | Sheet, place: Place) -> bool:
        for recogniser in recognisers:
            if any(map(self.context.wants, recogniser.tables)) and recogniser.matches(source, self.context):
                self.context.decide("sheet", f"Read as {recogniser.name}.", place)
                self.jobs.append((place, partial(recogniser.read, source, self.context)))
                return True
        return False

    def _add_sheet(self, sheet: Sheet) -> bool:
        if self._identifier.by_name(sheet.title) == IGNORE:
            return False
        if self._offer(registry.OF_SHEETS, sheet, sheet.place()):
            return True
        table = self._identifier.table_of(sheet)
        if table == "entity":
            self.entity_sheets.append(sheet)
        elif table:
            spec = self.context.schema.table(table)
            self.jobs.append((sheet.place(), lambda: filter(None, [cut_table(sheet, spec, self.context)])))
        return table is not None
