"""Words that several parts of the return share."""

from datetime import date

MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
MARK = "Life finite reinsurance business"
NOT_PROVIDED = "NOT PROVIDED"


def long_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def in_words(choice: str) -> str:
    """One of our own choices, such as an asset class, for a reader."""
    return choice.replace("_", " ").capitalize()
