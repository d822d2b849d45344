from hypothesis import given
from hypothesis import strategies as st

from solvcli.inputs.tables.balance_sheet import ASSET_CLASSES
from solvcli.inputs.tables.lines import LINE_NAMES
from tests.guernsey.building import line, pcr
from tests.helpers import close

amounts = st.integers(0, 10**7).map(float)
holdings = st.lists(
    st.fixed_dictionaries(
        {
            "class": st.sampled_from(list(ASSET_CLASSES)),
            "value": amounts,
            "currency": st.sampled_from(["GBP", "USD", "EUR"]),
            "rating": st.sampled_from(["AAA", "A2", "BB", "NR"]),
            "modified_duration": st.sampled_from([0.5, 2, 4.9, 11]),
            "counterparty": st.sampled_from(["X", "Y", "Z"]),
            "counterparty_group": st.sampled_from(["", "G"]),
            "offset": amounts,
            "days_overdue": st.sampled_from([0, 120]),
        }
    ),
    min_size=1,
    max_size=8,
)
business = st.lists(
    st.builds(line, st.sampled_from(list(LINE_NAMES)), forecast_gross_premium=amounts, gross_claim_reserves=amounts),
    min_size=1,
    max_size=4,
)
categories = st.sampled_from([3, 4, 5]).map(lambda category: {"category": category})


def scaled(rows, by):
    money = ("value", "offset", "forecast_gross_premium", "gross_claim_reserves")
    return [{column: cell * by if column in money else cell for column, cell in row.items()} for row in rows]


@given(holdings, business, categories)
def test_order_and_splitting_change_nothing(assets, lines, items):
    figures = pcr(assets, (), items, lines=lines).figures
    assert pcr(assets[::-1], (), items, lines=lines[::-1]).figures == close(figures)
    assert pcr(scaled(assets, 0.25) + scaled(assets, 0.75), (), items, lines=lines).figures == close(figures)


@given(holdings, business, categories)
def test_the_formula_scales_and_diversification_never_adds(assets, lines, items):
    run = pcr(assets, (), items, lines=lines)
    assert pcr(scaled(assets, 3), (), items, lines=scaled(lines, 3))["pcr.formula"] == close(3 * run["pcr.formula"])
    risks = [run[id] for id in ("market", "default", "premium", "reserve")]
    assert max(risks) - 1e-6 <= run["pcr.formula"] <= sum(risks) + 1e-6
    assert run["pcr"] >= run["mcr"] >= 100_000
