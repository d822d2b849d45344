"""Bad input is refused with its place, and nothing is written."""

import pandas as pd
import pytest

from tests.helpers import cli, write_folder
from tests.risk_transfer.test_life import FLOWS, WEIGHTS
from tests.risk_transfer.test_terms import SLIDE
from tests.risk_transfer.treaty_runs import PATTERNS, inputs, model, refusals, scenarios

QUOTA_SHARE = {"type": "quota_share", "premium": 1000}
LAYER = {"type": "excess_of_loss", "premium": 100, "attachment": 100, "limit": 400}
LOSSES, RATIOS = scenarios("loss", {0: 0.9, 900: 0.1}), scenarios("loss_ratio", {0.6: 0.9, 1.2: 0.1})
COMPOUND = {"frequency": "poisson", "frequency_mean": 2, "severity": "gamma", "severity_mean": 50, "severity_cv": 0.8}
EVENTS = pd.DataFrame({"model": "m", "year": [1, 30], "loss": 500})


def is_refused(problems, code, words):
    assert [problem.code for problem in problems] == [code], [str(problem) for problem in problems]
    assert words in problems[0].message
    assert problems[0].place.row


@pytest.mark.parametrize(
    ("terms", "code", "words"),
    [
        (QUOTA_SHARE | {"premium": 0}, "E721", "premium is nil"),
        (QUOTA_SHARE | {"premium": None}, "E103", "premium is"),
        (QUOTA_SHARE | {"type": None}, "E103", "type is"),
        (QUOTA_SHARE | {"corridor_from": 1.1, "corridor_to": 0.8}, "E722", "must be above corridor_from"),
        (QUOTA_SHARE | {"corridor_from": 0.8}, "E103", "corridor_to"),
        (QUOTA_SHARE | {"attachment": 100}, "E720", "does not apply"),
        (QUOTA_SHARE | {"reinstatements": 1}, "E720", "does not apply"),
        (QUOTA_SHARE | {"loss_ratio_cap": 0}, "E721", "nothing is ever paid"),
        (QUOTA_SHARE | {"pattern": "late"}, "E103", "discount_rate"),
        (QUOTA_SHARE | {"pattern": "lat", "discount_rate": 0}, "E704", 'Did you mean "late"'),
        (QUOTA_SHARE | {"model": "x"}, "E703", 'no model "x"'),
        (QUOTA_SHARE | {"funds_withheld": 0.9, "discount_rate": 0}, "E103", "funds_withheld_rate"),
        (QUOTA_SHARE | {"commutation_time": 3}, "E724", "no experience_account"),
        (QUOTA_SHARE | {"discount_rate": 1}, "E106", "cannot be above"),
        (QUOTA_SHARE | SLIDE, "E103", "provisional commission"),
        (QUOTA_SHARE | {"profit_commission": 0.2, "adjustment_time": 0}, "E724", "no loss is known"),
        (QUOTA_SHARE | {"experience_account": 0, "deficit_repayment": 0.5}, "E721", "has no account"),
        (QUOTA_SHARE | {"years": 20, "discount_rate": 0}, "E706", "combinations"),
        (LAYER | {"loss_ratio_cap": 1.2}, "E720", "only to quota_share"),
        (LAYER | {"attachment": None}, "E103", "attachment"),
        (LAYER | {"reinstatement_rate": 1}, "E103", "reinstatements"),
        (LAYER | {"swing_loading": 1.1, "swing_min_premium": 90, "swing_max_premium": 80}, "E722", "swapped"),
        (LAYER | {"type": "stop_loss", "attachment": 0.8, "subject_premium": 1e6}, "E723", "attachment_ratio"),
    ],
)
def test_bad_terms(terms, code, words):
    is_refused(refusals(terms, scenarios=LOSSES), code, words)


@pytest.mark.parametrize(
    ("tables", "code", "words"),
    [
        ({"scenarios": LOSSES.assign(probability=[0.9, 0.10000001])}, "E712", "add to 1.00000001"),
        ({"scenarios": LOSSES, "patterns": PATTERNS.iloc[:2]}, "E712", '"halves" add to 0.5'),
        ({"scenarios": LOSSES.assign(loss=[0, None])}, "E103", "loss is empty"),
        ({"scenarios": LOSSES.assign(probability=[1, None])}, "E103", "probability is empty"),
        ({"scenarios": LOSSES.assign(loss_ratio=[0.5, None])}, "E713", "loss_ratio does not apply"),
        ({"scenarios": LOSSES.assign(scenario="S")}, "E714", "earlier row"),
        ({"scenarios": LOSSES.assign(year=[1, 2])}, "E715", "lacks some"),
        ({"scenarios": RATIOS}, "E705", "needs single losses"),
        ({"scenarios": LOSSES, "loss_models": model(**COMPOUND)}, "E710", "in scenarios too"),
        ({"loss_models": model(**COMPOUND | {"severity": "pareto"})}, "E716", "single_pareto"),
        ({"loss_models": model(**COMPOUND | {"frequency": "negative_binomial"})}, "E103", "frequency_variance"),
        ({"loss_models": model(**COMPOUND | {"frequency_mean": 1e6})}, "E706", "would draw"),
        ({"loss_models": model(table_years=20), "year_losses": EVENTS}, "E717", "from 1 to 30"),
        ({"loss_models": model(table_years=20)}, "E717", "no rows"),
        ({"loss_models": model(table_years=None), "year_losses": EVENTS}, "E103", "table_years"),
    ],
)
def test_bad_models(tables, code, words):
    is_refused(refusals(LAYER | {"discount_rate": 0}, **tables), code, words)


def test_bad_life_cash_flows():
    def refused(flows):
        return refusals({"discount_rate": 0}, scenarios=WEIGHTS, scenario_cash_flows=flows)

    is_refused(refused(FLOWS[FLOWS.scenario == "Base"]), "E718", "no rows in scenario_cash_flows")
    is_refused(refused(FLOWS.drop(columns="premium")), "E702", "worth nothing")


def test_one_run_lists_every_problem_and_writes_nothing(tmp_path):
    treaties = [QUOTA_SHARE | {"premium": 0}, LAYER | {"treaty": "u", "corridor_to": 0.9, "limit": "much"}]
    folder = write_folder(tmp_path / "in", inputs(treaties, scenarios=LOSSES.assign(probability=0.4)))
    result = cli("risk-transfer", folder, "-o", tmp_path / "out")
    assert result.exit_code == 2 and not (tmp_path / "out").exists()
    for expected in ("treaties.csv, cell D2", "E720", "E712  scenarios.csv, cell C2", "much"):
        assert expected in result.stderr
