"""What must hold for any portfolio."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import close
from tests.solvency2.builders import flat, scr

RISKS = ("interest", "equity", "property", "spread", "concentration", "currency")
HOLDING = st.fixed_dictionaries(
    {
        "class": st.sampled_from(
            ["corporate_bond", "government_bond", "covered_bond", "cash", "listed_equity", "property", "receivable"]
        ),
        "value": st.integers(1, 10**6),
        "rating": st.sampled_from(["AAA", "A", "BB", ""]),
        "modified_duration": st.sampled_from([0, 3, 12.5]),
        "counterparty": st.sampled_from("ABC"),
        "currency": st.sampled_from(["EUR", "USD"]),
        "country": st.sampled_from(["DE", "US", "BR"]),
    }
)


@settings(max_examples=8)
@given(st.lists(HOLDING, min_size=1, max_size=8), st.sampled_from(["eu-2015", "eu-2027", "qis5-draft"]))
def test_order_splitting_and_scale(assets, ruleset):
    def run(rows):
        return scr(ruleset, assets=rows, curves=flat(0.03, "EUR", "USD"))

    base = run(assets)
    assert base["market"] <= sum(base[f"market.{risk}"] for risk in RISKS) + 1e-6
    assert base["bscr.diversification"] <= 1e-6
    assert base["balance_sheet.assets"] == close(sum(row["value"] for row in assets))
    split_and_tripled = [row | {"value": row["value"] * part} for part in (1, 2) for row in reversed(assets)]
    assert run(split_and_tripled)["scr"] == close(3 * base["scr"])
