"""The way in: files, folders or DataFrames to a Dataset."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from solvcli.inputs.context import Context
from solvcli.inputs.dataset import Dataset, Entity, InputFile
from solvcli.inputs.entity import read_entity
from solvcli.inputs.mapping import load_map
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.references import check_references, check_unique, unify_spellings
from solvcli.inputs.schema import Schema
from solvcli.inputs.sheet import RawTable
from solvcli.inputs.stacking import stack
from solvcli.inputs.survey import Input, Survey
from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.progress import working

__all__ = ["Input", "read"]


def read(inputs: Sequence[Input], schema: Schema, options: ReadOptions, problems: Problems) -> Dataset:
    """Read what the schema names. Faults are added to `problems`, and a faulty cell is left empty."""
    context = Context(schema, options, problems, load_map(options.mapping, schema, problems), Entity(schema, {}, {}))
    survey = Survey(context)
    with working("Reading the inputs"), ThreadPoolExecutor(1) as background:
        try:
            survey.add(inputs)
            digests = [(document, background.submit(document.sha256)) for document in survey.used]
            read_entity(survey.entity_sheets, context, unreadable="entity" in survey.unreadable)
            tables = _tables(survey, context)
        finally:
            for document in survey.opened:
                document.close()
        unify_spellings(tables, context)
        for table in tables.values():
            check_unique(table, context)
        check_references(tables, context, survey.unreadable)
        files = tuple(InputFile(each.name, each.path.as_posix(), digest.result()) for each, digest in digests)
    unrecognised = tuple(dict.fromkeys(context.unrecognised))
    return Dataset(schema, context.entity, tables, files, tuple(context.decisions), unrecognised)


def _tables(survey: Survey, context: Context) -> dict[str, Table]:
    raws: dict[str, list[RawTable]] = {}
    for place, job in survey.jobs:
        with survey.guarded(place):
            for raw in job():
                raws.setdefault(raw.table, []).append(raw)
    tables = {}
    for spec in context.schema.tables:
        if spec.name in raws:
            tables[spec.name] = stack(spec, raws[spec.name], context)
        if spec.required and spec.name not in survey.unreadable and not len(tables.get(spec.name, ())):
            if spec.name in raws:
                context.problems.add(
                    "E102", f"The table {spec.name} has no rows. Fill it in.", raws[spec.name][0].place
                )
            else:
                advice = f"Add a sheet or file named {spec.name}, or name yours in a --map file."
                context.problems.add("E102", f"The table {spec.name} is missing. {advice}")
    return tables
