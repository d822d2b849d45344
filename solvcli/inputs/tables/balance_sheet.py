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


def _also(names: str) -> tuple[str, ...]:
    """Other names, parted by commas. Case, spacing, order and plurals need not be listed."""
    return tuple(name.strip() for name in names.split(","))


ASSET_CLASSES = {
    "government_bond": _also(
        "gilt, UK gilt, government, govt, govt bond, gov bond, sovereign, sovereign bond, sovereign debt,"
        "government debt, government security, supranational, supranational bond, treasury bill, T-bill,"
        "treasury bond, treasury note, US treasury, bund"
    ),
    "corporate_bond": _also("corporate, corp bond, corporate debt, commercial paper"),
    "covered_bond": _also("covered, Pfandbrief"),
    "securitised": _also(
        "securitized, securitisation, securitization, ABS, MBS, RMBS, CMBS, CLO, asset-backed security,"
        "mortgage-backed security"
    ),
    "resecuritised": _also("resecuritized, resecuritisation, resecuritization"),
    "loan": _also("loan to parent, intercompany loan, intra-group loan"),
    "mortgage_loan": _also("mortgage"),
    "cash": _also(
        "deposit, cash at bank, bank deposit, term deposit, time deposit, fixed deposit, call deposit, cash deposit,"
        "cash and deposits, cash and cash equivalents, cash in hand, current account, bank balance"
    ),
    "listed_equity": _also("equity, quoted equity, listed shares, quoted shares, public equity"),
    "unlisted_equity": _also("private equity, unquoted equity, unlisted shares, unquoted shares"),
    "strategic_equity": _also("strategic participation"),
    "property": _also("real estate, investment property, land and buildings"),
    "derivative": _also("swap, future, forward, FX forward, option"),
    "other_investment": (),
    "fund": _also(
        "collective investment, collective investment scheme, collective investment undertaking, investment fund,"
        "mutual fund, unit trust, UCITS, OEIC, ETF"
    ),
    "receivable": _also("debtor, other receivable, other debtor, premium receivable, premium debtor, insurance debtor"),
    "reinsurance_receivable": _also("reinsurance debtor, due from reinsurers"),
    "reinsurance_recoverable": _also("reinsurers' share of technical provisions, reinsurers' share of provisions"),
    "intangible": _also("intangible asset, goodwill"),
    "other_asset": _also("prepayment"),
    **dict.fromkeys(OFF_BALANCE_SHEET, ()),
    "letter_of_credit_type_1": _also("LOC type 1"),
    "letter_of_credit_type_2": _also("LOC type 2"),
    "uncalled_capital": _also("uncalled share capital"),
}

LIABILITY_CLASSES = {
    "technical_provision": _also(
        "gross technical provision, technical reserve, claims provision, claims reserve, claims outstanding, IBNR,"
        "unearned premium, unearned premium reserve, UPR"
    ),
    "linked_liability": _also("unit-linked liability"),
    "payable": _also("creditor, other payable, other creditor, accrual, reinsurance payable, trade payable"),
    "loan": _also("borrowing, bank loan"),
    "derivative": _also("swap, future, forward, FX forward, option"),
    "subordinated_loan": _also("subordinated debt, sub debt"),
    "shareholder_loan": (),
    "surplus_funds": (),
    "unearned_profit": (),
    "other_liability": (),
    "contingent": _also("contingent liability"),
}

_ASSETS_EXPLAINED = {
    "government_bond": "Also treasury bills and listed supranationals. A bond needs a modified_duration, or its terms.",
    "loan": "Also a loan to the parent. Give the borrower as counterparty, and its rating if it has one.",
    "cash": "Also deposits. Give the bank as counterparty, and its rating.",
    "fund": "A collective investment. What look_through does not list of it counts as other_investment.",
    "receivable": "Premiums due and other debtors.",
    "reinsurance_receivable": "Balances that reinsurers already owe, as for paid claims.",
    "reinsurance_recoverable": "Reinsurers' share of the technical provisions.",
    "other_asset": "Prepayments, equipment and the like, which carry only currency risk.",
    "letter_of_credit_type_1": "Irrevocable, for the insurer, from a recognised bank in a recognised territory.",
    "letter_of_credit_type_2": "Any other letter of credit.",
    "uncalled_capital": "Share capital that is issued but not called. It is off the balance sheet.",
}
_LIABILITIES_EXPLAINED = {
    "technical_provision": "Claims, IBNR and unearned premium, gross. The reinsurers' share is an asset.",
    "linked_liability": "The value of policyholders' units.",
    "payable": "Creditors and accruals.",
    "shareholder_loan": "A loan from shareholders that is subordinated to all creditors.",
    "contingent": "Off the balance sheet.",
}

_ID = Column(
    "id",
    Kind.TEXT,
    "Your reference for the row.",
    unique=True,
    aliases=_also("ref, reference, identifier, asset id, holding id, security id, ISIN, ISIN code, SEDOL, CUSIP"),
)
_NAME = Column(
    "name",
    Kind.TEXT,
    "A description.",
    aliases=_also("description, security name, security description, asset name, holding name, security, holding"),
)
_VALUE = Column(
    "value",
    Kind.AMOUNT,
    "Value in the reporting currency, with accrued interest.",
    aliases=_also(
        "market value, MV, mkt value, fair value, dirty value, dirty market value, base market value, amount"
    ),
)
_LOCAL_VALUE = Column(
    "local_value",
    Kind.AMOUNT,
    "Value in its own currency, converted where value is empty.",
    aliases=_also("local market value, local MV, value in local currency, market value in local currency"),
)
_CURRENCY = Column(
    "currency",
    Kind.CURRENCY,
    "What it is denominated in; empty is the reporting currency.",
    aliases=_also("ccy, curr, currency code, local currency, local ccy, denomination, asset currency"),
)
_DURATION = Column(
    "modified_duration",
    Kind.NUMBER,
    "Modified duration in years.",
    minimum=0,
    aliases=_also("mod duration, mod dur, modified dur"),
)
_SPREAD_DURATION = Column(
    "spread_duration",
    Kind.NUMBER,
    "Spread duration in years, where it differs.",
    minimum=0,
    aliases=_also("spread dur, credit duration"),
)
_INDEX_LINKED = Column(
    "index_linked", Kind.FLAG, "Its payments rise with inflation.", aliases=_also("inflation linked")
)
_OFF_BALANCE_SHEET = Column("off_balance_sheet", Kind.FLAG, "It is not in the accounts.")
_EXPOSURE = Column("exposure", Kind.AMOUNT, "A derivative's exposure; empty is its absolute value.")

ASSETS = TableSpec(
    "assets",
    "Every asset, on and off the balance sheet.",
    (
        _ID,
        _NAME,
        Column(
            "class",
            Kind.CHOICE,
            "What it is.",
            required=True,
            choices=ASSET_CLASSES,
            explained=_ASSETS_EXPLAINED,
            aliases=_also("asset class, asset type, asset category, type, category"),
        ),
        _VALUE,
        _LOCAL_VALUE,
        _CURRENCY,
        Column(
            "rating",
            Kind.RATING,
            "On the S&P, Fitch or Moody's scale; empty or NR is unrated.",
            aliases=_also("credit rating, external rating"),
        ),
        Column("rating_sp", Kind.RATING, "S&P's rating.", aliases=_also("S&P, S&P rating, Standard & Poor's")),
        Column("rating_moodys", Kind.RATING, "Moody's rating.", aliases=_also("Moody's")),
        Column("rating_fitch", Kind.RATING, "Fitch's rating.", aliases=_also("Fitch")),
        Column(
            "rating_am_best",
            Kind.AM_BEST,
            "AM Best's rating, which is read from this column only.",
            aliases=_also("AM Best"),
        ),
        _DURATION,
        _SPREAD_DURATION,
        Column(
            "nominal",
            Kind.AMOUNT,
            "A bond's redemption amount, in the reporting currency.",
            aliases=_also("nominal value, nominal amount, par, par value, par amount, face value"),
        ),
        Column("coupon", Kind.RATE, "A bond's yearly coupon rate.", minimum=0, aliases=_also("coupon rate, cpn")),
        Column(
            "maturity_years",
            Kind.NUMBER,
            "Years to redemption.",
            minimum=0,
            aliases=_also("years to maturity, term to maturity"),
        ),
        Column(
            "maturity_date",
            Kind.DATE,
            "The date of redemption.",
            aliases=_also("maturity, mat, mat date, redemption date"),
        ),
        Column(
            "coupon_frequency",
            Kind.INTEGER,
            "Coupons a year.",
            default=1,
            minimum=1,
            maximum=12,
            aliases=_also("coupon freq, coupons per year"),
        ),
        Column(
            "counterparty",
            Kind.TEXT,
            "The issuer, bank, reinsurer or debtor.",
            aliases=_also("issuer, issuer name, counterparty name, obligor, cpty"),
        ),
        Column(
            "counterparty_group", Kind.TEXT, "The counterparty's group.", aliases=_also("issuer group, ultimate parent")
        ),
        Column(
            "offset",
            Kind.AMOUNT,
            "Legally enforceable set-off against it.",
            default=0,
            minimum=0,
            aliases=_also("set-off"),
        ),
        Column(
            "collateral",
            Kind.AMOUNT,
            "Collateral held against it.",
            default=0,
            minimum=0,
            aliases=_also("collateral held"),
        ),
        Column(
            "days_overdue",
            Kind.NUMBER,
            "Days for which a receivable is overdue.",
            default=0,
            aliases=_also("days past due"),
        ),
        Column("parent_rating", Kind.RATING, "For an unrated Guernsey bank, its parent's rating."),
        Column("government_guaranteed", Kind.FLAG, "A guaranteed bond counts as a government bond."),
        Column("linked", Kind.FLAG, "It backs unit funds.", aliases=_also("unit linked")),
        _INDEX_LINKED,
        _OFF_BALANCE_SHEET,
        Column("mcr_disallowed", Kind.FLAG, "Reinsurance with an associate that the MCR does not recognise."),
        _EXPOSURE,
        Column("country", Kind.TEXT, "The issuer's country.", aliases=_also("issuer country")),
        Column("fund", Kind.TEXT, "For a fund, the name of its rows in look_through."),
        CELL,
        TREATY,
    ),
    aliases=("holdings", "investments", "asset list", "asset register"),
)


def look_through(assets: TableSpec) -> TableSpec:
    """The contents of funds, with the columns of a regime's own `assets`."""
    of_the_holding = (
        "value",
        "local_value",
        "fund",
        "cell",
        "treaty",
        "linked",
        "offset",
        "collateral",
        "off_balance_sheet",
    )
    return TableSpec(
        "look_through",
        "What each fund holds. A part of class fund is looked through in turn.",
        (
            Column("fund", Kind.TEXT, "The fund that holds this part.", required=True, aliases=("fund name",)),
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
        Column(
            "class",
            Kind.CHOICE,
            "What it is.",
            required=True,
            choices=LIABILITY_CLASSES,
            explained=_LIABILITIES_EXPLAINED,
            aliases=_also("liability class, liability type, type, category"),
        ),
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
