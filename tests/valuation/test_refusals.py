import pytest

from solvcli.problems import Problems, Refused
from solvcli.valuation.stress import Stress
from solvcli.valuation.validation import require_source
from tests.valuation.books import load, one, valued

TABLE = [{"table": "lives", "sex": sex, "age": age, "rate": 0.01} for sex in "MF" for age in range(30, 50) if age != 45]
TERM = {"type": "term", "mortality": "lives"}
POLICY = {"sex": "M", "entry_age": 30, "term_years": 10, "sum_assured": 1}
FLOW = {"time": 1, "amount": 1}


def case(product=None, policy=None, **more):
    return {"decrements": TABLE} | one(TERM | (product or {}), POLICY | (policy or {}), **more)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (case(policy={"product": "q"}), '"q"'),
        (case(policy={"start_date": "2027-01-01"}), "starts after the valuation date"),
        (case(policy={"entry_age": 29}), 'no rate in the mortality table "lives" for sex M, age 29'),
        (case(policy={"entry_age": 36}), "for sex M, age 45"),
        (case(policy={"entry_age": None}), "entry_age is empty"),
        (case(policy={"entry_age": None, "date_of_birth": "2060-01-01"}), "Check its century"),
        (case(policy={"sex": None}), "sex is empty"),
        (case(policy={"sum_assured": None}), "sum_assured is empty"),
        (case(policy={"term_years": 0}), "A term of nil"),
        (case(policy={"premium": 1, "premium_frequency": 5}), "1, 2, 3, 4, 6 or 12"),
        (case(policy={"escalation": "RPI"}), "the word inflation"),
        (case(policy={"deferred_years": 1}), "Only an annuity is deferred"),
        (case({"type": "endowment"}, {"term_years": None}), "term_years is empty"),
        (case({"type": "unit_linked"}), "fund_value is missing"),
        (case({"type": "critical_illness"}), "morbidity is missing"),
        (case({"mortality": None}), "mortality is empty"),
        (case({"mortality": "live"}), 'Did you mean "lives"?'),
        (case({"lapse": 5}), "5%"),
        (case({"mortality": 0}, {"term_years": None}), "never ends"),
        (case(decrements=TABLE + TABLE[:1]), "An earlier row has the same"),
        (case({"mortality": "t"}, decrements=[{"table": "t", "duration": 1, "rate": 0.1}]), "Durations count from 0"),
        (case(curves=None), "no curve for GBP"),
        (case(items={"steps_per_year": 4}), "12 or 1"),
        ({"cash_flows": [FLOW | {"stress": "lapse"}]}, "there is no base"),
        ({"stress_results": [{"stress": "mortalty", "asset_change": 1}], "names": ["mortality"]}, 'mean "mortality"'),
        ({"stress_results": [{"stress": "mortality"}]}, "unless asset_change is given"),
    ],
)
def test_refused_with_its_place(rows, words):
    with pytest.raises(Refused) as refused:
        load(**rows)
    found = [problem for problem in refused.value.problems if words in problem.message]
    assert found, str(refused.value)
    assert found[0].place.row


def test_a_gap_that_no_policy_reaches_is_no_fault():
    assert valued(**case(policy={"entry_age": 35})).total.best_estimate.net > 0


def test_all_the_faults_come_in_one_run():
    faults = [{"product": "q"}, {"start_date": "2030-01-01"}, {}, {"entry_age": 20}]
    with pytest.raises(Refused) as refused:
        load(**case() | {"policies": [{"product": "p"} | POLICY | fault for fault in faults]})
    rows = sorted(problem.place.row for problem in refused.value.problems)
    assert [row - rows[0] for row in rows] == [0, 1, 3]


def test_provisions_need_a_source_in_their_own_cell():
    provisions = [{"class": "technical_provision", "value": 1, "cell": cell} for cell in "AB"]
    data = load(liabilities=provisions, cash_flows=[FLOW | {"cell": "A"}])
    require_source(data, problems := Problems(), data["liabilities"])
    assert not problems
    require_source(data, problems, data["liabilities"], "cell")
    assert [problem.place.row for problem in problems.found] == [data["liabilities"].place(1).row]


def test_a_relative_shift_needs_a_curve():
    bond = {"class": "government_bond", "value": 1, "modified_duration": 5}
    with pytest.raises(Refused, match="depends on a curve"):
        valued(Stress("up", shift=lambda terms, spot, currency: spot / 2), assets=[bond], curves=None)
