"""Reinsurance treaties and their terms, for `risk-transfer` and for `finite`.

Only the name is required here: each command asks for what it needs. An empty term does not apply.
"""

from solvcli.inputs.schema import Column, Kind, TableSpec

TREATY_TYPES = {
    "excess_of_loss": ("XL", "XoL", "XS", "excess", "cat XL", "per risk"),
    "quota_share": ("QS", "proportional", "coinsurance"),
    "stop_loss": ("SL", "aggregate stop loss", "aggregate excess of loss"),
}
HIGHEST_LOSS_RATIO = 10  # so that 80 typed for 80% is refused
HIGHEST_INTEREST = 0.9  # so that 1 typed for 1% is refused
LONGEST_TERM = 150


def _amount(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0, aliases=aliases)


def _share(name: str, help: str, *aliases: str, maximum: float = 1) -> Column:
    return Column(name, Kind.RATE, help, minimum=0, maximum=maximum, aliases=aliases)


def _ratio(name: str, help: str, *aliases: str) -> Column:
    return _share(name, help, *aliases, maximum=HIGHEST_LOSS_RATIO)


def _interest(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.RATE, help, minimum=-0.5, maximum=HIGHEST_INTEREST, aliases=aliases)


def _time(name: str, help: str) -> Column:
    return Column(name, Kind.NUMBER, help, minimum=0, maximum=LONGEST_TERM)


_BASICS = (
    Column("treaty", Kind.TEXT, "Its name.", required=True, unique=True, aliases=("contract", "treaty name")),
    Column("type", Kind.CHOICE, "How it shares losses.", choices=TREATY_TYPES, aliases=("treaty type",)),
    Column("model", Kind.TEXT, "Its losses: a model in scenarios or loss_models.", aliases=("loss model",)),
    _amount("premium", "What this reinsurer receives each year, before commission.", "deposit premium"),
    Column(
        "share",
        Kind.RATE,
        "This reinsurer's share of losses that are given as amounts.",
        default=1,
        minimum=0,
        maximum=1,
        aliases=("signed line", "participation"),
    ),
    _interest("discount_rate", "Annual effective, for every cash flow. Needed where any falls after inception."),
    Column("pattern", Kind.TEXT, "When ceded losses are paid: a pattern in patterns. Empty is at once."),
    Column("premium_pattern", Kind.TEXT, "Premium instalments: a pattern in patterns. Empty is at once."),
    Column(
        "years",
        Kind.INTEGER,
        "Years of cover. Empty is as many as the model spells out, or 1.",
        minimum=1,
        maximum=LONGEST_TERM,
    ),
)

_COVER = (
    _amount("attachment", "Where the layer starts, for 100%: each loss, or the year's for a stop loss.", "retention"),
    _amount("limit", "The width of the layer, for 100%. Empty is unlimited."),
    _amount("subject_premium", "Stop loss: the cedant's yearly premium, to which loss ratios apply.", "GNPI"),
    _ratio("attachment_ratio", "Stop loss: the attachment as a ratio of subject_premium."),
    _ratio("limit_ratio", "Stop loss: the limit as a ratio of subject_premium."),
    _amount("aggregate_deductible", "Layer losses that the cedant keeps each year, for 100%.", "AAD"),
    _amount("aggregate_limit", "The most that is recovered in a year, for 100%.", "AAL"),
    _amount("term_limit", "The most that is recovered over all the years, for 100%."),
    Column(
        "reinstatements", Kind.INTEGER, "Times a year the limit is restored. Empty is unlimited and free.", minimum=0
    ),
    _ratio("reinstatement_rate", "Share of the premium that a whole reinstatement costs, pro rata to amount."),
    _ratio("corridor_from", "Quota share: the loss ratio from which the cedant keeps the losses."),
    _ratio("corridor_to", "Quota share: the loss ratio at which the reinsurer pays again."),
    _ratio("loss_ratio_cap", "Quota share: the most that the reinsurer pays, as a ratio of its premium."),
)

_ADJUSTMENTS = (
    _share("ceding_commission", "Share of the premium that is paid back with it; provisional under a sliding scale."),
    _share("slide_max_commission", "Sliding scale: the commission at or below slide_from."),
    _share("slide_min_commission", "Sliding scale: the commission at or above slide_to."),
    _ratio("slide_from", "Sliding scale: the ceded loss ratio at which the commission starts to fall."),
    _ratio("slide_to", "Sliding scale: the ceded loss ratio at which it stops falling."),
    _share("profit_commission", "Share of each year's profit that is paid back.", "experience refund"),
    _share("reinsurer_margin", "Share of the premium that is deducted before profit is shared."),
    Column("loss_carry_forward", Kind.FLAG, "A year's deficit counts against later profit or sliding commission."),
    _ratio("swing_loading", "Swing rating: the final premium as a multiple of ceded losses, such as 125%."),
    _amount("swing_basic_premium", "Swing rating: an amount added to the loaded losses."),
    _amount("swing_min_premium", "Swing rating: the lowest final premium."),
    _amount("swing_max_premium", "Swing rating: the highest final premium."),
    _time("adjustment_time", "Years into each year of cover when slide, swing and profit are settled. Empty: as paid."),
    _share("funds_withheld", "Share of the premium, net of commission, that the cedant holds to pay losses from."),
    _interest("funds_withheld_rate", "Yearly interest credited to the reinsurer on funds withheld."),
    _share("experience_account", "Share of the premium that is credited to an experience account."),
    _interest("experience_account_rate", "Yearly interest on the experience account."),
    _time("commutation_time", "Years from inception when the cedant may commute, and funds withheld are released."),
    _share("deficit_repayment", "Share of the experience account's deficit, with unpaid losses, repaid at that time."),
)

_FACTS = (
    Column("inception_date", Kind.DATE, "When it was entered into.", aliases=("inception", "effective date")),
    Column("cedant", Kind.TEXT, "Who cedes the risk.", aliases=("cedent", "ceding company")),
    Column("reinsurer", Kind.TEXT, "Who takes it."),
    Column("standard_terms", Kind.FLAG, "Its terms and conditions are the standard ones for its type."),
    Column("substantially_all", Kind.FLAG, "The reinsurer stands in the cedant's economic position for its part."),
    Column("inactive", Kind.FLAG, "It is inactive, and nothing is recoverable under it."),
    Column("side_agreements", Kind.FLAG, "A separate written or oral agreement bears on it."),
    Column("other_limiting_terms", Kind.TEXT, "Any term that limits the risk and has no column here."),
    Column("economic_intent", Kind.TEXT, "Why it was bought, in your own words, for the memorandum."),
)

TREATIES = TableSpec(
    "treaties",
    "Reinsurance contracts and their terms. An empty term does not apply.",
    (*_BASICS, *_COVER, *_ADJUSTMENTS, *_FACTS),
    aliases=("contracts", "reinsurance treaties"),
)
