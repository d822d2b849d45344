"""A figure's tree, from result.json alone."""

from collections.abc import Mapping
from typing import Any

from rich.text import Text
from rich.tree import Tree

from solvcli.figures.expr import Unit
from solvcli.figures.spelling import shown
from solvcli.outputs.console import text
from solvcli.problems import did_you_mean, refusal

Record = Mapping[str, Any]
MOST_VALUES = 12


def figure_id(record: Record, asked: str) -> str:
    ids = {id.lower(): id for id in record["figures"]}
    if (wanted := asked.lower().removeprefix("fig.")) not in ids:
        hint = did_you_mean(asked, record["figures"]) or " Leave the figure out to list them all."
        raise refusal("E232", f'This run has no figure "{asked}".{hint}')
    return ids[wanted]


def figures_below(record: Record, id: str) -> dict[str, Any]:
    """A figure and every figure under it."""
    found, pending = {}, [id]
    while pending:
        if (current := pending.pop()) not in found:
            found[current] = record["figures"][current]
            pending += reversed(found[current].get("uses", ()))
    return found


class Explanation:
    def __init__(self, record: Record, depth: int, rows: int) -> None:
        self.record, self.depth, self.rows = record, depth, rows
        self._parameters = {(each["id"], each["label"]): each for each in record.get("parameters", ())}
        self._told: set[Any] = set()

    def tree(self, id: str, level: int = 0) -> Tree:
        figure = self.record["figures"][id]
        head = Text.assemble(
            text(figure["label"], "bold"),
            text(f" = {_value(figure['value'], figure.get('unit'))}", "bold cyan"),
            text(f"  {figure['rule']}  [{id}]", "dim"),
        )
        if "supplied" in figure:
            head.append(text(f"\nsupplied: {figure['supplied']}", "yellow"))
        if level > self.depth or not self._is_new(id):
            return Tree(head)
        if "formula" in figure:
            head.append(text(f"\n= {figure['formula']}\n= {figure['working']}"))
        tree = Tree(head, guide_style="dim")
        for cell in figure.get("inputs", ()):
            tree.add(text(f"{cell['label']} = {_value(cell['value'], cell['unit'])}  {cell['place']}", "green"))
        for parameter in figure.get("parameters", ()):
            tree.add(text(f"{parameter['label']}{self._values(parameter)}  {parameter['rule']}", "magenta"))
        tree.children += [self._rows(rows) for rows in figure.get("rows", ())]
        tree.children += [self.tree(used, level + 1) for used in figure.get("uses", ())]
        return tree

    def _is_new(self, key: Any) -> bool:
        is_new = key not in self._told
        self._told.add(key)
        return is_new

    def _values(self, parameter: Record) -> str:
        if "value" in parameter:
            return f" = {_value(parameter['value'], parameter['unit'])}"
        table = self._parameters.get((parameter["id"], parameter["label"]), {"values": {}})
        values = table["values"]
        if not 0 < len(values) <= MOST_VALUES or any(isinstance(value, list) for value in values.values()):
            return ""
        return ": " + ", ".join(f"{key} {_value(value, table['unit'])}" for key, value in values.items())

    def _rows(self, rows: Record) -> Tree:
        largest, steps = rows["largest"][: self.rows], rows["steps"]
        counted = (
            f"the {len(largest)} largest of {rows['count']:,} rows" if len(largest) < rows["count"] else "all rows"
        )
        head = text(f"{rows['of']} in {rows['workings']}, {counted}")
        for step in steps:
            if self._is_new((rows["workings"], step["label"])):
                head.append(text(f"\n{step['label']} = {step['formula']}  {step['rule']}".rstrip(), "dim"))
        tree = Tree(head, guide_style="dim")
        for row in largest:
            line = text(f"{_value(row['value'], rows['unit'])}  {row['name']}  {row['place']}", "green")
            cells = (f"{name}: {_value(value, None)}" for name, value in row["cells"].items())
            worked = (f"{s['label']}: {_value(v, s['unit'])}" for s, v in zip(steps, row["steps"], strict=True) if v)
            for words in filter(None, ("; ".join(cells), "; ".join(worked))):
                line.append(text(f"\n{words}", "not bold dim default"))
            tree.add(line)
        return tree


def _value(value: Any, unit: str | None) -> str:
    return shown(value, Unit(unit or "number"), exact=True)
