"""What `solvcli finite` reads."""

from dataclasses import replace

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec, words
from solvcli.inputs.tables import balance_sheet, life, treaties
from solvcli.inputs.tables.common import ENTITY_ITEMS, FX_RATES, SUPPLIED
from solvcli.regimes.finite.items import ITEMS
from solvcli.regimes.finite.names import TESTS

YES_OR_NO = {"yes": ("y", "true", "1"), "no": ("n", "false", "0")}  # for a fact where empty means unknown
SUBSET = Column("subset", Kind.TEXT, "The subset of the finite portfolio that the row belongs to.")


def _answer(name: str, help: str) -> Column:
    return Column(name, Kind.CHOICE, help, choices=YES_OR_NO)


def _amount(name: str, help: str) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0)


_CLASS = balance_sheet.ASSETS.column("class")
_CORPORATE = (*_CLASS.choices["corporate_bond"], "municipal", "municipal bond", "municipal bonds")
_SECURITIES = balance_sheet.ASSETS.plus(
    replace(_CLASS, choices={**_CLASS.choices, "corporate_bond": _CORPORATE}),
)
ASSETS = _SECURITIES.plus(
    SUBSET,
    _answer("liquid", "Whether it can be turned into cash without loss. Empty is yes for cash and government bonds."),
    Column(
        "investment_charge_factor",
        Kind.RATE,
        "For the add-on, on each asset that covers the gross provisions: its factor in the non-life finite paper.",
        minimum=0,
        maximum=1,
    ),
)
LIABILITIES = balance_sheet.LIABILITIES.plus(
    SUBSET,
    Column("business_class", Kind.TEXT, "A provision's class of business.", aliases=("class of business",)),
    Column("country", Kind.TEXT, "Where a provision's risks are."),
)

TREATIES = treaties.TREATIES.plus(
    Column(
        "classified_as",
        Kind.CHOICE,
        "What your classification policy makes it.",
        choices=words("finite", "traditional"),
    ),
    _answer("time_value", "It takes explicit and material account of the time value of money."),
    _answer("moderates_experience", "Its terms even out the parties' experience over time."),
    Column("ceding_allowance", Kind.FLAG, "The ceding allowance is set so as to limit the risk."),
    Column("recapture", Kind.FLAG, "Terms on termination or recapture limit the risk."),
    Column("commission_slide", Kind.FLAG, "A commission slide or charge-back limits the risk."),
    Column("asset_management", Kind.FLAG, "The terms of funds withheld, or the like, limit the risk."),
    Column("payback_schedule", Kind.FLAG, "A payback schedule limits the risk."),
    Column("product_management", Kind.FLAG, "The cedant's power over crediting rates or charges limits the risk."),
    Column("deficit_account", Kind.FLAG, "An experience refund or a deficit account limits the profit."),
    Column("risk_fee", Kind.FLAG, "The profit is set by a fee, a risk charge or an interest rate."),
    Column("self_evident", Kind.FLAG, "Under your policy its risk transfer is reasonably self-evident."),
    Column("npv_loss", Kind.AMOUNT, "Your present value loss in the adverse event tested; negative for a gain."),
    Column("npv_profit", Kind.AMOUNT, "Your present value profit in the best outcome; negative for a loss."),
    _answer("uncertain_event", "That adverse event is possible, and of commercial substance to the cedant."),
    Column("related_to", Kind.TEXT, "The contract whose effect this one alters.", refers_to=("treaties", "treaty")),
    Column("retrocession", Kind.FLAG, "It is cover that you buy from a third party."),
    Column("circular", Kind.FLAG, "The risk of this retrocession comes back to you or to a linked party."),
    _answer("has_conditions", "It holds the conditions of Regulation 62, other than 62(1)(d)."),
    _answer("has_condition_d", "It holds the condition of Regulation 62(1)(d)."),
)

CORRELATIONS = TableSpec(
    "correlations",
    "Your own correlations between tests, each pair once. The paper's stand for the pairs that are left out.",
    (
        Column("first", Kind.CHOICE, "A test: A, B, C, D1 to D4, or E to K.", required=True, choices=words(*TESTS)),
        Column("second", Kind.CHOICE, "The other test.", required=True, choices=words(*TESTS)),
        Column("correlation", Kind.RATE, "From -100% to 100%.", required=True, minimum=-1, maximum=1),
    ),
)

SPREAD_SCALE = TableSpec(
    "spread_scale",
    "Your own scale for stress D at maturities other than ten years: linear between its rows, and flat outside them.",
    (
        Column("maturity_years", Kind.NUMBER, "Years to maturity.", required=True, minimum=0, unique=True),
        Column("factor", Kind.NUMBER, "The multiple of the ten-year rise.", required=True, minimum=0, maximum=10),
    ),
)

TOPICS = {
    **{name: (f"{name} risk",) for name in ("credit", "liquidity", "treaty", "concentration", "operational")},
    **words("available_margin", "asset_allocation", "classification_policy", "procedures", "material_issues"),
    **words(
        "model_strategy",
        "model_structure",
        "model_assumptions",
        "model_weaknesses",
        "model_changes",
        "model_output",
        "model_staff",
    ),
}
_STRATEGY = Column("strategy", Kind.TEXT, "How you counter the risk. Needed where its loss potential is material.")

DISCLOSURES = TableSpec(
    "disclosures",
    "The return's narrative, in your own words. A topic may have several rows.",
    (
        Column("topic", Kind.CHOICE, "The part of the return.", required=True, choices=TOPICS),
        Column("subject", Kind.TEXT, "The counterparty, class or country that it is about; empty is the whole topic."),
        Column(
            "text", Kind.TEXT, "The risk, and how it is mitigated, controlled and monitored.", aliases=("narrative",)
        ),
        _STRATEGY,
    ),
)

TREATY_RISKS = TableSpec(
    "treaty_risks",
    "Risks of particular treaties that no stress test reflects (section 6.2.3).",
    (
        Column("treaty", Kind.TEXT, "The treaty.", required=True),
        Column("risk", Kind.TEXT, "A short name for the risk.", required=True),
        _amount("attachment", "The level of loss at which the treaty attaches."),
        Column("nature", Kind.TEXT, "The nature of the loss that this takes."),
        _amount("max_loss", "The most that you can lose."),
        _amount("premium", "The premium paid under the treaty."),
        _amount("specific_reserves", "Specific reserves held for it; write 0 if there are none."),
        _amount("general_reserves", "General reserves held for it; write 0 if there are none."),
        _STRATEGY,
    ),
)

OPERATIONAL_RISKS = TableSpec(
    "operational_risks",
    "Your top five operational risks, each under its most severe scenario (section 6.2.5).",
    (
        Column("risk", Kind.TEXT, "A short name for the risk.", required=True, unique=True),
        Column("description", Kind.TEXT, "The scenario."),
        _amount("loss", "The potential financial loss."),
        Column("likelihood", Kind.RATE, "The chance that it happens within a year.", minimum=0, maximum=1),
        _STRATEGY,
    ),
)

SCHEMA = Schema(
    (*ENTITY_ITEMS, *ITEMS),
    (
        ASSETS,
        LIABILITIES,
        balance_sheet.look_through(_SECURITIES),
        FX_RATES,
        *(table.plus(SUBSET) for table in (life.POLICIES, life.CASH_FLOWS, life.STRESS_RESULTS)),
        TREATIES,
        CORRELATIONS,
        SPREAD_SCALE,
        DISCLOSURES,
        TREATY_RISKS,
        OPERATIONAL_RISKS,
        SUPPLIED,
    ),
).merged(life.LIFE)
