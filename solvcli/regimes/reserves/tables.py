"""What `solvcli reserves` reads."""

from dataclasses import replace

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec
from solvcli.inputs.tables import balance_sheet, life
from solvcli.inputs.tables.common import ENTITY_ITEMS, FX_RATES, SUPPLIED


def _amount(name: str, help: str, *aliases: str, default: float | None = None) -> Column:
    return Column(name, Kind.AMOUNT, help, default=default, minimum=0, aliases=aliases)


def _share(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.RATE, help, minimum=0, maximum=1, aliases=aliases)


def _rate(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.RATE, help, minimum=-0.5, aliases=aliases)


def _shock(name: str, what: str) -> Column:
    return Column(name, Kind.RATE, f"Resilience: the change in {what} Write a fall as negative, -25%.", minimum=-1)


ITEMS = (
    *ENTITY_ITEMS,
    *(item for item in life.LIFE_ITEMS if item.name != "curve"),
    Column("allow_lapses", Kind.FLAG, "Let prudent lapses lower the reserves. The report does not recommend it."),
    Column("allow_clawback", Kind.FLAG, "Take credit for commission clawback. The report does not recommend it."),
    Column("allow_negative_reserves", Kind.FLAG, "Value policies as assets. The report does not recommend it."),
    _rate("reinvestment_rate", "The yield on new money that the regulator prescribed for the year."),
    _share(
        "reinvested_share", "The share of the reserves that rests on new money; empty is computed from the run-off."
    ),
    Column(
        "index_linked_bonds",
        Kind.CHOICE,
        "How index-linked bonds are classed for the valuation rate of interest.",
        default="fixed_interest",
        choices={"fixed_interest": ("fixed",), "variable_interest": ("variable",)},
    ),
    _amount(
        "administrative_expenses",
        "Last year's net administrative expenses of linked business with neither investment risk nor fixed expenses.",
    ),
    _amount("additional_reserves", "Further reserves that you hold, such as for bulk lapse or for guarantees."),
    _amount("minimum_guarantee_fund", "The minimum guarantee fund as indexed, in euro."),
)

BASES = TableSpec(
    "bases",
    "The central valuation basis, then each resilience scenario. A scenario's empty rates are the central ones.",
    (
        Column("basis", Kind.TEXT, "central, or a scenario's name.", required=True, aliases=("scenario",)),
        Column(
            "product", Kind.TEXT, "The product with its own rates; empty is all.", refers_to=("products", "product")
        ),
        _rate("interest", "Valuation interest before tax; a scenario's is otherwise the central plus yield_shift."),
        _rate("unit_growth", "Yearly growth of unit funds, after any tax in the fund."),
        Column(
            "growth_basis",
            Kind.CHOICE,
            "gross, with charges leaving the fund, or net of all charges; empty is gross.",
            choices={"gross": (), "net": ()},
        ),
        _rate("expense_inflation", "Yearly inflation of expenses; empty is the entity's."),
        _share("tax_rate", "Tax on interest, and relief on expenses and commission; empty is none."),
        Column("lapse_factor", Kind.RATE, "Multiplies the products' lapse rates; empty is 1.", minimum=0, maximum=10),
        _shock("fund_shock", "unit funds; empty follows the linked assets."),
        _shock("equity_shock", "equities and other investments."),
        _shock("property_shock", "property."),
        Column("yield_shift", Kind.RATE, "Resilience: what is added to yields.", minimum=-0.25, maximum=0.25),
    ),
    required=True,
    aliases=("basis", "valuation bases", "valuation basis"),
)

CLOSED_FUND = ("new_business_overrun", "closure_costs", "outsourcer_fee", "remaining_overheads")

RISK_GROUPS = TableSpec(
    "risk_groups",
    "The homogeneous risk groups, with the expenses that no one policy causes. Amounts are in today's money.",
    (
        Column("risk_group", Kind.TEXT, "Its name.", required=True, unique=True, aliases=("group",)),
        Column("parent", Kind.TEXT, "The group that gets its unused margins.", refers_to=("risk_groups", "risk_group")),
        replace(
            _amount("expenses", "Non-attributable expenses of the first year, or 0.", "non-attributable expenses"),
            required=True,
        ),
        Column(
            "driver",
            Kind.CHOICE,
            "What the expenses run off with.",
            default="policies",
            choices={
                "policies": ("policy count", "number of policies"),
                "unit_reserve": ("unit reserves", "unit fund", "funds"),
                "sum_at_risk": (),
                "reserve": ("reserves", "mathematical reserves"),
            },
        ),
        Column("justification", Kind.TEXT, "Why its policies share their expense risk."),
        _amount("new_business_overrun", "Closed fund: the expense overrun on business written before closure."),
        _amount("closure_costs", "Closed fund: redundancy, retention and other one-off costs."),
        Column(
            "transition_months",
            Kind.INTEGER,
            "Closed fund: months from closure until expenses reach their closed level.",
            minimum=0,
            maximum=600,
        ),
        _amount("outsourcer_fee", "Closed fund: yearly fee for one policy, in place of its attributable expense."),
        _amount("remaining_overheads", "Closed fund: yearly overheads after the transition; empty is expenses."),
        _share("bulk_lapse", "The share of the policies with margins that could lapse at once.", "bulk lapse rate"),
    ),
    required=True,
    aliases=("groups",),
)

PRODUCTS = replace(life.PRODUCTS, required=True).plus(
    Column(
        "risk_group",
        Kind.TEXT,
        "Its row in risk_groups.",
        required=True,
        refers_to=("risk_groups", "risk_group"),
    ),
    Column("reinsurer", Kind.TEXT, "Who takes reinsured_share.", refers_to=("reinsurers", "reinsurer")),
    Column(
        "surrender_basis",
        Kind.CHOICE,
        "Non-linked: guaranteed makes each policy's surrender_value a floor to its reserve.",
        choices={"guaranteed": (), "discretionary": ("not guaranteed",)},
    ),
    Column("investment_risk", Kind.FLAG, "Unit-linked: the insurer guarantees the value of the units."),
    Column(
        "expenses_fixed_years", Kind.NUMBER, "Unit-linked: years for which its expense charges are fixed.", minimum=0
    ),
    Column("clawback_months", Kind.INTEGER, "Months in which a lapse repays initial commission.", minimum=0),
    _share("clawback_credit_risk", "The share of clawback that intermediaries will fail to repay."),
)

REINSURERS = TableSpec(
    "reinsurers",
    "Each reinsurer, with what its failure would cost.",
    (
        Column("reinsurer", Kind.TEXT, "Its name.", required=True, unique=True),
        Column("approved", Kind.FLAG, "Credit may be taken for it.", required=True),
        Column("rating", Kind.RATING, "On the S&P, Fitch or Moody's scale; empty or NR is unrated."),
        _share("default_probability", "Your own assessment, in place of the probability for its rating."),
        _amount("unpaid_claims", "Claims that it owes.", default=0),
        _amount("recapture_fee", "The fee to take the business back.", default=0),
        _amount("replacement_cost", "The further cost of other cover or capital.", default=0),
        _amount("collateral", "All collateral held against it.", default=0),
        _amount("own_collateral", "The part of the collateral that the reinsurer itself issued.", default=0),
        _amount("set_off", "What is owed to it and can be set off.", "offset", default=0),
    ),
)

DEFAULT_PROBABILITIES = TableSpec(
    "default_probabilities",
    "The probability of a reinsurer's default or impairment, over the life of the cover.",
    (
        Column("rating", Kind.RATING, "A rating, or a grade such as AA for all its notches; NR is unrated."),
        replace(_share("probability", "Its probability."), required=True),
    ),
)

ASSETS = balance_sheet.ASSETS.plus(
    Column("backs_reserves", Kind.FLAG, "A non-linked asset that backs the reserves.", default=True),
    _rate("redemption_yield", "Gross redemption yield; empty is computed from the cash flows.", "GRY"),
    _amount("income", "Income expected in the next twelve months."),
    _share("default_deduction", "The part of the yield that pays for expected default."),
    _share("uncertainty_deduction", "The part of the yield that pays for uncertainty about default."),
)

SCHEMA = Schema(
    ITEMS,
    (
        replace(life.POLICIES, required=True),
        PRODUCTS,
        life.DECREMENTS,
        BASES,
        RISK_GROUPS,
        REINSURERS,
        DEFAULT_PROBABILITIES,
        ASSETS,
        balance_sheet.look_through(ASSETS),
        balance_sheet.LIABILITIES,
        FX_RATES,
        SUPPLIED,
    ),
)
