"""Every number of the ruleset, typed from the article."""

import solvcli
from solvcli.rules.loader import load_ruleset
from tests.helpers import SAMPLES


def test_the_shipped_values():
    assert {id: entry.value for id, entry in load_ruleset("risk-transfer").entries.items()} == {
        "tests.erd_threshold": 0.01,
        "tests.ten_ten_probability": 0.10,
        "tests.ten_ten_loss": 0.10,
        "tests.standard_errors": 2,
        "categories.first_year_tested": 1992,
        "categories.first_year_attested": 1994,
        "categories.usual_reinstatement_rate": 1,
    }


def test_a_firms_own_threshold_decides(tmp_path):
    own = "extends: risk-transfer\nparameters:\n  tests.erd_threshold: {rule: Board policy, value: 10%}\n"
    (tmp_path / "own.yaml").write_text(own, encoding="utf-8")
    result = solvcli.run("risk-transfer", SAMPLES / "erd-article", ruleset=tmp_path / "own.yaml")
    assert (result["treaties.treaty_1.erd_test"], result["treaties.treaty_2.erd_test"]) == (1, 0)
