"""What to do with a sheet whose name is not a table's: read it, warn of it, or pass it over."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

from solvcli.inputs.identify import ENTITY, Identifier, is_set_aside, says_nothing
from solvcli.inputs.mapping import IGNORE
from solvcli.inputs.sheet import Sheet


@dataclass(frozen=True)
class Verdict:
    tables: Sequence[str] = ()  # what it is, or looks like
    why: str = ""  # given if it is to be read


def judge(sheet: Sheet, workbook: str, identifier: Identifier, given: Set[str], *, alone: bool, asked: bool) -> Verdict:
    """`given` are the tables that something else is named after.

    `workbook` is the name of the file that holds the sheet, `alone` that it holds no other, and `asked` that the user
    gave or mapped this very table.
    """
    stem = workbook.rpartition(".")[0]
    anonymous, of_workbook = says_nothing(sheet.title), identifier.by_name(stem, workbook)
    if anonymous and of_workbook == IGNORE:
        return Verdict()
    fitting, own = identifier.by_columns(sheet), identifier.mentioned(sheet.title)
    inherited = [of_workbook] if of_workbook and of_workbook != IGNORE else identifier.mentioned(stem)
    # A workbook's name yields to what one of its sheets plainly is.
    inherited = [table for table in inherited if table in fitting or not fitting]
    named = [table for table in (*own, *inherited) if identifier.has_header(sheet, table)][:1]
    if not named and not fitting and anonymous and alone and of_workbook:
        named = [of_workbook]
    tables = named or fitting
    if len(tables) != 1:
        like = identifier.resembling(sheet) or identifier.of_class(sheet.title)
        return Verdict(tables or ([like] if like else own[:1]))
    set_aside = sheet.hidden or is_set_aside(stem if anonymous else sheet.title)
    stacks = tables[0] != ENTITY and (anonymous or (bool(named) and tables[0] in fitting))
    if asked or (not set_aside and (stacks or tables[0] not in given)):
        return Verdict(tables, "by its name and columns" if named else "by its columns")
    return Verdict(tables)
