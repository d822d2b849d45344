import pandas as pd
import pytest

import solvcli
from solvcli.workflow.whatif.solve import last_above_nil
from tests.helpers import SAMPLES, cli, close, frames, write_folder
from tests.workflow.insurers import WORKFLOW, changed, contents, printed, refused, simple, table, values


def scenario_file(folder, *edits):
    lines = ["scenarios:", "  - name: Test", "    edits:", *(f"      - {edit}" for edit in edits)]
    (folder / "s.yaml").write_text("\n".join(lines), encoding="utf-8")
    return folder / "s.yaml"


def under(folder, inputs, *edits, regime="pcr"):
    """The figures of the base and of one scenario."""
    inputs = write_folder(folder / "in", inputs) if isinstance(inputs, dict) else inputs
    arguments = ("--scenarios", scenario_file(folder, *edits), "--no-solve", "--regime", regime)
    found = values(printed("whatif", inputs, *arguments))
    return [
        {id.removeprefix(p): v for id, v in found.items() if id.startswith(p)} for p in ("base.", "scenarios.test.")
    ]


def with_values(**amounts):
    tables = simple()
    for id, value in amounts.items():
        tables = changed(tables, "liabilities" if id == "T1" else "assets", id, value=value)
    return tables


def plus(tables, name, more):
    return tables | {name: pd.concat([tables[name], more])}


def lines_times(tables, factor):
    lines = tables["lines"].astype(dict.fromkeys(tables["lines"].columns[3:], float))
    lines.iloc[:, 3:] *= factor
    return tables | {"lines": lines}


BY_HAND = {
    "dividend: 3,500,000": with_values(C1=0, G1=3_500_000),
    "dividend: {amount: 500000, from: {class: Equities}}": with_values(E1=1_500_000),
    "capital: 250000": with_values(C1=3_250_000),
    "loss: 70000": plus(simple(), "liabilities", table("class value", ("payable", 70_000))),
    "loss: {amount: 70000, line: Property}": changed(
        with_values(T1=6_070_000), "lines", "property", gross_claim_reserves=1_070_000
    ),
    "sell: {where: {id: E1}, share: 25%}": with_values(E1=1_500_000, C1=3_500_000),
    "sell: {where: {id: E1}, amount: 300000, into: {class: gilts}}": with_values(E1=1_700_000, G1=4_300_000),
    "sell: {where: {id: E1}, buy: {class: property}}": changed(simple(), "assets", "E1", **{"class": "property"}),
    "downgrade: {notches: 6, where: {counterparty: alpine re}}": changed(simple(), "assets", "R1", rating="BBB-"),
    "grow: {line: Motor, by: 20%}": changed(simple(), "lines", "motor", forecast_gross_premium=6_000_000),
    # Motor's reserves rise by 300,000, or 6% of its 5,000,000, and so does its recoverable.
    "reserves: {line: motor, by: 10%}": changed(
        with_values(T1=6_300_000, R1=1_060_000),
        "lines",
        "motor",
        gross_claim_reserves=3_300_000,
        reinsurance_recoverable=1_060_000,
    ),
    "market_fall: 30%": with_values(E1=1_400_000),
    "write_down: {where: {counterparty: Alpine Re}, by: 60%}": changed(
        with_values(R1=400_000), "lines", "motor", reinsurance_recoverable=400_000
    ),
    "set: {table: assets, where: {id: C1}, to: {counterparty: ALPINE RE, offset: 3500000}}": changed(
        simple(), "assets", "C1", counterparty="Alpine Re", offset=3_500_000
    ),
    "spreads: 2%": with_values(B1=900_000),
    "currency: {by: -10%, currency: USD}": with_values(B1=900_000),
    "interest_rates: 1%": lines_times(with_values(G1=3_880_000, B1=950_000, R1=980_000, T1=5_880_000), 0.98),
    "set: {table: assets, where: {id: [C1, R1]}, to: {rating: BB (sf)}}": changed(
        changed(simple(), "assets", "C1", rating="BB"), "assets", "R1", rating="BB"
    ),
    "scale: {table: assets, where: {modified_duration: 3}, by: -50%}": with_values(G1=2_000_000),
    "add: {table: assets, row: {class: loan, value: 5000}}": plus(
        simple(), "assets", table("class value", ("loan", 5000))
    ),
    "remove: {table: assets, where: {currency: USD}}": simple() | {"assets": simple()["assets"].drop(index=2)},
    "entity: {category: 5}": simple(category=5),
}


@pytest.mark.parametrize("edit", BY_HAND)
def test_an_edit_equals_a_run_on_tables_edited_by_hand(tmp_path, edit):
    base, edited = under(tmp_path, simple(), edit)
    assert edited == close(solvcli.run("pcr", BY_HAND[edit]).figures) and edited != base


def test_a_market_move_reaches_inside_funds_and_changes_nothing_else(tmp_path):
    """The sample has 2,380,400 of equities, 2,900,000 of property, and 40% of a fund of 5,200,000 in shares."""
    base, same = under(tmp_path, SAMPLES / "insurer", "market_fall: 0%")
    assert same == close(base)
    _, fallen = under(tmp_path, SAMPLES / "insurer", "market_fall: 10%")
    assert base["resources.pcr"] - fallen["resources.pcr"] == close(0.1 * (2_380_400 + 2_900_000 + 0.4 * 5_200_000))


def test_a_life_insurer_loses_in_a_market_move_what_its_own_stress_says(tmp_path):
    """Para 90 moves every foreign currency by 25%, with unit funds and the policies' best estimate."""
    base, moved = under(tmp_path, SAMPLES / "life", "currency: -25%")
    assert base["resources.pcr"] - moved["resources.pcr"] == close(base["stress.currency_down"])


def test_a_shift_adds_percentage_points(tmp_path):
    tables = frames(SAMPLES / "erd-article")
    edit = "shift: {table: treaties, columns: discount_rate, by: 3%}"
    tables |= {
        "patterns": table("pattern time share", ("Late", 2, 1)),
        "treaties": tables["treaties"].assign(pattern="Late"),
    }
    base, after = under(tmp_path, tables, edit, regime="risk-transfer")
    by_hand = solvcli.run("risk-transfer", tables | {"treaties": tables["treaties"].assign(discount_rate="3%")})
    assert after == close(by_hand.figures) and after != base


def test_a_change_of_assumption_is_booked(tmp_path):
    base, dearer = under(tmp_path, SAMPLES / "life", "scale: {table: products, columns: expense, by: 50%}")
    assert base["resources.pcr"] - dearer["resources.pcr"] == close(dearer["best_estimate"] - base["best_estimate"])
    assert dearer["best_estimate"] > base["best_estimate"]


def test_a_life_reinsurers_failure_is_a_loss(tmp_path):
    base, after = under(tmp_path, SAMPLES / "life", "write_down: {where: {counterparty: Example Re}, by: 50%}")
    assets = frames(SAMPLES / "life")["assets"]
    owed = assets["value"][assets["counterparty"] == "Example Re"].astype(float).sum()
    assert base["resources.pcr"] - after["resources.pcr"] == close(owed / 2)


def test_stated_resources_bear_a_dividend_and_a_fall(tmp_path):
    assets = frames(SAMPLES / "finite")["assets"]
    held = assets["value"][assets["class"].isin(["listed_equity", "property"])].astype(float).sum()
    base, after = under(tmp_path, SAMPLES / "finite", "dividend: 1000", "market_fall: 10%", regime="finite")
    assert base["available_margin"] - after["available_margin"] == close(1000 + 0.1 * held)


def test_a_cell_company_pays_from_its_core(tmp_path):
    base, after = under(tmp_path, SAMPLES / "cells", "dividend: 100000")
    assert base["cells.core.resources.net_assets"] - after["cells.core.resources.net_assets"] == close(100_000)


def test_a_regime_without_a_ratio_has_its_own_standard_set():
    found = printed("whatif", SAMPLES / "erd-article", "--regime", "risk-transfer")
    # Treaty 2 takes 5,000,000 above 5,000,000, so its ERD must fall when the losses do.
    figures, id = values(found), "treaties.treaty_2.erd"
    assert figures[f"scenarios.scenario_losses_down_10.{id}"] < figures[f"base.{id}"] and found["solutions"] == []


def test_the_solutions_give_the_target_in_new_runs(tmp_path):
    inputs = write_folder(tmp_path / "in", simple())
    before, arguments = contents(inputs), ("--scenarios", scenario_file(tmp_path, "loss: 1"), "--target", "130%")
    found = values(printed("whatif", inputs, *arguments, "-o", tmp_path / "out", "--write-inputs"))
    for tables in (
        with_values(C1=3_000_000 - found["solve.dividend"]),
        with_values(E1=2_000_000 * (1 - found["solve.market_fall"])),
        plus(simple(), "liabilities", table("class value", ("payable", found["solve.loss"]))),
        tmp_path / "out" / "inputs" / "solved" / "dividend.xlsx",
    ):
        assert 1.3 <= solvcli.run("pcr", tables)["ratio.pcr"] <= 1.3 + 1e-9
    assert contents(inputs) == before


def test_the_largest_dividend_breaches_nothing_when_it_is_paid(tmp_path):
    sample = SAMPLES / "captive"
    found = values(printed("whatif", sample, "--scenarios", scenario_file(tmp_path, "loss: 1")))
    _, after = under(tmp_path, sample, f"dividend: {found['solve.dividend']!r}")
    assert 1 <= after["ratio.pcr"] <= 1 + 1e-9


def test_below_the_target_it_finds_the_capital_needed(tmp_path):
    arguments = ("--scenarios", scenario_file(tmp_path, "loss: 1"), "--target", "3")
    found = values(printed("whatif", write_folder(tmp_path / "in", simple()), *arguments))
    assert found["solve.dividend"] == 0
    assert 3 <= solvcli.run("pcr", with_values(C1=3_000_000 + found["solve.capital"]))["ratio.pcr"] <= 3 + 1e-9


def test_another_requirement_may_stop_a_dividend_first(tmp_path):
    """A subordinated loan is capital but not shareholders' funds, which are 500,000 and must stay at 75,000."""
    tables = plus(simple(), "liabilities", table("class value", ("subordinated_loan", 4_500_000)))
    found = printed("whatif", write_folder(tmp_path / "in", tables), "--scenarios", scenario_file(tmp_path, "loss: 1"))
    assert (
        425_000 - 5 <= values(found)["solve.dividend_without_breach"] <= 425_000.001 < values(found)["solve.dividend"]
    )
    assert "breaches a requirement" in found["verdict"]


def test_the_search_finds_the_far_end_of_a_flat_stretch():
    assert last_above_nil(lambda x: max(1 - x, 0) + min(7 - x, 0), 10) == pytest.approx(7, abs=1e-9)


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (
            "downgrade: {notches: 1, where: {counterparty: Alpin Re}}",
            'no counterparty "Alpin Re". Did you mean "Alpine',
        ),
        ("remove: {table: assets, where: {id: [C1, X9]}}", 'matches no row: assets has no id "X9"'),
        ("sell: {where: {class: cash, id: E1}}", "matches no row"),
        ("grow: {line: Health, by: 5%}", "matches no row"),
        ("set: {table: assets, to: {rating: AA4}}", "is not on the S&P, Fitch or Moody's scale"),
        ("set: {table: assets, to: {class: shares and things}}", "E104"),
        ("set: {table: assets, to: {modified_duration: -1}}", "modified_duration"),
        ("set: {table: assets, to: {ratng: A}}", 'Did you mean "rating"?'),
        ("set: {table: assets, where: {id: C1}, to: {id: E1}}", "is already used"),
        ("set: {table: assets, where: {id: C1}, to: {cell: North}}", "refers to the table cells"),
        ("set: {table: assets, where: {id: C1}, to: {value: ''}}", "value is empty"),
        ("add: {table: assets, row: {value: 5}}", "needs class"),
        ("sell: {where: {id: E1}, buy: {class: gilts}}", "modified_duration is empty"),
        ("dividend: 10000001", "more than the 10,000,000"),
        ("dividend: -5", "amount"),
        ("dividend: {amount: 1,500,000}", "comma"),
        ("dividnd: 5", 'Did you mean "dividend"?'),
        ("interest_rates: 1", "percent sign"),
        ("market_fall: 120%", "between"),
        ("entity: {category: 9}", "category"),
        ("entity: {name: ''}", "name"),
    ],
)
def test_a_faulty_edit_is_refused(tmp_path, edit, words):
    inputs, out = write_folder(tmp_path / "in", simple()), tmp_path / "out"
    said = refused("whatif", inputs, "--scenarios", scenario_file(tmp_path, edit), "-o", out)
    assert words in said and 'In "Test"' in said and not out.exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "needs a list under"),
        ("scenarios: [{name: A, edits: [loss: 1]}, {name: a, edits: [loss: 2]}]", "same name"),
        ("scenarios:\n- name: A\n  edits:\n  - sell:\n    where: {id: E1}", "row 4 An edit is one name"),
        ("scenarios:\n- name: A\n  name: B", "given twice"),
        ("scenarios: [{name: A, edit: []}]", 'Did you mean "edits"?'),
        ("scenarios: [{name: A, edits: [x: 1]}, {name: B, edits: [y: 1]}]", "with 2 problems"),
    ],
)
def test_a_faulty_file_is_refused(tmp_path, text, words):
    (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
    assert words in refused("whatif", write_folder(tmp_path / "in", simple()), "--scenarios", tmp_path / "s.yaml")


def test_a_target_of_150_without_a_percent_sign_is_refused():
    assert "150% or 1.5" in refused("whatif", SAMPLES / "captive", "--target", "150")


def test_the_standard_set_leaves_out_what_the_insurer_does_not_have(tmp_path):
    found = printed("whatif", write_folder(tmp_path / "in", simple()), "--no-solve")
    names = [scenario["name"] for scenario in found["scenarios"]]
    assert len(names) == 11 and "Mortality up 10%" not in names
    assert values(found)["scenarios.equities_and_property_fall_25.resources.pcr"] == close(4_500_000)


def test_the_sample_scenarios_run_and_each_can_be_run_directly(tmp_path):
    arguments = ("--scenarios", WORKFLOW / "scenarios.yaml", "--no-solve", "-o", tmp_path, "--write-inputs")
    found = values(printed("whatif", SAMPLES / "insurer", *arguments))
    direct = solvcli.run("pcr", tmp_path / "inputs" / "scenarios" / "recession.xlsx").figures
    assert {id: found[f"scenarios.recession.{id}"] for id in direct} == close(direct)


def test_only_a_breach_of_the_base_gives_exit_3(tmp_path):
    arguments = ("--scenarios", scenario_file(tmp_path, "loss: 4000000"), "--no-solve")
    assert "1 brings a new breach" in printed("whatif", write_folder(tmp_path / "a", simple()), *arguments)["verdict"]
    assert cli("whatif", write_folder(tmp_path / "b", with_values(G1=0)), *arguments).exit_code == 3
