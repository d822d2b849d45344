"""The samples, the workbook, and one input under both commands."""

import openpyxl
import pandas as pd
import pytest

import solvcli
from tests.helpers import (
    ROOT,
    cli,
    close,
    factor_cell,
    frames,
    input_cell,
    named_values,
    needs_libreoffice,
    recalculate,
)
from tests.solvency2.builders import GENERAL, LIFE, csv, warnings


@pytest.mark.parametrize(("kind", "sample"), [("life", LIFE), ("general", GENERAL)])
def test_a_sample_runs_from_init_without_warnings(kind, sample, tmp_path):
    assert cli("init", "scr", tmp_path / "in.xlsx", "--sample", "--kind", kind).exit_code == 0
    run = solvcli.run("scr", tmp_path / "in.xlsx")
    assert run.figures == close(solvcli.run("scr", sample).figures)
    assert not warnings(run) and not run.breached


def test_the_valuation_date_picks_the_ruleset():
    for day, name in (("2027-01-29", "eu-2015"), ("2027-01-30", "eu-2027")):
        assert solvcli.run("scr", GENERAL, overrides={"valuation_date": day}).to_dict()["ruleset"]["name"] == name


def test_the_return_has_the_templates_and_is_itself_an_input(tmp_path):
    assert cli("scr", GENERAL, "-o", tmp_path).exit_code == 0
    assert [name[:7] for name in openpyxl.load_workbook(tmp_path / "return.xlsx").sheetnames[1:5]] == [
        "S.02.01",
        "S.23.01",
        "S.25.01",
        "S.28.01",
    ]
    assert "not an XBRL filing" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert solvcli.run("scr", tmp_path / "return.xlsx").figures == close(solvcli.run("scr", GENERAL).figures)
    assert "assets.csv" in cli("explain", tmp_path, "market.property", "--depth", "9").stdout


def test_a_qis5_return_lists_what_it_borrowed():
    (check,) = (c for c in solvcli.run("scr", LIFE, ruleset="qis5-draft").checks if c["code"] == "ruleset.borrowed")
    assert "life.correlations" in check["message"] and "life.longevity" not in check["message"]


def test_the_worked_example_in_the_docs_is_current():
    page = (ROOT / "docs" / "solvency2.md").read_text(encoding="utf-8")
    now, later = (solvcli.run("scr", LIFE, ruleset=name) for name in ("eu-2015", "eu-2027"))
    for id in ("market.interest", "market", "scr", "risk_margin", "own_funds.scr"):
        assert f"| `{id}` | {now[id] / 1000:,.0f} | {later[id] / 1000:,.0f} |" in page


def edits_check(path):
    rows = openpyxl.load_workbook(path, data_only=True)["Checks"].values
    return next(str(row).lower() for row in rows if "needs a new run" in str(row))


UNUSUAL = """
id,class,value,rating,rating_sp,rating_fitch,modified_duration,counterparty,eu_treatment,solvency_ratio,collateral,risk_mitigation,underlying,exposure,currency,country
X1,corporate_bond,6000000,,,,7,Mutual,,140%,,,,,,
X2,loan,2000000,,,,3,Builder,,,,,,,,
X3,securitised,1000000,,AAA,AA,6,Trust,sts_senior,,,,,,,
X4,securitised,500000,BBB,,,2,Trust,,,,,,,,
X5,covered_bond,900000,BBB,,,11,Lender,,,,,,,,
X6,reinsurance_receivable,700000,,,,,Mutual,,140%,,,,,,
X7,derivative,20000,A,,,,Example Bank,,,,300000,currency,-2000000,USD,
X8,mortgage_loan,800000,,,,25,Borrowers,qualifying_mortgage,,900000,,,,,
"""


@needs_libreoffice
def test_an_edited_workbook_agrees_with_a_new_run(tmp_path):
    tables, ruleset = frames(GENERAL), "eu-2027"
    tables["assets"] = pd.concat([tables["assets"], csv(UNUSUAL)], ignore_index=True).fillna("")
    solvcli.run("scr", tables, ruleset=ruleset).write(tmp_path / "out")
    edits = [
        ("assets", "id", "A06", "value", 30_000_000),
        ("assets", "id", "A08", "modified_duration", 21.5),
        ("assets", "id", "A07", "rating", "BB"),
        ("assets", "id", "A16", "rating", "BB"),
        ("assets", "id", "A09", "rating_sp", "BB"),
        ("assets", "id", "X1", "solvency_ratio", 0.9),
        ("assets", "id", "X2", "collateral", 1_900_000),
        ("assets", "id", "A20", "days_overdue", 100),
        ("liabilities", "id", "L1", "modified_duration", 14),
        ("lines", "segment", "fire_property", "net_earned_premium", 45_000_000),
        ("own_funds", "name", "Ordinary shares", "amount", 1_000_000),
    ]

    def edit(book):
        for table, key, match, column, value in edits:
            input_cell(book, table, column, **{key: match}).value = value
        factor_cell(book, "Fall in property").value = 0.4

    for table, key, match, column, value in edits:
        tables[table].loc[(tables[table][key] == match).idxmax(), column] = str(value)
    (tmp_path / "own.yaml").write_text(
        f"extends: {ruleset}\nparameters:\n  market.property: {{rule: ours, value: 40%}}", encoding="utf-8"
    )
    edited = recalculate(tmp_path / "out" / "return.xlsx", tmp_path, edit)
    assert "passed" in edits_check(edited)
    assert named_values(edited) == close(solvcli.run("scr", tables, ruleset=tmp_path / "own.yaml").figures)


@needs_libreoffice
def test_the_life_workbook_recalculates_and_says_when_it_cannot_follow_an_edit(tmp_path):
    run = solvcli.run("scr", LIFE, ruleset="qis5-draft")
    run.write(tmp_path / "out")

    def edit(book):
        input_cell(book, "assets", "country", id="A01").value = "BR"

    edited = recalculate(tmp_path / "out" / "return.xlsx", tmp_path, edit)
    assert named_values(edited) == close(run.figures)
    assert "warning" in edits_check(edited)


EU = {"pcr_method": "eu"}


def test_one_workbook_runs_under_both_commands(tmp_path):
    book = tmp_path / "both.xlsx"
    with pd.ExcelWriter(book) as writer:
        for name, frame in frames(GENERAL).items():
            frame.to_excel(writer, sheet_name=name, index=False)
    assert cli("pcr", book, "--set", "pcr_method=eu", "-o", tmp_path / "out").exit_code == 0
    eu, guernsey, joined = solvcli.run("scr", book), solvcli.run("pcr", book), solvcli.run("pcr", book, overrides=EU)
    assert joined["pcr"] == joined["eu.scr"] == close(eu["scr"])
    assert (joined["mcr"], joined["resources.pcr"]) == (guernsey["mcr"], guernsey["resources.pcr"])
    assert "eu.mcr" not in joined.figures
    assert "supplied.eu_formula" in warnings(joined) and "supplied.approval" not in warnings(joined)


def test_a_supplied_figure_never_goes_to_the_wrong_regime():
    def with_rows(*rows):
        tables = frames(GENERAL)
        extra = pd.DataFrame(rows, columns=["figure", "value", "regime"])
        return tables | {"supplied": pd.concat([tables["supplied"].assign(regime=""), extra]).fillna("")}

    with pytest.raises(solvcli.Refused, match="Both regimes have a figure market"):
        solvcli.run("pcr", with_rows(("market", "5", "")), overrides=EU)
    for row in (("market", "5", "scr"), ("eu.market", "5", "")):
        tables = with_rows(row, ("risk_margin", "7", ""), ("mcr", "9", "scr"))
        joined = solvcli.run("pcr", tables, overrides=EU)
        assert joined["eu.market"] == solvcli.run("scr", tables)["market"] == 5
        assert "supplied.approval" in warnings(joined)
    assert solvcli.run("scr", with_rows(("market", "5", "pcr")))["market"] == solvcli.run("scr", GENERAL)["market"]


def test_each_regime_takes_its_own_stress_results():
    tables, items = frames(LIFE), {"category": 1}
    tables["policies"] = tables["policies"].groupby("product").head(1)
    tables["curves"], tables["fx_rates"] = csv("term,rate\n1,3%"), csv("currency,rate\nGBP,1.15")
    del tables["market_rates"]
    results = {"stress_results": csv("stress,liability_change\nmortality,1000\neu.mortality,50")}
    for regime, more, id, rise in (
        ("scr", {}, "stress.mortality", 50),
        ("pcr", items | EU, "eu.stress.mortality", 50),
        ("pcr", items, "stress.mortality", 1000),
    ):
        before, after = (solvcli.run(regime, given, overrides=more)[id] for given in (tables, tables | results))
        assert after - before == pytest.approx(rise)
