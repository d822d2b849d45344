"""Names from the user's data, as parts of figure ids."""

import re

from solvcli.inputs.table import Table
from solvcli.problems import Problems

LONGEST = 120  # leaves room for our own parts in Excel's 255 characters for a defined name


def slug(name: str) -> str:
    """Lower case, with each run of other characters than letters and digits as one underscore."""
    return re.sub(r"[\W_]+", "_", name.lower())


def report_clashes(table: Table, column: str, problems: Problems) -> None:
    """Refuse names that would share an id, or are too long for one."""
    names: dict[str, str] = {}
    for row, name in table.frame[column].drop_duplicates().items() if table.has(column) else ():
        if (other := names.setdefault(slug(name), name)) != name:
            message = f'"{name}" and "{other}" would both be {slug(name)} in figure ids. Rename one.'
            problems.add("E213", message, table.place(row, column))
        if len(name) > LONGEST:
            problems.add("E213", f"This name is over {LONGEST} characters. Shorten it.", table.place(row, column))
