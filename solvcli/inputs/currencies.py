"""Currency codes (ISO 4217, with the Crown Dependencies' pounds) and signs."""

_CODES = """
AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLF CLP
CNH CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EEK EGP ERN ETB EUR FJD FKP GBP GEL GGP GHS GIP GMD GNF GTQ GYD HKD HNL HRK
HTG HUF IDR ILS IMP INR IQD IRR ISK JEP JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LTL LVL LYD
MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON
RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX
USD UYU UZS VES VND VUV WST XAF XAG XAU XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL
"""
CODES = frozenset(_CODES.split())

# Names and signs that can mean one currency only. A bare $ or ¥ is not among them.
NAMES = {
    "GBP": ("£", "GB£", "sterling", "pound sterling", "pounds sterling", "british pound", "british pounds", "stg"),
    "EUR": ("€", "euro", "euros"),
    "USD": ("US$", "$US", "us dollar", "us dollars", "u.s. dollar", "united states dollar"),
    "CAD": ("C$", "CA$", "canadian dollar", "canadian dollars"),
    "AUD": ("A$", "AU$", "australian dollar", "australian dollars"),
    "NZD": ("NZ$", "new zealand dollar"),
    "HKD": ("HK$", "hong kong dollar"),
    "SGD": ("S$", "singapore dollar"),
    "BRL": ("R$",),
    "CHF": ("swiss franc", "swiss francs"),
    "JPY": ("yen", "japanese yen"),
    "CNY": ("rmb", "renminbi"),
    "INR": ("₹",),
    "ZAR": ("rand",),
}
BY_NAME = {name.upper(): code for code, names in NAMES.items() for name in names}
_SHARED_SIGNS = {
    "£": {"GBP", "GGP", "JEP", "IMP", "GIP"},
    "$": {"USD", "CAD", "AUD", "NZD", "HKD", "SGD", "BMD", "KYD", "BBD", "BSD", "XCD", "TWD", "MXN"},
    "¥": {"JPY", "CNY"},
}


def could_mean(sign: str) -> set[str]:
    """The currencies that a sign or code beside an amount may stand for; none if it is no such thing."""
    sign = sign.upper()
    if sign in _SHARED_SIGNS:
        return _SHARED_SIGNS[sign]
    return {sign} if sign in CODES else {BY_NAME[sign]} if sign in BY_NAME else set()
