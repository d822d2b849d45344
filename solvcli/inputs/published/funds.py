"""Whether a published list of holdings is the insurer's own assets or the contents of a fund that it holds."""

from collections.abc import Iterable
from pathlib import PurePath

from solvcli.inputs.context import Context
from solvcli.inputs.names import Vocabulary, name_key
from solvcli.inputs.published.coded import texts
from solvcli.inputs.sheet import Sheet
from solvcli.problems import refusal

ASSETS, LOOK_THROUGH = "assets", "look_through"


def funds_held(context: Context) -> dict[str, str]:
    """The names by which rows of the assets, or of funds, can refer to a fund; by their `name_key`."""
    held: dict[str, str] = {}
    for raw in (raw for table in (ASSETS, LOOK_THROUGH) for raw in context.raws.get(table, ())):
        classes = Vocabulary((name, word) for word, names in _fund_words(context) for name in (word, *names))
        taught = context.map.words_for(raw.table, "class")
        kinds = texts(raw, "class")
        funds = {kind for kind in set(kinds) if classes.get(taught.get(name_key(kind), kind))}
        links = texts(raw, "fund" if raw.table == ASSETS else "holds_fund")
        for kind, link, id, name in zip(kinds, links, texts(raw, "id"), texts(raw, "name"), strict=True):
            for text in [link] if link else (id, name) if kind in funds else ():
                held.setdefault(name_key(text), text)
                held.setdefault(name_key(text.removeprefix("ISIN/")), text)  # as S.06.02 writes a code
    held.pop("", None)
    return held


def _fund_words(context: Context) -> list[tuple[str, tuple[str, ...]]]:
    return [("fund", context.schema.table(ASSETS).column("class").choices.get("fund", ()))]


def held_as(names: Iterable[str], held: dict[str, str]) -> str | None:
    return next((held[name_key(name)] for name in names if name_key(name) in held), None)


def destination(sheet: Sheet, is_held: bool, names: list[str], context: Context) -> str:
    """As the map or the name says; else a fund's contents if an asset names it; else assets, if no fund could."""
    titles = (sheet.title, sheet.file, PurePath(sheet.file).stem)
    specs = [spec for spec in context.schema.tables if spec.name in (ASSETS, LOOK_THROUGH)]
    tables = Vocabulary((spec.name, spec.name) for spec in specs)
    for title in (context.map.table_for(*titles), *titles):
        if title and (table := tables.get(title)):
            return table
    if not context.wants(LOOK_THROUGH) or not (is_held or context.raws.get(ASSETS)):
        return ASSETS
    if is_held:
        return LOOK_THROUGH
    if funds_held(context):
        message = f'No asset names the fund "{names[0]}". If you hold it, write that in the holding\'s column fund.'
        advice = "If these are your own holdings, name the file assets, or map it to assets in a --map file."
        raise refusal("E108", f"{message} {advice}", sheet.place())
    message = "No asset is a fund, so these holdings are added to your own assets at their full value."
    context.decide("sheet", message, sheet.place(), warning=True)
    return ASSETS
