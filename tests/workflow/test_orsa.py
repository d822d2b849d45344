import pytest

import solvcli
from tests.helpers import SAMPLES, close, frames, write_folder
from tests.workflow.insurers import WORKFLOW, changed, printed, refused, simple, table, values

HEADER = (
    "year line gross_written_premium commission ceded_premium claims_incurred claims_paid recoveries_incurred"
    " recoveries_received expenses investment_income dividend"
)


def plan(dividend=100_000):
    rows = []
    for year, premium in ((2027, 5_000_000), (2028, 5_500_000), (2029, 6_000_000)):
        rows.append((year, "motor", premium, 500_000, 300_000, 3_000_000, 2_600_000, 200_000, 150_000, 0, 0, 0))
        rows.append((year, "property", 2_000_000, 0, 0, 1_000_000, 1_100_000, 0, 0, 0, 0, 0))
        rows.append((year, *[None] * 8, 1_750_000, 200_000, dividend))
    return table(HEADER, *rows)


def arguments(folder, tables, edit="loss: 250000", year=0):
    (folder / "s.yaml").write_text(f"scenarios: [{{name: Test, year: {year}, edits: [{edit}]}}]", encoding="utf-8")
    return "orsa", write_folder(folder / "in", tables), "--scenarios", folder / "s.yaml"


def of_year(figures, prefix):
    found = {id.removeprefix(prefix): value for id, value in figures.items() if id.startswith(prefix)}
    return {id: value for id, value in found.items() if not id.startswith("plan.")}


def test_a_year_equals_a_direct_run_on_its_balance_sheet_worked_out_by_hand(tmp_path):
    """Cash: 7,000,000 - 500,000 - 300,000 - 3,700,000 + 150,000 - 1,750,000 + 200,000 - 100,000 = 1,000,000.

    That adds a tenth to the 10,000,000 of liquid assets. Claim reserves rise by 400,000 - 100,000, and motor's premium
    reserves by a quarter, as its premium does.
    """
    tables = simple(valuation_date="2027-12-31")
    for id, value in {"C1": 3_300_000, "G1": 4_400_000, "B1": 1_100_000, "E1": 2_200_000, "R1": 1_050_000}.items():
        tables = changed(tables, "assets", id, value=value)
    tables = changed(tables, "liabilities", "T1", value=6_000_000 + 300_000 + 500_000)
    tables["lines"] = table(
        "line gross_written_premium premium_deductions ceded_premium forecast_gross_premium forecast_commission"
        " forecast_ceded_premium gross_claim_reserves gross_premium_reserves reinsurance_recoverable",
        ("motor", 5_000_000, 500_000, 300_000, 5_500_000, 500_000, 300_000, 3_400_000, 2_500_000, 1_050_000),
        ("property", 2_000_000, 0, 0, 2_000_000, 0, 0, 900_000, 0, 0),
    )
    found = values(printed(*arguments(tmp_path, simple() | {"plan": plan()}, year=2)))
    assert of_year(found, "base.2027.") == close(solvcli.run("pcr", tables).figures)
    assert of_year(found, "base.2026.") == close(solvcli.run("pcr", simple()).figures)
    for year, lost in ((2027, 0), (2028, 250_000), (2029, 250_000)):
        assert found[f"base.{year}.resources.pcr"] - found[f"scenarios.test.{year}.resources.pcr"] == close(lost)
        account = sum(value for id, value in found.items() if id.startswith(f"base.{year}.plan."))
        assert found[f"base.{year}.resources.pcr"] - found[f"base.{year - 1}.resources.pcr"] == close(account)


def test_the_sample_is_drafted_and_each_written_year_reproduces_its_figures(tmp_path):
    (tmp_path / "s.yaml").write_text("scenarios: [{name: Fall, year: 3, edits: [market_fall: 9%]}]", encoding="utf-8")
    options = ("--scenarios", tmp_path / "s.yaml", "-o", tmp_path, "--write-inputs")
    found = printed("orsa", SAMPLES / "insurer", WORKFLOW, *options)
    for path in ("base/2028", "scenarios/fall/2030"):
        direct = solvcli.run("pcr", tmp_path / "inputs" / f"{path}.xlsx").figures
        assert of_year(values(found), path.replace("/", ".") + ".") == close(direct)
    page = (tmp_path / "orsa.html").read_text(encoding="utf-8")
    assert "Own Risk and Solvency Assessment" in page and "The company belongs to no group." in page
    assert "under the topic continuity" in page and found["assessment"]["missing_text"] == ["continuity"]
    assert all(rule in page for rule in ("para 203(f)", "para 204(a)", "para 197(c)(iii)", "para 188(e)", "para 133"))
    assert found["assessment"]["not_met"] == ["policy_matching"]


def test_growth_brings_its_claims_which_are_paid_at_the_lines_own_speed(tmp_path):
    """Property pays 1,100,000 of 2,000,000, so 45% of the further 200,000 of claims is still reserved."""
    found = values(printed(*arguments(tmp_path, simple() | {"plan": plan()}, "grow: {line: property, by: 20%}")))
    more = {id: value - found[f"base.2027.{id}"] for id, value in of_year(found, "scenarios.test.2027.").items()}
    assert (more["resources.pcr"], more["balance.liabilities"]) == close((400_000 - 200_000, 90_000))


def test_a_life_book_grows_without_making_a_profit_of_it(tmp_path):
    tables = frames(SAMPLES / "life") | {"plan": table("year life_profit life_growth", (1, 300_000, "10%"))}
    found = values(printed(*arguments(tmp_path, tables, year=1)))
    assert found["base.2027.best_estimate"] == close(1.1 * found["base.2026.best_estimate"])
    assert found["base.2027.resources.pcr"] - found["base.2026.resources.pcr"] == close(300_000)


def test_a_plan_that_runs_out_of_money_is_a_breach(tmp_path):
    found = printed(*arguments(tmp_path, simple() | {"plan": plan(dividend=7_000_000)}, year=3), exit_code=3)
    breaches = {year: list(each["breaches"]) for year, each in found["base"]["years"].items()}
    assert breaches["2026"] == [] and "liquidity" not in breaches["2027"] and "liquidity" in breaches["2028"]
    assert "breaches a requirement in 2027" in found["verdict"]


def test_a_captive_needs_no_plan_for_its_osca(tmp_path):
    found = printed(*arguments(tmp_path, simple(category=5)))
    assert found["kind"] == "osca" and list(found["base"]["years"]) == ["2026"]
    assert (
        "market_risk" in found["assessment"]["missing_text"] and "continuity" not in found["assessment"]["missing_text"]
    )
    assert "model_approval" not in found["assessment"]["unanswered"]


def test_a_supplied_figure_calls_for_the_internal_model_checklist(tmp_path):
    tables = simple(category=5) | {"supplied": table("figure value", ("market", 100_000))}
    assert "model_approval" in printed(*arguments(tmp_path, tables))["assessment"]["unanswered"]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({}, "The table plan is missing"),
        ({"plan": plan().query("year != 2028")}, "with no gap"),
        ({"plan": plan().drop(index=4)}, "no row for property in 2028"),
        ({"plan": plan().replace({"property": "health"})}, "not in the table lines"),
        ({"plan": plan().iloc[[0, 0, 1]]}, "several rows for this year"),
        ({"plan": plan().drop(columns="claims_paid")}, "claims_paid is missing"),
        ({"plan": plan().replace({1_100_000: 1_600_000})}, "end of 2028: claims_paid would leave"),
        ({"plan": plan().assign(life_profit=5)}, "no life business"),
        ({"plan": plan(), "assessment": table("topic text", ("markt_risk", "Low."))}, "market_risk"),
    ],
)
def test_a_faulty_plan_is_refused(tmp_path, more, words):
    assert words in refused(*arguments(tmp_path, simple() | more))


def test_a_scenario_after_the_plans_end_is_refused(tmp_path):
    assert "year is 4, and the plan has 3" in refused(*arguments(tmp_path, simple() | {"plan": plan()}, year=4))
