"""Allocation in whole returns."""

import math

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings

import solvcli
from tests.helpers import SAMPLES, close, frames
from tests.workflow.insurers import changed, insurers, simple


def assert_adds_up(run):
    allocation = run.to_dict()["allocation"]
    for view in ("risks", "lines", "counterparties", "holdings"):
        assert math.fsum(share["amount"] for share in allocation[view]) == pytest.approx(
            run[allocation["of"]], rel=1e-12
        )
        assert "Not attributable" not in [share["name"] for share in allocation[view]]
    for risk in (risk for risk in allocation["risks"] if "parts" in risk):
        assert math.fsum(part["amount"] for part in risk["parts"]) == close(risk["amount"])


def shares(run, view, key="name"):
    return {share[key]: share["amount"] for share in run.to_dict()["allocation"][view] if key in share}


@settings(max_examples=25, deadline=None)
@given(insurers())
def test_every_view_adds_up_to_the_requirement(tables):
    assert_adds_up(solvcli.run("pcr", tables))


@pytest.mark.parametrize(
    ("regime", "sample"),
    [
        ("pcr", "insurer"),
        ("pcr", "cells"),
        ("pcr", "life"),
        ("scr", "solvency2-general"),
        ("finite", "finite"),
        ("reserves", "linked-office"),
    ],
)
def test_each_regime_is_allocated(regime, sample):
    assert_adds_up(solvcli.run(regime, SAMPLES / sample))


@pytest.mark.parametrize(("regime", "sample"), [("pcr", "life"), ("pcr", "captive"), ("scr", "solvency2-general")])
def test_a_holdings_share_is_what_a_little_more_of_it_would_cost(regime, sample):
    tables, step = frames(SAMPLES / sample), 1e-5
    run = solvcli.run(regime, tables)
    for id, share in list(shares(run, "holdings", "id").items())[:2]:
        row = tables["assets"].set_index("id").loc[id]
        more = {name: float(row[name]) * (1 + step) for name in ("value", "nominal") if row.get(name)}
        rise = solvcli.run(regime, changed(tables, "assets", id, **more))[regime] - run[regime]
        assert rise / step == pytest.approx(share, rel=1e-3)


def test_a_lines_share_is_what_a_little_more_of_it_would_cost():
    run = solvcli.run("pcr", simple())
    more = changed(simple(), "lines", "property", forecast_gross_premium=2_000_020, gross_claim_reserves=1_000_010)
    assert (solvcli.run("pcr", more)["pcr"] - run["pcr"]) / 1e-5 == pytest.approx(
        shares(run, "lines")["Property"], 1e-4
    )


def test_the_rise_to_the_minimum_and_the_adjustment_are_named():
    run = solvcli.run("pcr", simple(capital_floor=9_000_000, pcr_adjustment=250_000))
    risks = shares(run, "risks")
    assert risks["Regulatory adjustment"] == close(250_000)
    assert risks["Rise to the minimum: Minimum Capital Requirement"] == close(9_000_000 - 250_000 - run["pcr.formula"])


def test_the_ten_dearest_of_many_holdings_are_listed_in_every_output(tmp_path):
    tables = simple()
    many = pd.DataFrame({"id": [f"S{n}" for n in range(1, 1201)], "class": "listed_equity", "value": range(1, 1201)})
    tables["assets"] = many.assign(name="Share " + many["id"], value=many["value"] * 100)
    run = solvcli.run("pcr", tables)
    holdings = run.to_dict()["allocation"]["holdings"]
    assert [share["id"] for share in holdings[:10]] == [f"S{n}" for n in range(1200, 1190, -1)]
    assert holdings[10]["name"] == "Other holdings (1,190)"
    assert holdings[10]["amount"] == close(holdings[0]["amount"] / 1200 * sum(range(1, 1191)))
    assert_adds_up(run)
    run.write(tmp_path)
    assert "Share S1200" in (tmp_path / "report.html").read_text(encoding="utf-8")
    sheet = openpyxl.load_workbook(tmp_path / "return.xlsx", read_only=True)["Capital allocation"]
    assert {row[0]: row[1] for row in sheet.iter_rows(values_only=True)}["Share S1200"] == holdings[0]["amount"]
