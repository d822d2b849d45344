"""Contract boundaries, Art. 18."""

from dataclasses import replace

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.inputs.dataset import Dataset
from solvcli.valuation.book import book_of

PROTECTION = ("term", "whole_life", "critical_illness")


def within_boundaries(calc: Calculation, data: Dataset) -> Dataset:
    """The dataset with each policy's cover, or its premiums, ending at its boundary."""
    policies = data["policies"]
    if not (bounded := policies.given("boundary_years")).any():
        if len(policies):
            calc.assume("No policy has boundary_years, so every future premium is within its contract boundary.")
        return data
    calc.reading(13)
    book = book_of(data)
    is_protection, is_linked = book.is_type(*PROTECTION), book.is_type("unit_linked")
    message = (
        "A boundary can be applied only to term, whole life, critical illness and unit-linked policies. Enter this one "
        "as it would stand paid-up, with premium_years, and empty boundary_years."
    )
    policies.report(
        calc.problems, bounded & ~is_protection & ~is_linked & (book.product >= 0), "boundary_years", "E806", message
    )
    months = np.round(policies["boundary_years"] * 12)
    end = (book.months + np.where(is_protection, np.maximum(months, 1), months)) / 12
    cut = {
        column: np.where(where, np.fmin(policies[column], end), policies[column])
        for column, where in (("term_years", is_protection), ("premium_years", is_linked))
    }
    return replace(data, tables={**data.tables, "policies": replace(policies, frame=policies.frame.assign(**cut))})
