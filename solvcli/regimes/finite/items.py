"""The `entity` items of the finite return."""

from solvcli.inputs.schema import Column, Kind, words


def _amount(name: str, help: str) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0)


def _letter(name: str, subject: str) -> Column:
    return Column(name, Kind.TEXT, f"The reference of the regulator's letter of no objection to {subject}.")


MARGIN_ITEMS = (
    Column("available_solvency_margin", Kind.AMOUNT, "Of the whole undertaking, under S.I. 380.", required=True),
    _amount("other_required_margin", "The required margin of the business that is not life finite reinsurance."),
    Column("margin_adjustment", Kind.AMOUNT, "The regulator's adjustment under section 6.2; positive for a rise."),
    _amount("approved_add_on", "The charge that the regulator has accepted for business whose S is nil."),
    _letter("add_on_letter", "approved_add_on"),
)

MATERIALITY_ITEMS = (
    _amount("finite_premiums", "Gross written premiums of the life finite business."),
    _amount("total_premiums", "Gross written premiums of all the reinsurance business."),
    _amount("finite_provisions", "Gross provisions of the life finite business; empty is those in liabilities."),
    _amount("total_provisions", "Gross technical provisions of all the reinsurance business."),
    _amount("maximum_economic_risk", "The maximum economic risk of the life finite business."),
    Column("treat_as_material", Kind.FLAG, "You judge the business material even if it is below the three tests."),
    _amount("ordinary_margin", "For immaterial business, its required margin as ordinary life reinsurance."),
)

METHOD_ITEMS = (
    Column(
        "aggregation",
        Kind.CHOICE,
        "The level at which the margin is calculated. subset and treaty name a column of the other tables.",
        default="portfolio",
        choices={"portfolio": (), "subset": ("subsets",), "treaty": ("contract", "treaties")},
    ),
    Column("nominated_agencies", Kind.TEXT, "Those of S&P, Moody's, Fitch and AM Best that count; empty is all."),
    Column(
        "correlation_terms",
        Kind.CHOICE,
        "Whether each pair of stresses enters S in both orders, or once.",
        default="ordered_pairs",
        choices=words("ordered_pairs", "pairs_once"),
    ),
    Column(
        "stress_h",
        Kind.CHOICE,
        "Whether stress H is a floor on mortality rates or an addition to them.",
        default="floor",
        choices={"floor": ("as printed",), "additive": ()},
    ),
    _letter("correlations_letter", "your own correlations"),
    Column("spread_scale_method", Kind.TEXT, "How the factors in spread_scale were derived."),
)

INTERNAL_MODEL_ITEMS = (
    _amount("internal_model_capital", "The economic capital from your internal model."),
    _letter("internal_model_letter", "the internal model"),
    Column(
        "internal_model_scope",
        Kind.CHOICE,
        "Whether the model covers the life finite business alone or the whole business.",
        default="finite",
        choices=words("finite", "whole"),
    ),
    _amount("internal_model_traditional", "For a model of the whole business, its capital for the traditional part."),
)

POLICY_STATUSES = {
    "enclosed": "A copy is enclosed with this return.",
    "submitted": "It has been submitted to the regulator, and has not changed since.",
    "amended": "It has been amended since it was last submitted.",
    "no_policy": "The undertaking has none.",
}

CLASSIFICATION_ITEMS = (
    Column(
        "classification_policy",
        Kind.CHOICE,
        "The written policy: enclosed now, submitted before, amended since, or there is no policy.",
        choices=words(*POLICY_STATUSES),
    ),
    Column("classification_policy_approved", Kind.DATE, "When the board approved the classification policy."),
    Column("classification_policy_reviewed", Kind.DATE, "When the board last reviewed it."),
    Column(
        "risk_transfer_threshold",
        Kind.RATE,
        "The least present value loss, as a share of the maximum profit, that your policy counts as significant.",
        minimum=0,
        maximum=10,
    ),
)

ITEMS = (*MARGIN_ITEMS, *MATERIALITY_ITEMS, *METHOD_ITEMS, *INTERNAL_MODEL_ITEMS, *CLASSIFICATION_ITEMS)
