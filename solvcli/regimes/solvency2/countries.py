"""Countries as users write them, and their currencies. Which are in the EEA or the OECD is the ruleset's to say."""

import re

SUPRANATIONAL = "XA"

_KNOWN = """
AT AUT EUR Austria | BE BEL EUR Belgium | BG BGR EUR,BGN Bulgaria | CY CYP EUR Cyprus | DE DEU EUR Germany
CZ CZE CZK Czechia, Czech Republic | DK DNK DKK Denmark | EE EST EUR Estonia | ES ESP EUR Spain | FI FIN EUR Finland
FR FRA EUR France | GR GRC EUR Greece, EL | HR HRV EUR,HRK Croatia | HU HUN HUF Hungary | IS ISL ISK Iceland
IE IRL EUR Ireland, Republic of Ireland | IT ITA EUR Italy | LI LIE CHF Liechtenstein | LT LTU EUR Lithuania
LU LUX EUR Luxembourg | LV LVA EUR Latvia | MT MLT EUR Malta | NL NLD EUR Netherlands, The Netherlands
NO NOR NOK Norway | PL POL PLN Poland | PT PRT EUR Portugal | RO ROU RON Romania | SE SWE SEK Sweden
SI SVN EUR Slovenia | SK SVK EUR Slovakia, Slovak Republic | AU AUS AUD Australia | CA CAN CAD Canada
CH CHE CHF Switzerland | CL CHL CLP Chile | CO COL COP Colombia | CR CRI CRC Costa Rica | IL ISR ILS Israel
GB GBR GBP United Kingdom, UK, Great Britain | JP JPN JPY Japan | MX MEX MXN Mexico | NZ NZL NZD New Zealand
KR KOR KRW South Korea, Korea, Republic of Korea, Korea (South) | TR TUR TRY Turkey, Türkiye
US USA USD United States, United States of America | GG GGY GBP Guernsey | JE JEY GBP Jersey | IM IMN GBP Isle of Man
BM BMU BMD Bermuda | KY CYM KYD Cayman Islands | CN CHN CNY China | HK HKG HKD Hong Kong | TW TWN TWD Taiwan
SG SGP SGD Singapore | IN IND INR India | BR BRA BRL Brazil | ZA ZAF ZAR South Africa | ID IDN IDR Indonesia
MY MYS MYR Malaysia | TH THA THB Thailand | PH PHL PHP Philippines | SA SAU SAR Saudi Arabia | QA QAT QAR Qatar
AE ARE AED United Arab Emirates | AR ARG ARS Argentina | PE PER PEN Peru | EG EGY EGP Egypt | NG NGA NGN Nigeria
XA SNAT - Supranational, EU, European Union
"""
_ROWS = [entry.split(maxsplit=3) for entry in re.split(r"[|\n]", _KNOWN.strip())]
CODES = {name.lower(): row[0] for row in _ROWS for name in (*row[:2], *row[3].strip().split(", "))}
_CURRENCIES = {row[0]: row[2].split(",") for row in _ROWS}


def country_code(text: str) -> str | None:
    """The two-letter code, where the text is one or names a country that we know."""
    name = " ".join(text.lower().replace(".", "").split())
    return CODES.get(name) or (name.upper() if re.fullmatch("[a-z]{2}", name) else None)


def is_own_currency(country: str, currency: str) -> bool:
    """A national currency's code starts with its country's."""
    return currency in _CURRENCIES.get(country, ()) or currency[:2] == country


def country_using(currency: str) -> str:
    """A country whose own currency this is."""
    return currency[:2] if currency != "EUR" else next(code for code, own in _CURRENCIES.items() if currency in own)
