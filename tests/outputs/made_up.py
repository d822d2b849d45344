"""A result that belongs to no regime, with every kind of block, for tests of the outputs."""

from datetime import date

from solvcli.figures.checks import Check, Status
from solvcli.figures.expr import Const, Figure, Unit
from solvcli.figures.factors import Factors
from solvcli.figures.layout import Chart, Grid, Line, Listing, Note, Part, Statement, Statements
from solvcli.figures.result import Presentation, Result
from solvcli.inputs.dataset import Dataset, Decision, Entity, InputFile
from solvcli.inputs.schema import Schema
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.problems import Place
from solvcli.rules.ruleset import Entry, Percent, Ruleset


def figure(id, label, value, unit=Unit.AMOUNT, supplied=None):
    return Figure(id, Const(value), "para 7", label, unit, supplied)


def made_up_result(text="Harbour Insurance Limited", blocks=(), template="report.html"):
    """`text` stands wherever a user's own words can."""
    market = figure("market", "Market risk", 1_234_567.4)
    storm = figure("storm", "Storm risk", 800_000, supplied=text)
    credit = figure("diversification", "Diversification", -434_567.4)
    total = figure("requirement", "Capital requirement", 1_600_000)
    ratio = figure("ratio", "Cover", 0.875, Unit.RATIO)
    steps = [market, storm, credit, total]
    listing = Listing("Capital", [*(Line(step, 1) for step in steps[:3]), Line(total, total=True), Line(ratio)])
    waterfall = Chart("Build-up", "waterfall", [step.label for step in steps], {"Capital": steps}, totals=[3])
    detail = [
        Grid(
            "Holdings", ("Holding", "Value", "Share"), [(text, 250.5, 0.25), ("Total", storm, 1)], {2: Unit.RATIO}, True
        ),
        Statements("Statements", [Statement("Auditor", text, "para 9")]),
        Note(text),
        Chart("Cover", "bars", [text], {"Cover": [ratio]}, Unit.RATIO, marks={"Minimum": 1, "Early warning": 1.05}),
        *blocks,
    ]
    parts = [Part("Detail", detail), Part("Workings", [Note("Only in the workbook")], in_report=False)]
    shown = Presentation(
        "Capital return", "Cover is short.", [total, storm, ratio], [listing, waterfall], parts, template=template
    )
    schema = Schema(items=ENTITY_ITEMS, tables=())
    items = {"name": text, "valuation_date": date(2031, 12, 31), "reporting_currency": "GBP"}
    data = Dataset(
        schema,
        Entity(schema, items, {}, {"name": text}),
        {},
        (InputFile("in.xlsx", "in.xlsx", "ab" * 32),),
        (Decision("unit", "Amounts were read as thousands.", Place("in.xlsx", "Assets")),),
    )
    entry = Entry("storm.factor", "Storm factor", "para 8", Percent(0.125), "unconfirmed", "From a summary")
    ruleset = Ruleset(
        "made-2030", "Made-up Rules", "made", "draft", "", None, None, "Never adopted.", {}, {}, "cd" * 32
    )
    checks = [
        Check("balance", "The balance sheet balances", Status.PASSED),
        Check("cover", "Resources cover the requirement", Status.FAILED, "Short by 200,000.", "para 3"),
        Check("names", "Names are known", Status.WARNING, text),
        Check("prior", "Last year agrees", Status.NOT_RUN, "No earlier return was given."),
    ]
    figures = {one.id: one for one in (*steps, ratio)}
    readings, defaults = {"4": "Cash is not a bond."}, ["tax_rate is taken as nil."]
    return Result(
        "made", data, ruleset, figures, checks, readings, defaults, [Factors(entry, {"": entry.value})], shown
    )
