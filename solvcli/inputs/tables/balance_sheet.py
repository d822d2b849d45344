"""Assets, liabilities and the contents of funds."""

from dataclasses import replace

from solvcli.inputs.schema import Column, Kind, TableSpec
from solvcli.inputs.tables.common import CELL, TREATY

CREDIT_BONDS = ("corporate_bond", "covered_bond", "securitised", "resecuritised")
BONDS = ("government_bond", *CREDIT_BONDS)
EQUITIES = ("listed_equity", "unlisted_equity", "strategic_equity")
RECEIVABLES = ("receivable", "reinsurance_receivable")
OFF_BALANCE_SHEET = (
    "letter_of_credit_type_1",
    "letter_of_credit_type_2",
    "uncalled_capital",
    "other_off_balance_sheet",
)

ASSET_CLASSES = {
    "government_bond": ("gilt", "gilts", "government bonds", "sovereign", "supranational", "treasury bills"),
    "corporate_bond": ("corporate bonds", "corporates"),
    "covered_bond": ("covered bonds",),
    "securitised": ("securitized", "ABS", "MBS"),
    "resecuritised": ("resecuritized",),
    "loan": ("loans",),
    "mortgage_loan": ("mortgage", "mortgages"),
    "cash": ("deposit", "deposits", "cash at bank"),
    "listed_equity": ("equity", "equities", "quoted equity"),
    "unlisted_equity": ("private equity", "unquoted equity"),
    "strategic_equity": (),
    "property": ("real estate",),
    "derivative": ("derivatives",),
    "other_investment": (),
    "fund": ("funds", "collective investment"),
    "receivable": ("receivables", "debtors"),
    "reinsurance_receivable": (),
    "reinsurance_recoverable": (),
    "intangible": ("intangibles", "goodwill"),
    "other_asset": ("other assets",),
    **dict.fromkeys(OFF_BALANCE_SHEET, ()),
}

LIABILITY_CLASSES = {
    "technical_provision": ("technical provisions",),
    "linked_liability": (),
    "payable": ("payables", "creditors"),
    "loan": ("loans",),
    "derivative": ("derivatives",),
    "subordinated_loan": (),
    "shareholder_loan": (),
    "surplus_funds": (),
    "unearned_profit": (),
    "other_liability": ("other liabilities",),
    "contingent": ("contingent liability",),
}

_ID = Column("id", Kind.TEXT, "Your reference for the row.", unique=True)
_NAME = Column("name", Kind.TEXT, "A description.", aliases=("description",))
_VALUE = Column(
    "value", Kind.AMOUNT, "Value in the reporting currency, with accrued interest.", aliases=("market value",)
)
_LOCAL_VALUE = Column("local_value", Kind.AMOUNT, "Value in its own currency, converted where value is empty.")
_CURRENCY = Column(
    "currency", Kind.CURRENCY, "What it is denominated in; empty is the reporting currency.", aliases=("ccy",)
)
_DURATION = Column(
    "modified_duration", Kind.NUMBER, "Modified duration in years.", minimum=0, aliases=("mod duration",)
)
_SPREAD_DURATION = Column("spread_duration", Kind.NUMBER, "Spread duration in years, where it differs.", minimum=0)
_INDEX_LINKED = Column("index_linked", Kind.FLAG, "Its payments rise with inflation.")
_OFF_BALANCE_SHEET = Column("off_balance_sheet", Kind.FLAG, "It is not in the accounts.")
_EXPOSURE = Column("exposure", Kind.AMOUNT, "A derivative's exposure; empty is its absolute value.")

ASSETS = TableSpec(
    "assets",
    "Every asset, on and off the balance sheet.",
    (
        _ID,
        _NAME,
        Column("class", Kind.CHOICE, "What it is.", required=True, choices=ASSET_CLASSES, aliases=("asset class",)),
        _VALUE,
        _LOCAL_VALUE,
        _CURRENCY,
        Column("rating", Kind.RATING, "On the S&P, Fitch or Moody's scale; empty or NR is unrated."),
        Column("rating_sp", Kind.RATING, "S&P's rating."),
        Column("rating_moodys", Kind.RATING, "Moody's rating."),
        Column("rating_fitch", Kind.RATING, "Fitch's rating."),
        Column("rating_am_best", Kind.AM_BEST, "AM Best's rating, which is read from this column only."),
        _DURATION,
        _SPREAD_DURATION,
        Column("nominal", Kind.AMOUNT, "A bond's redemption amount, in the reporting currency."),
        Column("coupon", Kind.RATE, "A bond's yearly coupon rate.", minimum=0),
        Column("maturity_years", Kind.NUMBER, "Years to redemption.", minimum=0),
        Column("maturity_date", Kind.DATE, "The date of redemption."),
        Column("coupon_frequency", Kind.INTEGER, "Coupons a year.", default=1, minimum=1, maximum=12),
        Column("counterparty", Kind.TEXT, "The issuer, bank, reinsurer or debtor."),
        Column("counterparty_group", Kind.TEXT, "The counterparty's group."),
        Column("offset", Kind.AMOUNT, "Legally enforceable set-off against it.", default=0, minimum=0),
        Column("collateral", Kind.AMOUNT, "Collateral held against it.", default=0, minimum=0),
        Column("days_overdue", Kind.NUMBER, "Days for which a receivable is overdue.", default=0),
        Column("parent_rating", Kind.RATING, "For an unrated Guernsey bank, its parent's rating."),
        Column("government_guaranteed", Kind.FLAG, "A guaranteed bond counts as a government bond."),
        Column("linked", Kind.FLAG, "It backs unit funds."),
        _INDEX_LINKED,
        _OFF_BALANCE_SHEET,
        Column("mcr_disallowed", Kind.FLAG, "Reinsurance with an associate that the MCR does not recognise."),
        _EXPOSURE,
        Column("country", Kind.TEXT, "The issuer's country."),
        Column("fund", Kind.TEXT, "For a fund, the name of its rows in look_through."),
        CELL,
        TREATY,
    ),
    aliases=("holdings", "investments"),
)


def look_through(assets: TableSpec) -> TableSpec:
    """The contents of funds, with the columns of a regime's own `assets`."""
    of_the_holding = ("value", "local_value", "fund", "cell", "treaty", "linked", "offset", "collateral")
    return TableSpec(
        "look_through",
        "What each fund holds. A part of class fund is looked through in turn.",
        (
            Column("fund", Kind.TEXT, "The fund that holds this part.", required=True),
            Column("weight", Kind.RATE, "Its share of the fund's value.", required=True, maximum=10),
            Column("holds_fund", Kind.TEXT, "For a part that is a fund, that fund's name; empty is the part's id."),
            Column(
                "value", Kind.AMOUNT, "The part's value in the whole fund; needed only to scale nominal or exposure."
            ),
            *(replace(column, unique=False) for column in assets.columns if column.name not in of_the_holding),
        ),
    )


LIABILITIES = TableSpec(
    "liabilities",
    "Every liability, on and off the balance sheet. Leave out share capital and retained reserves.",
    (
        _ID,
        _NAME,
        Column("class", Kind.CHOICE, "What it is.", required=True, choices=LIABILITY_CLASSES),
        _VALUE,
        _LOCAL_VALUE,
        _CURRENCY,
        _DURATION,
        _SPREAD_DURATION,
        _INDEX_LINKED,
        _OFF_BALANCE_SHEET,
        _EXPOSURE,
        CELL,
        TREATY,
    ),
)
