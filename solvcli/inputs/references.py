"""The user's own names across tables: one spelling each, none repeated where it must be unique, none unknown."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from solvcli.inputs.cells import fingerprints
from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Entity
from solvcli.inputs.names import name_key
from solvcli.inputs.schema import Column, Kind
from solvcli.inputs.table import Table
from solvcli.inputs.values.field import LISTED_WORDS, listed, quoted
from solvcli.inputs.values.words import categorical, is_rate
from solvcli.problems import did_you_mean

# Columns of one name share their spellings. These share another's.
_SAME_NAMES = {"holds_fund": "fund", "counterparty_group": "counterparty"}
_PROSE = {"source", "text", "note", "notes", "description", "comment", "figure"}


def _name_columns(table: Table) -> Iterator[Column]:
    for column in table.spec.columns:
        is_name = column.kind in (Kind.TEXT, Kind.RATE_OR_NAME) and column.name not in _PROSE
        if is_name and table.has(column.name) and isinstance(table.frame[column.name].dtype, pd.CategoricalDtype):
            yield column


def _words(table: Table, name: str) -> list[str]:
    if not table.has(name):
        return []
    values = table.frame[name]
    return list((values.cat.categories if isinstance(values.dtype, pd.CategoricalDtype) else values.unique()).tolist())


def _family(column: Column) -> str:
    if column.refers_to:
        return column.refers_to[1]
    return "table" if column.kind is Kind.RATE_OR_NAME else _SAME_NAMES.get(column.name, column.name)


def unify_spellings(tables: dict[str, Table], context: Context) -> None:
    """Give names that differ only in case or spacing one spelling: as where they are defined, or the commonest."""
    columns = [(table, column) for table in tables.values() for column in _name_columns(table)]
    spellings: dict[str, dict[str, str]] = {}
    for target in dict.fromkeys(column.refers_to for _, column in columns if column.refers_to):
        for word in _words(tables[target[0]], target[1]) if target[0] in tables else ():
            spellings.setdefault(target[1], {}).setdefault(name_key(str(word)), str(word))
    for table, column in sorted(columns, key=lambda pair: not (pair[1].unique or pair[1].required)):
        known, words = spellings.setdefault(_family(column), {}), _words(table, column.name)
        keys, codes = [name_key(word) for word in words], table.frame[column.name].cat.codes.to_numpy()
        commonest_first = np.argsort(-np.bincount(codes), kind="stable") if len(set(keys)) < len(keys) else None
        for at in range(len(words)) if commonest_first is None else commonest_first:
            known.setdefault(keys[at], words[at])
        unified = [known[each] for each in keys]
        if unified != words:
            changed = [at for at, word in enumerate(words) if word != unified[at]]
            pairs = listed([f"{quoted(words[at])} as {quoted(unified[at])}" for at in changed], 4)
            place = table.place(int(np.argmax(codes == changed[0])), column.name)
            context.decide("word", f"{column.name}: read {pairs}.", place)
            table.frame[column.name] = categorical(unified, codes)


def check_references(tables: dict[str, Table], context: Context, unreadable: set[str]) -> None:
    def known(target: tuple[str, str]) -> list[str] | None:
        """None where the target cannot be told, and has been reported already if that is a fault."""
        name, column = target
        if not context.wants(name) or name in unreadable:
            return None
        if name not in tables:
            return None if context.schema.table(name).required else []
        if any(column in source.faulty for source in tables[name].sources):
            return None
        return [str(word) for word in _words(tables[name], column)]

    for table in tables.values():
        for column in table.spec.columns:
            if column.refers_to and table.has(column.name) and (names := known(column.refers_to)) is not None:
                _check_column(table, column, names, context)
    _note_funds_not_held(tables, context)
    entity = context.entity
    for item in context.schema.items:
        if item.refers_to and entity.has(item.name) and (names := known(item.refers_to)) is not None:
            context.entity = _checked_item(context.entity, item, names, context)


def _note_funds_not_held(tables: dict[str, Table], context: Context) -> None:
    """A misspelt fund would otherwise lose its parts in silence."""
    parts = tables.get("look_through")
    if not parts or not tables.get("assets"):
        return
    held = set()
    for table, link in ((tables["assets"], "fund"), (parts, "holds_fund")):
        funds = table.take(table.is_in("class", "fund") | table.given(link))
        held |= {name_key(word) for name in (link, "id", "name") for word in funds[name]}
    if unheld := [word for word in _words(parts, "fund") if word and name_key(word) not in held]:
        place = parts.place(int(parts.is_in("fund", *unheld).argmax()), "fund")
        message = f"No asset holds {listed([quoted(word) for word in unheld])}, so those rows are not used."
        context.decide("rows", message, place, warning=True)


def _unknown(column: Column, word: str, names: list[str]) -> str:
    assert column.refers_to
    table, target = column.refers_to
    if not names:
        return f"{column.name} {quoted(word)} refers to the table {table}, which is missing or empty. Add it."
    advice = did_you_mean(word, names[:1000]) or f" Add it there, or use one of: {listed([n for n in names if n])}."
    return f"{column.name} {quoted(word)} is not a {target} in the table {table}.{advice}"


def _is_reference(column: Column, word: str) -> bool:
    return word not in ("", column.default) and not (column.kind is Kind.RATE_OR_NAME and is_rate(word))


def _check_column(table: Table, column: Column, names: list[str], context: Context) -> None:
    present = set(names)
    unknown = [word for word in _words(table, column.name) if word not in present and _is_reference(column, word)]
    groups = [[word] for word in unknown[:LISTED_WORDS]] + [unknown[LISTED_WORDS:]] if names else [unknown]
    values = table.frame[column.name]
    for group in filter(None, groups):
        rows = table.is_in(column.name, *group)
        table.report(context.problems, rows, column.name, "E108", lambda row: _unknown(column, values.iloc[row], names))


def _checked_item(entity: Entity, item: Column, names: list[str], context: Context) -> Entity:
    word = entity[item.name]
    spelt = {name_key(name): name for name in names}.get(name_key(word))
    if spelt is None and _is_reference(item, word):
        context.problems.add("E108", _unknown(item, word, names), entity.place(item.name))
    return replace(entity, values={**entity.values, item.name: spelt or word})


def _all_differ(values: pd.Series) -> bool:
    """A quick proof, for millions of ids, that none repeats. False only means that it could not be shown."""
    if not isinstance(values.dtype, pd.StringDtype):
        return False
    text = pa.array(values)
    chunks = text.chunks if isinstance(text, pa.ChunkedArray) else [text]
    prints = np.concatenate([fingerprints(chunk.cast(pa.string())) for chunk in chunks])
    prints.sort()
    return bool((prints[1:] != prints[:-1]).all())


def check_unique(table: Table, context: Context) -> None:
    for column in table.spec.columns:
        if column.unique and table.has(column.name) and not _all_differ(table.frame[column.name]):
            keys = [column.name, *(["cell"] if table.has("cell") and column.name != "cell" else [])]
            repeated = table.frame.duplicated(keys).to_numpy() & table.given(column.name)
            shared = np.array([source.shared_ids for source in table.sources])[table.source_of_row]
            if column.name == "id" and (repeated & shared).any():
                _number_repeats(table, repeated & shared, context)
                repeated &= ~shared
            if repeated.any():
                _report_repeats(table, keys, repeated, context)


def _number_repeats(table: Table, rows: NDArray[np.bool_], context: Context) -> None:
    """A security may be held twice. Its later rows get ids of their own, and still name the same fund."""
    ids, place = table.frame["id"], table.place(int(rows.argmax()), "id")
    if (funds := rows & table.is_in("class", "fund")).any() and any(c.name == "fund" for c in table.spec.columns):
        table.frame["fund"] = pd.Categorical(np.where(funds & ~table.given("fund"), ids, table["fund"]))
    table.frame["id"] = ids.where(~rows, ids + " (" + (ids.groupby(ids).cumcount() + 1).astype("str") + ")")
    message = f"{rows.sum():,} row(s) repeat a security, the first {quoted(ids[rows].iloc[0])}. Each is counted."
    context.decide("rows", message, place, warning=True)


def _report_repeats(table: Table, keys: list[str], repeated: NDArray[np.bool_], context: Context) -> None:
    name = keys[0]

    def message(row: int) -> str:
        same = np.logical_and.reduce([(table.frame[key] == table.frame[key].iloc[row]).to_numpy() for key in keys])
        value = table.frame[name].iloc[row]
        shown = quoted(f"{value:g}" if isinstance(value, float) else str(value))
        first = table.place(int(same.argmax()), name)
        return f"{name} {shown} is already used at {first}. Remove the row if it is a copy, or give it its own {name}."

    table.report(context.problems, repeated, name, "E107", message)
