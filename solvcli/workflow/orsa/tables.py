"""What `solvcli orsa` reads beside the regime's own tables."""

from dataclasses import replace
from functools import cache
from typing import Any

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec, words
from solvcli.inputs.tables.common import CELL
from solvcli.inputs.tables.lines import LINES
from solvcli.shipped import shipped
from solvcli.yaml_files import read_yaml


@cache
def outline() -> dict[str, Any]:
    """The sections and the checklists, each with its topics."""
    return dict(read_yaml(shipped("templates") / "orsa.yaml", "E930"))


def _amount(name: str, help: str, *aliases: str, default: float | None = 0, minimum: float | None = None) -> Column:
    return Column(name, Kind.AMOUNT, help, default=default, minimum=minimum, aliases=aliases)


OF_LINES = (
    _amount("gross_written_premium", "Gross premium written in the year.", "GWP", default=None, minimum=0),
    _amount("commission", "Commission, premium taxes, rebates and refunds.", minimum=0),
    _amount("ceded_premium", "Reinsurance premium, net of its commission.", minimum=0),
    _amount("claims_incurred", "Gross claims incurred, with any change for earlier years.", default=None),
    _amount("claims_paid", "Gross claims paid.", default=None, minimum=0),
    _amount("recoveries_incurred", "Reinsurers' share of the claims incurred."),
    _amount("recoveries_received", "Recoveries received from reinsurers.", minimum=0),
)
PLAN = TableSpec(
    "plan",
    "The business plan: for each year a row for each line, and rows without a line for everything else.",
    (
        Column("year", Kind.INTEGER, "The year in which it ends, such as 2027; or 1, 2, 3.", required=True, minimum=1),
        LINES.column("line"),
        *OF_LINES,
        _amount("life_profit", "Profit of the life business, before the amounts in the other columns.", default=None),
        Column("life_growth", Kind.RATE, "Growth of the life book in the year.", default=0, minimum=-1),
        _amount("expenses", "Expenses paid.", minimum=0),
        _amount("investment_income", "Investment income and gains, less interest paid."),
        _amount("tax", "Tax paid."),
        _amount("dividend", "Dividends paid.", "dividends", minimum=0),
        _amount("new_capital", "Capital paid in.", minimum=0),
        CELL,
    ),
    aliases=("business plan",),
)
ITEMS = (
    Column(
        "target_ratio", Kind.RATE, "The cover that the board means to keep, such as 150%.", minimum=0.01, maximum=20
    ),
    Column("own_capital_requirement", Kind.AMOUNT, "The capital that the insurer itself finds it needs.", minimum=0),
)


def assessment() -> TableSpec:
    topics = [topic for group in outline().values() for part in group.values() for topic in part["topics"]]
    answers = {"yes": ("met",), "no": ("not met",), "partly": ("in part",), "not_relevant": ("does not apply",)}
    return TableSpec(
        "assessment",
        "The insurer's own words for the ORSA or OSCA. Several rows of one topic are its paragraphs.",
        (
            Column("topic", Kind.CHOICE, "A heading or a checklist item.", required=True, choices=words(*topics)),
            Column("met", Kind.CHOICE, "For a checklist item, whether it is met.", choices=answers),
            Column("text", Kind.TEXT, "The narrative, or the evidence."),
        ),
        aliases=("orsa", "osca"),
    )


def schema_with_plan(schema: Schema) -> Schema:
    """The plan names lines and cells as the regime's own tables do."""
    plan, names = PLAN, {table.name for table in schema.tables}
    if "lines" in names:
        plan = plan.plus(replace(schema.table("lines").column("line"), required=False))
    if "cells" in names:
        plan = plan.plus(replace(CELL, refers_to=("cells", "cell")))
    return schema.merged(Schema(ITEMS, (plan, assessment())))
