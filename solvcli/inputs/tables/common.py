"""The entity items and small tables of every regime."""

from solvcli.inputs.schema import Column, Kind, TableSpec

ENTITY_ITEMS = (
    Column(
        "name",
        Kind.TEXT,
        "The insurer's name.",
        required=True,
        aliases=("company", "company name", "insurer", "insurer name", "entity name"),
    ),
    Column(
        "valuation_date",
        Kind.DATE,
        "The date of the balance sheet.",
        required=True,
        aliases=("year end", "balance sheet date", "reporting date", "as at", "as at date"),
    ),
    Column(
        "reporting_currency",
        Kind.CURRENCY,
        "The currency of every amount.",
        required=True,
        aliases=("currency", "reporting ccy", "base currency"),
    ),
)

CELL = Column("cell", Kind.TEXT, "The protected cell, or the core, that the row belongs to.")
TREATY = Column("treaty", Kind.TEXT, "The treaty that the row belongs to.")

FX_RATES = TableSpec(
    "fx_rates",
    "Exchange rates, for local values and for thresholds that the law states in another currency.",
    (
        Column("currency", Kind.CURRENCY, "The other currency.", required=True, unique=True, aliases=("ccy",)),
        Column(
            "rate",
            Kind.NUMBER,
            "Reporting currency for one unit of it.",
            required=True,
            minimum=1e-12,
            aliases=("fx rate", "exchange rate"),
        ),
    ),
    aliases=("fx", "exchange rates"),
)

SUPPLIED = TableSpec(
    "supplied",
    "Capital figures computed elsewhere, each of which replaces ours.",
    (
        Column("figure", Kind.TEXT, "The figure's id, such as market.spread.", required=True),
        Column("value", Kind.AMOUNT, "Its value.", required=True),
        Column("source", Kind.TEXT, "The model or report that it comes from."),
        Column(
            "regime",
            Kind.CHOICE,
            "The command that it is for, where one workbook serves several; empty is whichever is run.",
            choices={"pcr": ("Guernsey",), "scr": ("eu", "Solvency II"), "finite": (), "reserves": ()},
        ),
        CELL,
    ),
)
