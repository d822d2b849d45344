"""The way in: files, folders or DataFrames to a Dataset."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from solvcli.inputs.context import Context
from solvcli.inputs.control import record_control_totals
from solvcli.inputs.dataset import Dataset, Entity, InputFile
from solvcli.inputs.doubts import check_doubts
from solvcli.inputs.entity import read_entity
from solvcli.inputs.mapping import load_map
from solvcli.inputs.options import ReadOptions
from solvcli.inputs.references import check_references, check_unique, unify_spellings
from solvcli.inputs.schema import Schema
from solvcli.inputs.stacking import stack
from solvcli.inputs.survey import Input, Survey
from solvcli.inputs.table import Table
from solvcli.problems import Problems
from solvcli.progress import working

__all__ = ["Input", "names_given", "read"]


def read(inputs: Sequence[Input], schema: Schema, options: ReadOptions, problems: Problems) -> Dataset:
    """Read what the schema names. Faults are added to `problems`, and a faulty cell is left empty."""
    context = _context(schema, options, problems)
    survey = Survey(context)
    with working("Reading the inputs"), ThreadPoolExecutor(1) as background:
        try:
            survey.add(inputs)
            digests = [(document, background.submit(document.sha256)) for document in survey.used]
            returns = frozenset(document.name for document in survey.used if document.is_return)
            read_entity(survey.entity_sheets, context, unreadable="entity" in survey.unreadable)
            tables = _tables(survey, context)
        finally:
            survey.close()
        unify_spellings(tables, context)
        for table in tables.values():
            check_unique(table, context)
            record_control_totals(table, context)
            check_doubts(table, context)
        check_references(tables, context, survey.unreadable)
        files = tuple(InputFile(each.name, each.path.as_posix(), digest.result()) for each, digest in digests)
    unrecognised = tuple(dict.fromkeys(context.unrecognised))
    return Dataset(schema, context.entity, tables, files, tuple(context.decisions), unrecognised, options, returns)


def names_given(inputs: Sequence[Input], schema: Schema, options: ReadOptions) -> tuple[set[str], set[str]]:
    """The tables that have rows and the entity items that have values, found without reading the tables."""
    survey = Survey(context := _context(schema, options, Problems()))
    try:
        survey.add(inputs)
        entity = read_entity(survey.entity_sheets, context)
    finally:
        survey.close()
    return {job.tables[0] for job in survey.jobs if job.has_rows}, {
        *entity.values,
        *(entity.places.keys() & entity.faulty),
    }


def _context(schema: Schema, options: ReadOptions, problems: Problems) -> Context:
    return Context(schema, options, problems, load_map(options.mapping, schema, problems), Entity(schema, {}, {}))


def _tables(survey: Survey, context: Context) -> dict[str, Table]:
    for job in sorted(survey.jobs, key=lambda job: job.turn):
        with survey.guarded(job.place, job.tables):
            for raw in job.read():
                context.raws.setdefault(raw.table, []).append(raw)
    tables = {}
    for spec in context.schema.tables:
        raws = context.raws.pop(spec.name, [])
        if raws:
            tables[spec.name] = stack(spec, raws, context)
        if not spec.required or spec.name in survey.unreadable or len(tables.get(spec.name, ())):
            continue
        if raws:
            context.problems.add("E102", f"The table {spec.name} has no rows. Fill it in.", raws[0].place)
        else:
            near = [each.text for each in context.unrecognised if each.kind == "sheet" and each.guess == spec.name]
            advice = f'If it is "{near[0]}", rename that' if near else f"Add a sheet or file named {spec.name}"
            context.problems.add("E102", f"The table {spec.name} is missing. {advice}, or use a --map file.")
    return tables
