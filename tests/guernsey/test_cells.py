"""Protected cell companies, worked from paragraphs 24 to 34. Property at 25% gives each cell its PCR."""

from tests.guernsey.building import line, pcr, refused, row, status
from tests.helpers import close


def company(*cells, **others):
    """Each cell is (name, notional PCR, own resources, further columns). The first is the core."""
    return {
        "assets": [row("property", 4 * need, cell=name) for name, need, _, _ in cells]
        + [row("other_asset", own - 4 * need, cell=name) for name, need, own, _ in cells],
        "liabilities": [row("payable", 0, cell=cells[0][0])],
        "cells": [
            {"cell": name, "kind": "cell" if number else "core", "category": 3, **columns}
            for number, (name, _, _, columns) in enumerate(cells)
        ],
    } | others


RECOURSE = {"recourse": "yes"}


def test_core_surplus_is_shared_in_proportion_to_shortfalls():
    cells = [("A", 200_000, 140_000, RECOURSE), ("B b", 100_000, 80_000, RECOURSE), ("C", 50_000, 45_000, {})]
    run = pcr(**company(("Core", 10_000, 50_000, {}), *cells, ("Rich", 1_000, 900_000, RECOURSE)))
    counted = {"core": 10_000, "a": 170_000, "b_b": 90_000, "c": 45_000, "rich": 1_000}
    assert {name: run[f"cells.{name}.resources.pcr"] for name in counted} == close(counted)
    assert (run["pcr"], run["resources.pcr"], run["market"]) == close((361_000, 316_000, 361_000))
    assert (status(run, "cells.c.pcr.covered"), status(run, "pcr.covered")) == ("warning", "failed")


def test_a_short_cell_warns_but_the_totals_decide():
    run = pcr(**company(("Core", 0, 500_000, {}), ("A", 200_000, 150_000, {})))
    assert (run["resources.pcr"], run.breached, status(run, "cells.a.pcr.covered")) == (650_000, False, "warning")


def test_at_the_floor_all_capital_counts_up_to_the_requirement():
    run = pcr(**company(("Core", 0, 30_000, {}), ("A", 10_000, 500_000, {})))
    assert run["pcr"] == run["mcr"] == run["resources.pcr"] == run["resources.mcr"] == 100_000
    assert "14" in run.to_dict()["readings"]
    run = pcr(**company(("Core", 0, 30_000, {}), ("A", 10_000, 50_000, {})))
    assert run["resources.pcr"] == run["resources.mcr"] == 80_000
    run = pcr(**company(("Core", 0, 300_000, {}), ("A", 10_000, 50_000, {})))
    assert (run["resources.pcr"], run["resources.mcr"]) == (310_000, 300_000)


def test_the_floor_s_relief_does_not_reach_a_higher_pcr():
    run = pcr(**company(("Core", 0, 30_000, {}), ("A", 120_000, 500_000, {})))
    assert (run["resources.pcr"], run["resources.mcr"]) == (150_000, 100_000)


def test_a_category_6_cell_adds_no_surplus_but_its_deficit_counts():
    special = {"category": 6}
    run = pcr(**company(("Core", 200_000, 900_000, {}), ("Up", 9, 70_000, special), ("Down", 9, -5_000, special)))
    assert (run["pcr"], run["resources.pcr"]) == close((200_000, 895_000))


def test_a_life_cell_raises_the_floor_and_has_its_own_stress_results():
    results = [{"stress": "mortality", "liability_change": 30_000, "cell": "Life"}]
    life = ("Life", 0, 80_000, {"category": 5, "business": "life"})
    run = pcr(**company(("Core", 0, 300_000, {}), life, stress_results=results))
    assert (run["mcr"], run["cells.life.pcr"], run["underwriting"]) == close((250_000, 30_000, 30_000))


def test_adjustments_and_supplied_figures_by_cell():
    adjusted = ("A", 100_000, 900_000, {"pcr_adjustment": 5_000, "pcr_resources_adjustment": 880_000})
    given = [{"figure": "market", "value": 70_000, "cell": "Core"}]
    run = pcr(**company(("Core", 1, 500_000, {}), adjusted, supplied=given))
    assert (run["pcr"], run["resources.pcr"]) == close((175_000, 520_000))


def test_many_cells():
    cells = [(f"Cell {number}", 20_000, 19_000, RECOURSE) for number in range(12)]
    run = pcr(**company(("Core", 0, 50_000, {}), *cells))
    assert (run["pcr"], run["cells.core.resources.pcr"]) == close((240_000, 38_000))


def test_faults():
    core = ("Core", 0, 1, {})
    assert "one core, and this has 2" in refused(**company(core, ("A", 0, 1, {"kind": "core"})))
    assert "would both be a_b" in refused(**company(core, ("A&B", 0, 1, {}), ("A+B", 0, 1, {})))
    assert "Nowhere" in refused(**company(core, lines=[line(cell="Nowhere")]))
    assert "cell is missing" in refused(**company(core, lines=[line()]))
    assert "Name the cell" in refused(**company(core, supplied=[{"figure": "market", "value": 1}]))
    assert "cells" in refused([row("cash", 1, cell="A")])


def test_the_company_s_own_adjustments_are_shown():
    items = {"pcr_adjustment": 7_000, "pcr_resources_adjustment": 300, "mcr_resources_adjustment": 20}
    run = pcr(**company(("Core", 200_000, 500_000, {}), items=items))
    assert [run[f"{id}.company_adjustment"] for id in ("pcr", "resources.pcr", "resources.mcr")] == [7_000, 300, 20]
    assert (run["pcr"], run["resources.pcr"], run["resources.mcr"]) == close((207_000, 499_700, 499_720))
