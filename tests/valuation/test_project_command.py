import json

import pandas as pd
import pytest
from pytest import approx

from solvcli.inputs.tables.life import PRODUCT_TYPES
from tests.helpers import SAMPLES, cli, close, figures_in, named_values, needs_libreoffice, recalculate, write_folder
from tests.valuation.books import V, tables_of


@pytest.fixture
def folder(tmp_path):
    products = [{"product": "Level Term", "type": "term", "mortality": 0.1, "expense": 10, "reinsured_share": 0.5}]
    policy = {"product": "Level Term", "sum_assured": 1040, "premium": 60, "term_years": 1}
    policies = [policy | {"id": "007", "count": 2}, policy | {"id": 'a,"b"', "months_in_force": 13}]
    tables = tables_of(products=products, policies=policies, cash_flows=[{"time": 2, "amount": 100}])
    return write_folder(tmp_path / "in", tables)


def test_figures_and_the_per_policy_file(folder, tmp_path):
    run = cli("project", folder, "--json", "--per-policy", tmp_path / "each.csv")
    figures = {id: figure["value"] for id, figure in json.loads(run.stdout)["figures"].items()}
    expected = {"pv.premiums": 120, "pv.benefits": 200, "pv.expenses": 20, "pv.commission": 0, "policies": 2}
    expected |= {"best_estimate.ceded": 40, "products.level_term.best_estimate": 60, "best_estimate": 60 + 100 * V**2}
    assert {id: figures[id] for id in expected} == approx(expected)
    each = pd.read_csv(tmp_path / "each.csv", dtype={"id": str})
    assert dict(zip(each.id, each.best_estimate, strict=True)) == approx({"007": 60, 'a,"b"': 0})


def test_one_policy_s_steps(folder):
    lines = cli("project", folder, "--policy", "007").stdout.splitlines()
    assert lines[-4].split() == "0 0 1.000000 0.100000 60.00 10.00 1.000000 104.00 0.961538 50.00".split()  # noqa: SIM905
    assert lines[-1].endswith("best estimate is 60.00.")
    assert "It is past its term." in cli("project", folder, "--policy", 'a,"b"').stdout
    unknown = cli("project", folder, "--policy", "7")
    assert (unknown.exit_code, 'There is no policy "7"' in unknown.stderr) == (2, True)


def test_an_input_is_never_overwritten_and_nothing_to_project_is_refused(folder):
    assert cli("project", folder, "--per-policy", folder / "policies.csv").exit_code == 2
    assert "nothing to project" in cli("project", folder / "entity.csv", folder / "curves.csv").stderr


@needs_libreoffice
def test_the_workbook_recalculates_to_the_figures(folder, tmp_path):
    assert cli("project", folder, "-o", tmp_path / "out").exit_code == 0
    computed = named_values(recalculate(tmp_path / "out" / "return.xlsx", tmp_path / "office"))
    assert computed == close(figures_in(tmp_path / "out"))


@pytest.mark.parametrize("name", ["life-captive", "life-insurer", "life-reinsurer"])
def test_the_best_estimate_of_the_cases(shared, name):
    case = shared / "cases" / "pcr" / name
    found = json.loads(cli("project", case / "input", "--json").stdout)["figures"]["best_estimate"]["value"]
    assert found == close(json.loads((case / "expected.json").read_text(encoding="utf-8"))["best_estimate"])


@pytest.mark.filterwarnings("ignore")
def test_each_policy_in_force_agrees_with_lifelib(tmp_path):
    pytest.importorskip("lifelib", reason="lifelib, in the peers extra, is not installed")
    pytest.importorskip("modelx", reason="modelx, in the peers extra, is not installed")
    from benchmarks.basic_term import our_tables, peer

    projection = peer()
    in_force = projection.model_point_table.query("duration_mth > 0")
    expected = -projection.result_pv()["PV Net Cashflow"][in_force.index]
    cli(
        "project",
        write_folder(tmp_path / "in", our_tables(projection, in_force)),
        "--per-policy",
        tmp_path / "each.csv",
    )
    found = pd.read_csv(tmp_path / "each.csv", index_col="id").best_estimate
    assert len(found) > 8000
    assert found.to_dict() == approx(expected.to_dict(), rel=1e-8)


def test_the_sample_insurer_has_every_product_type_and_is_solvent():
    record = json.loads(cli("pcr", SAMPLES / "life", "--json").stdout)
    assert 1.2 < record["figures"]["ratio.pcr"]["value"] < 3
    assert set(pd.read_csv(SAMPLES / "life" / "products.csv").type) == set(PRODUCT_TYPES)


@pytest.mark.parametrize(("discounting", "spread"), [(None, 0), ("asset_yield", 0.016 * 250 / 1000)])
def test_a_return_from_cash_flows_and_stress_results(tmp_path, discounting, spread):
    """Schedule 10 widens an insurer's BBB bonds by 1.6% and then takes 3% off them."""
    items = {"category": 1, "business": "life", "paid_up_share_capital": 300_000, "liability_discounting": discounting}
    bonds = [("corporate_bond", 250, "BBB"), ("government_bond", 750, "AA")]
    tables = tables_of(
        items,
        assets=[
            {"class": kind, "value": value, "rating": rating, "modified_duration": 5} for kind, value, rating in bonds
        ],
        liabilities=[{"class": "technical_provision", "value": 600}],
        cash_flows=[{"time": 10, "amount": 900}],
        stress_results=[{"stress": "longevity", "asset_change": 2, "liability_change": 30}],
    )
    figures = json.loads(cli("pcr", write_folder(tmp_path / "in", tables), "--json").stdout)["figures"]
    expected = 250 * (1 - (1 - 5 * 0.016) * 0.97) + 900 * ((1.04 + spread) ** -10 - V**10)
    assert (figures["stress.spread"]["value"], figures["stress.longevity"]["value"]) == approx((expected, 28))
