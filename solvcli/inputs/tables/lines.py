"""General business by line."""

from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.tables.common import CELL

LINE_NAMES = {
    "general_liability": "General Liability",
    "legal_expenses": "Legal Expenses",
    "marine_aviation_and_transport": "Marine, Aviation and Transport",
    "motor": "Motor",
    "property": "Property",
    "miscellaneous": "Miscellaneous",
    "casualty_non_proportional": "Casualty Non-Proportional",
    "mat_non_proportional": "MAT Non-Proportional",
    "property_non_proportional": "Property Non-Proportional",
    "health": "Health",
    "health_non_proportional": "Health Non-Proportional",
}
_OTHER_NAMES = {
    "general_liability": ("liability", "employers liability", "public liability", "professional indemnity"),
    "marine_aviation_and_transport": ("MAT", "marine", "aviation", "Marine, Aviation & Transport"),
    "motor": ("auto",),
    "miscellaneous": ("misc",),
    "casualty_non_proportional": ("Casualty NP",),
    "mat_non_proportional": ("MAT NP", "Marine, Aviation and Transport Non-Proportional"),
    "property_non_proportional": ("Property NP",),
    "health_non_proportional": ("Health NP",),
}


def _amount(name: str, help: str, *aliases: str, default: float | None = 0) -> Column:
    return Column(name, Kind.AMOUNT, help, default=default, aliases=aliases)


LINES = TableSpec(
    "lines",
    "General business: one row for each line, or several where parts of it have their own limits.",
    (
        Column(
            "line",
            Kind.CHOICE,
            "The line of business, as in Schedule 2 of the Guernsey Rules.",
            choices={line: (name, *_OTHER_NAMES.get(line, ())) for line, name in LINE_NAMES.items()},
            aliases=("line of business", "LoB", "class of business"),
        ),
        Column("name", Kind.TEXT, "A description.", aliases=("description",)),
        _amount("gross_written_premium", "Last year's gross written premium.", "GWP", default=None),
        _amount("premium_deductions", "Last year's premium taxes, rebates, refunds and commission."),
        _amount("ceded_premium", "Last year's reinsurance premium, net of its commission.", "reinsurance premium"),
        _amount("ceded_premium_disallowed", "The part of that ceded to associates which the MCR does not recognise."),
        _amount("portfolio_transfer_premium", "Funds received last year for a novation or portfolio transfer."),
        _amount("forecast_gross_premium", "Premium to be written in the next 12 months.", "forecast GWP", default=None),
        _amount("forecast_commission", "Commission on the forecast premium."),
        _amount("forecast_ceded_premium", "Reinsurance premium to be ceded in the next 12 months."),
        _amount(
            "max_net_exposure", "The most that next year's business can cost, net; empty is no limit.", default=None
        ),
        _amount("gross_claim_reserves", "Outstanding claims and IBNR, gross.", "gross claims reserves", default=None),
        _amount("gross_premium_reserves", "Unearned premium and unexpired risk reserves, gross.", "UPR", default=None),
        _amount("reinsurance_recoverable", "Reinsurers' share of both reserves.", "reinsurance recoverables"),
        _amount("recoverable_disallowed", "The part of that due from associates which the MCR does not recognise."),
        _amount("max_future_payable", "The most that can still be paid, net; empty is no limit.", default=None),
        CELL,
    ),
    aliases=("lines of business",),
)
