"""What `solvcli scr` reads: the shared tables, with further columns, and its own."""

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec, words
from solvcli.inputs.tables.balance_sheet import ASSETS, LIABILITIES, look_through
from solvcli.inputs.tables.common import ENTITY_ITEMS, FX_RATES, SUPPLIED
from solvcli.inputs.tables.life import LIFE, POLICIES, PRODUCTS, STRESS_RESULTS
from solvcli.inputs.tables.lines import LINES
from solvcli.regimes.solvency2.words import ANCILLARY_ITEMS, BASIC_ITEMS, REGIONS, SEGMENTS, TREATMENTS


def _amount(name: str, help: str, default: float | None = None) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0, default=default)


def _flag(name: str, help: str) -> Column:
    return Column(name, Kind.FLAG, help)


def _choice(name: str, help: str, *choices: str) -> Column:
    return Column(name, Kind.CHOICE, help, choices=words(*choices))


ITEMS = (
    _choice(
        "undertaking",
        "Sets the MCR's absolute floor; empty follows from the business. nonlife_liability covers classes 10 to 15.",
        *("life", "nonlife", "nonlife_liability", "composite", "reinsurer", "captive_reinsurer"),
    ),
    _amount("mcr_absolute_floor", "The MCR's absolute floor, in place of the ruleset's."),
    Column("symmetric_adjustment", Kind.RATE, "The symmetric adjustment of the equity charge, as EIOPA publishes it."),
    _choice("interest_direction", "Where market.interest is supplied, the move in rates that it is for.", "up", "down"),
    _amount("life_earned_premium", "Gross life premiums earned in the last 12 months, unit-linked included."),
    _amount("prior_life_earned_premium", "The same in the 12 months before."),
    _amount("linked_earned_premium", "The unit-linked part of life_earned_premium."),
    _amount("prior_linked_earned_premium", "The unit-linked part of prior_life_earned_premium."),
    _amount("linked_expenses", "Expenses of unit-linked business in the last 12 months."),
    Column("prior_life_provisions", Kind.AMOUNT, "QIS5: last year's gross life best estimate, less unit-linked."),
    _amount("prior_nonlife_provisions", "QIS5: last year's gross non-life best estimate."),
    _amount("guaranteed_benefits", "Net best estimate of guaranteed with-profits benefits that are not in policies."),
    _amount("discretionary_benefits", "Best estimate of future discretionary benefits that are not in policies."),
    _amount("capital_at_risk", "Net capital at risk of income protection, and of life business not in policies."),
    Column(
        "tax_rate", Kind.RATE, "The rate at which deferred tax absorbs a loss; empty is none.", minimum=0, maximum=1
    ),
    _amount("future_profits", "Probable taxable profits after the loss, which would support a new deferred tax asset."),
    _amount("capital_add_on", "A capital add-on that the supervisor has set."),
    _amount("own_shares", "Own shares that are among the assets, which reduce tier 1."),
    _amount("foreseeable_dividends", "Foreseeable dividends, distributions and charges, which reduce tier 1."),
)

_BOTH_SIDES = (
    Column(
        "business",
        Kind.CHOICE,
        "For a composite's provisions and recoverables, the business that they belong to.",
        choices={"life": ("long term",), "general": ("non-life", "nonlife", "health")},
    ),
    _choice(
        "underlying",
        "What a derivative's exposure (negative if short), or a vega, is to. modelled: see stress_results.",
        *("interest", "equity", "currency", "credit", "modelled"),
    ),
    Column("underlying_rating", Kind.RATING, "For a credit derivative, the rating of what it refers to."),
    Column("credit_spread", Kind.RATE, "For a credit derivative, the spread of what it refers to.", minimum=0),
    Column("vega", Kind.AMOUNT, "QIS5: the rise in its value for one percentage point more volatility."),
)

_ASSETS = ASSETS.plus(
    Column("eu_treatment", Kind.CHOICE, "Its place in the EU formula; empty follows its class.", choices=TREATMENTS),
    _flag("long_term_equity", "Equity that qualifies as long-term (Art. 171a) or duration-based (Art. 170)."),
    Column(
        "solvency_ratio",
        Kind.RATE,
        "An unrated insurer's own SCR ratio; 0 if it breaches its MCR.",
        minimum=0,
        maximum=20,
    ),
    _flag("regulated", "An unrated bank, or insurer of an equivalent regime, that meets its solvency requirements."),
    _amount("risk_mitigation", "What a reinsurance or derivative takes off the underwriting or market charge."),
    _flag("collateral_in_full", "The collateral would not reduce your share of the counterparty's estate."),
    _amount("guarantee", "For a qualifying mortgage loan, what a guarantor would pay on default."),
    *_BOTH_SIDES,
)

_LINES = LINES.plus(
    _choice("segment", "The EU segment; empty follows from line where that is unambiguous.", *SEGMENTS),
    Column("region", Kind.CHOICE, "Where the risks are; empty gives no geographical diversification.", choices=REGIONS),
    Column("net_earned_premium", Kind.AMOUNT, "Earned in the last 12 months, net of reinsurance."),
    Column("forecast_net_earned_premium", Kind.AMOUNT, "To be earned in the next 12 months, net of reinsurance."),
    _amount("later_premium", "Present value of net premiums earned after those 12 months, on existing contracts."),
    _amount(
        "later_premium_multi_year", "The same on multi-year contracts that start within them, after their first year."
    ),
    Column("gross_earned_premium", Kind.AMOUNT, "Earned in the last 12 months, before reinsurance."),
    Column("prior_gross_earned_premium", Kind.AMOUNT, "The same in the 12 months before."),
    Column("premium_recoverable", Kind.AMOUNT, "The part of reinsurance_recoverable that is on premium reserves."),
)

_PRODUCTS = PRODUCTS.plus(
    _flag("revisable", "Its annuities can rise with the law or with the claimant's health (Art. 141)."),
    _flag("group_pension", "Group pension fund management, which takes the higher mass lapse (Art. 142(6))."),
    _choice("eu_module", "Empty is life. The underwriting risk of health is supplied as health.slt.", "life", "health"),
    _choice("illiquidity", "QIS5: its share of the illiquidity premium; empty is half.", "full", "half", "none"),
    Column("transitional_rate", Kind.RATE, "QIS5: the Solvency I rate that discounts an annuity.", minimum=0),
    _flag("accepted", "QIS5: it is reinsurance accepted."),
    _choice(
        "risk_driver", "QIS5: its main risk; empty follows its type.", "death", "survival", "disability", "savings"
    ),
)

OWN_FUNDS = TableSpec(
    "own_funds",
    "Own-fund items. With a balance sheet the reconciliation reserve is derived; without one these are the whole.",
    (
        Column("name", Kind.TEXT, "A description.", aliases=("description",)),
        Column(
            "tier",
            Kind.CHOICE,
            "Its tier.",
            required=True,
            choices={
                "1": ("tier 1", "T1", "tier 1 unrestricted", "1 unrestricted"),
                "1_restricted": ("tier 1 restricted", "RT1"),
                "2": ("tier 2", "T2"),
                "3": ("tier 3", "T3"),
            },
        ),
        Column("amount", Kind.AMOUNT, "Its value.", required=True, aliases=("value",)),
        _flag("ancillary", "It can be called up, is not paid in, and is approved."),
        _choice("kind", "What it is, which sets its row of S.23.01.", *(BASIC_ITEMS | ANCILLARY_ITEMS)),
    ),
)

_CURRENCY = Column("currency", Kind.CURRENCY, "Empty is the reporting currency.", aliases=("ccy",))

MARKET_RATES = TableSpec(
    "market_rates",
    "Swap or zero rates, to which a risk-free curve is fitted for a currency that has none in curves.",
    (
        Column("term", Kind.NUMBER, "Years.", required=True, minimum=0.01, maximum=150, aliases=("maturity", "tenor")),
        Column("rate", Kind.RATE, "The par swap rate, or annual effective zero rate.", required=True, minimum=-0.5),
        Column("instrument", Kind.CHOICE, "What the rate is.", required=True, choices=words("swap", "zero")),
        Column("coupon_frequency", Kind.INTEGER, "A swap's fixed coupons a year.", default=1, minimum=1, maximum=13),
        _CURRENCY,
    ),
    aliases=("swap rates",),
)

CURVE_PARAMETERS = TableSpec(
    "curve_parameters",
    "How each currency's curve is extrapolated, as EIOPA publishes it.",
    (
        _CURRENCY,
        Column("ultimate_forward_rate", Kind.RATE, "Annual effective.", required=True, minimum=0, aliases=("UFR",)),
        Column(
            "last_liquid_point",
            Kind.NUMBER,
            "The last term that is used, or from 2027 the first smoothing point; empty is the last one quoted.",
            minimum=1,
            aliases=("LLP", "first smoothing point"),
        ),
        Column("alpha", Kind.NUMBER, "The speed of convergence; empty is by the rules.", minimum=0.001, maximum=5),
        Column("credit_adjustment", Kind.RATE, "Taken off every quoted rate, as in 0.1%.", minimum=0, maximum=0.02),
        Column("last_liquid_forward_rate", Kind.RATE, "From 2027: annual effective; empty is the last forward rate."),
    ),
)

SCHEMA = Schema(
    (*ENTITY_ITEMS, *ITEMS),
    (
        _ASSETS,
        look_through(_ASSETS),
        LIABILITIES.plus(_flag("deferred_tax", "It is a deferred tax liability."), *_BOTH_SIDES),
        _LINES,
        OWN_FUNDS,
        SUPPLIED,
        FX_RATES,
        MARKET_RATES,
        CURVE_PARAMETERS,
        POLICIES.plus(
            Column("boundary_years", Kind.NUMBER, "Years until the insurer may cancel or reprice it freely.", minimum=0)
        ),
        _PRODUCTS,
        STRESS_RESULTS.plus(
            Column("discretionary_change", Kind.AMOUNT, "Change in future discretionary benefits; negative for a cut.")
        ),
    ),
).merged(LIFE)
