"""The three ways in for life business: policies, cash flows from another model, and the actuary's stress results."""

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec
from solvcli.inputs.tables.common import CELL, TREATY

PRODUCT_TYPES = {
    "term": ("term assurance", "level term", "term life"),
    "whole_life": ("whole of life",),
    "endowment": ("endowment assurance",),
    "annuity": ("annuities", "immediate annuity", "deferred annuity"),
    "critical_illness": ("CI",),
    "income_protection": ("IP", "PHI", "disability income"),
    "unit_linked": ("UL", "linked"),
    "with_profits": ("with profit", "participating"),
}
ACCIDENT_BENEFITS = {
    "permanent_disability_benefit": "permanent disability",
    "ten_year_disability_benefit": "disability that lasts ten years",
    "twelve_month_disability_benefit": "disability that lasts twelve months",
    "medical_benefit": "medical treatment",
}
TIMES_A_YEAR = {
    **dict.fromkeys(("yearly", "annual", "annually"), "1"),
    **dict.fromkeys(("half-yearly", "half yearly", "semi-annual", "semiannual", "semi-annually"), "2"),
    "quarterly": "4",
    "monthly": "12",
}
OLDEST = 150  # bounds ages and terms, so that a year typed as an age is refused

LIFE_ITEMS = (
    Column("expense_inflation", Kind.RATE, "Yearly inflation of expenses and indexed annuities.", minimum=-0.5),
    Column(
        "steps_per_year",
        Kind.INTEGER,
        "Projection steps a year: 12 or 1.",
        default=12,
        minimum=1,
        maximum=12,
        named_numbers=TIMES_A_YEAR,
    ),
    Column(
        "claim_timing",
        Kind.CHOICE,
        "When in a step its claims are paid.",
        default="end",
        choices={"end": (), "mid": ("middle",), "start": ("beginning",)},
    ),
    Column("projection_years", Kind.INTEGER, "Years after which the projection stops; empty is no limit.", minimum=1),
    Column(
        "curve", Kind.TEXT, "Columns of EIOPA's workbook, as in Euro with VA, USD; empty is the reporting currency."
    ),
    Column("select_ages", Kind.TEXT, "How SOA select rows are aged: entry or attained, or a list as in AM92=attained."),
)

_SEX = Column("sex", Kind.CHOICE, "M or F.", choices={"M": ("male",), "F": ("female",)}, aliases=("gender",))
_CURRENCY = Column(
    "currency", Kind.CURRENCY, "What it is denominated in; empty is the reporting currency.", aliases=("ccy",)
)

CURVES = TableSpec(
    "curves",
    "Risk-free spot rates, linear between the terms and flat outside them.",
    (
        Column("term", Kind.NUMBER, "Years.", required=True, minimum=0, aliases=("maturity", "tenor", "term years")),
        Column("rate", Kind.RATE, "Annual effective spot rate.", required=True, minimum=-0.5, aliases=("spot rate",)),
        Column("currency", Kind.CURRENCY, "Empty serves each currency that has no curve of its own.", aliases=("ccy",)),
    ),
    aliases=("curve", "yield curve", "spot curve"),
)

DECREMENTS = TableSpec(
    "decrements",
    "Yearly rates of death, illness, recovery and lapse. An empty age, duration or sex means any.",
    (
        Column("table", Kind.TEXT, "The name by which products use it.", required=True),
        Column("age", Kind.INTEGER, "Attained age.", minimum=0, maximum=OLDEST),
        Column(
            "duration",
            Kind.INTEGER,
            "Completed policy years, from 0; for recovery, years in claim. The highest serves all later ones.",
            minimum=0,
            maximum=OLDEST,
        ),
        _SEX,
        Column("rate", Kind.RATE, "The yearly probability.", required=True, minimum=0, maximum=1, aliases=("qx",)),
    ),
)


def _share(name: str, help: str, default: float = 0, maximum: float | None = None) -> Column:
    return Column(name, Kind.RATE, help, default=default, minimum=0, maximum=maximum)


PRODUCTS = TableSpec(
    "products",
    "The terms and assumptions of each life product.",
    (
        Column("product", Kind.TEXT, "Its name.", required=True, unique=True),
        Column("type", Kind.CHOICE, "What it pays.", required=True, choices=PRODUCT_TYPES, aliases=("product type",)),
        Column("mortality", Kind.RATE_OR_NAME, "A table in decrements, or a flat yearly rate."),
        Column("morbidity", Kind.RATE_OR_NAME, "Diagnosis or inception of disability: a table or a flat yearly rate."),
        Column("recovery", Kind.RATE_OR_NAME, "Recovery from disability: a table or a flat yearly rate."),
        Column("lapse", Kind.RATE_OR_NAME, "A table in decrements, or a flat yearly rate."),
        _share("mortality_factor", "Multiplies the mortality rates, before any stress.", 1, 10),
        Column("expense", Kind.AMOUNT, "Yearly expense of one policy, in today's money.", default=0, minimum=0),
        _share("investment_expense", "Yearly expense as a share of the unit fund."),
        _share("initial_commission", "Share of the premiums of policy year 1.", maximum=3),
        _share("renewal_commission", "Share of later premiums."),
        _share("reinsured_share", "Share of premiums and benefits that is ceded.", maximum=1),
        Column("retail", Kind.FLAG, "It is sold to individuals.", default=True),
        Column("risk_group", Kind.TEXT, "The group that shares its overheads."),
        Column("accelerated", Kind.FLAG, "Critical illness cover that also pays on death."),
        _share("bonus_rate", "With-profits: yearly compound bonus on the sum assured and declared bonus."),
        _share("allocation", "Unit-linked: share of each premium that buys units.", 1, 2),
        _share("management_charge", "Unit-linked: yearly share of the fund."),
        Column("policy_fee", Kind.AMOUNT, "Unit-linked: yearly fee taken from the fund.", default=0, minimum=0),
        _share("fund_commission", "Unit-linked: yearly share of the fund, paid by the insurer."),
        _share("surrender_penalty", "Unit-linked: share of the fund that is kept on lapse.", maximum=1),
    ),
)


def _amount(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0, aliases=aliases)


def _years(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.NUMBER, help, minimum=0, maximum=OLDEST, aliases=aliases)


POLICIES = TableSpec(
    "policies",
    "Policies in force, or model points. Amounts are for one policy, in the reporting currency.",
    (
        Column("id", Kind.TEXT, "Your reference.", unique=True, aliases=("policy id", "policy number", "policy no")),
        Column("product", Kind.TEXT, "Its row in products.", required=True, refers_to=("products", "product")),
        _SEX,
        _years("entry_age", "Age last birthday at the start of the policy.", "age at entry", "issue age"),
        Column(
            "months_in_force",
            Kind.INTEGER,
            "Completed months since the start; empty is 0.",
            minimum=0,
            maximum=1800,
            aliases=("duration months", "duration in months", "months elapsed"),
        ),
        Column("date_of_birth", Kind.DATE, "In place of entry_age.", aliases=("dob", "birth date")),
        Column("start_date", Kind.DATE, "In place of months_in_force.", aliases=("issue date", "commencement date")),
        _years("term_years", "The whole term from the start; empty is for life.", "policy term", "term"),
        Column("count", Kind.NUMBER, "Policies in this row.", default=1, minimum=0, aliases=("policy count",)),
        _amount("sum_assured", "Paid on death, diagnosis or maturity.", "sum insured", "face amount"),
        _amount("premium", "Yearly premium.", "annual premium"),
        Column(
            "premium_frequency",
            Kind.INTEGER,
            "Instalments a year: 1, 2, 3, 4, 6 or 12, or a word such as monthly.",
            default=12,
            minimum=0,
            named_numbers=TIMES_A_YEAR,
        ),
        _years("premium_years", "Years from the start for which premiums are due; empty is throughout."),
        _amount("annuity", "Yearly annuity or disability income, at its level on the valuation date."),
        Column("escalation", Kind.RATE_OR_NAME, "Rise in the annuity on each anniversary: a rate, or inflation."),
        _years("deferred_years", "Years from the start until an annuity is first paid."),
        _years("guaranteed_years", "Years from the first payment for which an annuity is paid even after death."),
        Column("in_claim", Kind.FLAG, "Income protection: the life is disabled now."),
        Column("months_in_claim", Kind.INTEGER, "Completed months of that claim.", minimum=0, maximum=1800),
        _amount("declared_bonus", "With-profits: bonus declared so far."),
        _amount("fund_value", "Unit-linked: the value of its units.", "unit fund"),
        _amount("withdrawal", "Unit-linked: regular yearly withdrawal from the fund."),
        _amount("surrender_value", "Paid on lapse today; empty is nothing."),
        *(_amount(name, f"Paid on {event} after an accident.") for name, event in ACCIDENT_BENEFITS.items()),
        _CURRENCY,
        TREATY,
        CELL,
    ),
    aliases=("model points", "in force"),
    copied=False,
)

CASH_FLOWS = TableSpec(
    "cash_flows",
    "Net outgo from another model, to be discounted here.",
    (
        Column("time", Kind.NUMBER, "Years from the valuation date.", required=True, minimum=0, maximum=1000),
        Column("amount", Kind.AMOUNT, "Expected outgo less income, with expected inflation.", required=True),
        _CURRENCY,
        Column("index_linked", Kind.FLAG, "It rises with inflation. Rows that name a stress already include its rise."),
        Column("stress", Kind.TEXT, "The stress in which these rows replace the base; empty is the base."),
        TREATY,
        CELL,
    ),
)

STRESS_RESULTS = TableSpec(
    "stress_results",
    "Effects from your own model. They add to those that are computed here.",
    (
        Column("stress", Kind.TEXT, "The stress's name.", required=True),
        Column("asset_change", Kind.AMOUNT, "Positive for a rise in assets."),
        Column("liability_change", Kind.AMOUNT, "Positive for a rise in liabilities."),
        Column("description", Kind.TEXT, "What it covers, such as a management action or a hedge."),
        TREATY,
        CELL,
    ),
)

LIFE = Schema(LIFE_ITEMS, (POLICIES, PRODUCTS, CURVES, DECREMENTS, CASH_FLOWS, STRESS_RESULTS))
"""To be merged into the schema of every regime that values life business."""
