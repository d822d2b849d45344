"""What `solvcli pcr` reads."""

from dataclasses import replace

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec, words
from solvcli.inputs.tables import balance_sheet
from solvcli.inputs.tables.common import CELL, ENTITY_ITEMS, FX_RATES, SUPPLIED
from solvcli.inputs.tables.life import LIFE
from solvcli.inputs.tables.lines import LINES

_SIDES = {"general": ("non-life",), "life": ("long term",)}
_CATEGORIES = ("life insurer", "life reinsurer", "general insurer", "general reinsurer", "captive", "special purpose")
_CATEGORY = Column(
    "category",
    Kind.INTEGER,
    "1 life insurer, 2 life reinsurer, 3 general insurer, 4 general reinsurer, 5 captive, 6 special purpose (para 6).",
    minimum=1,
    maximum=6,
    named_numbers={
        word: str(number)
        for number, name in enumerate(_CATEGORIES, 1)
        for word in (name, f"{number} {name}", f"category {number}", f"cat {number}", f"category {number} {name}")
    },
)
_BUSINESS = Column(
    "business",
    Kind.CHOICE,
    "What it writes; empty is life for categories 1 and 2, and otherwise general.",
    choices={**_SIDES, "composite": ()},
)
_ADJUSTMENTS = (
    Column("pcr_adjustment", Kind.AMOUNT, "Added to the PCR by the Commission (para 48b).", default=0),
    Column("pcr_resources_adjustment", Kind.AMOUNT, "Deducted from resources by the Commission (para 22c).", default=0),
    Column("mcr_resources_adjustment", Kind.AMOUNT, "Added to MCR resources by the Commission (para 23c).", default=0),
)

ITEMS = (
    *ENTITY_ITEMS,
    replace(_CATEGORY, help=f"{_CATEGORY.help} Needed unless there is a cells table."),
    _BUSINESS,
    Column("paid_up_share_capital", Kind.AMOUNT, "For the test of para 10.", minimum=0, aliases=("share capital",)),
    Column("accounting_standard", Kind.TEXT, "IFRS, UK GAAP or US GAAP (para 182)."),
    Column(
        "capital_floor", Kind.AMOUNT, "A floor set by the Commission, in the reporting currency (12 iv).", minimum=0
    ),
    *_ADJUSTMENTS,
    Column(
        "pcr_method",
        Kind.CHOICE,
        "The standard formula to use; eu takes the Solvency II SCR (para 51).",
        default="guernsey",
        choices={"guernsey": ("standard",), "eu": ("Solvency II",)},
    ),
    Column(
        "composite_method",
        Kind.CHOICE,
        "How the Commission has agreed to join a composite's sides (paras 43, 55).",
        choices=words("sum", "higher", "correlated"),
    ),
    Column("composite_correlation", Kind.RATE, "Between the sides' PCRs, for that method.", minimum=-1, maximum=1),
    Column(
        "liability_discounting",
        Kind.CHOICE,
        "Whether life liabilities follow the assets' yield in the spread stress (para 88).",
        default="risk_free",
        choices=words("risk_free", "asset_yield"),
    ),
    Column("life_written_premium", Kind.AMOUNT, "Last year's gross written life premium (para 201a).", minimum=0),
    Column("domestic_only", Kind.FLAG, "It writes domestic business alone (para 201c)."),
    Column("dormant", Kind.FLAG, "It is dormant (para 200b)."),
    Column(
        "pcr_sufficient_rationale", Kind.TEXT, "Why the board considers the PCR sufficient, if it does (para 200c)."
    ),
    Column(
        "assessment_notified",
        Kind.CHOICE,
        "The own assessment that the Commission has specified in writing, if any (paras 200d, 201).",
        choices={"orsa": (), "osca": (), "neither": ("exempt",)},
    ),
)

_ROW_COLUMNS = (
    Column("basis_adjustment", Kind.FLAG, "No declines an optional adjustment of para 186.", default=True),
    Column("business", Kind.CHOICE, "For a composite, the side that the row belongs to.", choices=_SIDES),
    Column(
        "derivative_type",
        Kind.CHOICE,
        "What kind of derivative it is (paras 192, 193).",
        choices={"exchange_traded": (), "fx_forward": ("currency forward",), "other": ("OTC",)},
    ),
    Column(
        "derivative_purpose",
        Kind.CHOICE,
        "Why the derivative is held.",
        choices=words(
            "index_tracking",
            "capital_protection",
            "efficient_portfolio_management",
            "risk_reduction",
            "currency_hedge",
            "other",
        ),
    ),
    Column("leveraged", Kind.FLAG, "The derivative is leveraged."),
    Column("recognised_bank", Kind.FLAG, "The forward is with a recognised bank."),
    Column("consent", Kind.TEXT, "The reference of the Commission's written consent (para 191)."),
)
_ENCUMBRANCE = Column(
    "encumbrance",
    Kind.CHOICE,
    "What a lien on the asset secures (para 191b).",
    choices={"none": ("no",), **words("insurance_obligation", "derivative", "other")},
)
ASSETS = replace(balance_sheet.ASSETS.plus(*_ROW_COLUMNS, _ENCUMBRANCE), required=True)

CELLS = TableSpec(
    "cells",
    "The core and the cells of a protected cell company. Leave it empty for any other insurer.",
    (
        Column("cell", Kind.TEXT, "Its name, as the other tables use it.", required=True, unique=True),
        Column("kind", Kind.CHOICE, "Exactly one row is the core.", required=True, choices=words("core", "cell")),
        replace(_CATEGORY, required=True),
        _BUSINESS,
        Column("recourse", Kind.FLAG, "The cell has recourse to the core's capital (paras 26, 31)."),
        *_ADJUSTMENTS,
    ),
)

BASIS_ADJUSTMENTS = TableSpec(
    "basis_adjustments",
    "Further adjustments under para 185(d) and (e). They are added to resources, and carry no risk.",
    (
        Column("description", Kind.TEXT, "What it is.", required=True),
        Column("amount", Kind.AMOUNT, "Positive where it raises resources.", required=True),
        CELL,
    ),
)


def _in_cells(table: TableSpec) -> TableSpec:
    has_cells = any(column.name == "cell" for column in table.columns)
    return table.plus(replace(CELL, refers_to=("cells", "cell"))) if has_cells else table


_TABLES = (
    ASSETS,
    replace(balance_sheet.LIABILITIES.plus(*_ROW_COLUMNS), required=True),
    LINES,
    *LIFE.tables,
    balance_sheet.look_through(balance_sheet.ASSETS),
    FX_RATES,
    BASIS_ADJUSTMENTS,
    SUPPLIED,
)
SCHEMA = Schema((*ITEMS, *LIFE.items), (CELLS, *map(_in_cells, _TABLES)))
