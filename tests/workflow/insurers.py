"""Small insurers for the workflow's tests."""

import json

import pandas as pd
from hypothesis import strategies as st

from tests.helpers import SAMPLES, cli, entity

WORKFLOW = SAMPLES / "workflow"
LINES = ("motor", "property", "general_liability", "health")
CLASSES = ("cash", "government_bond", "corporate_bond", "listed_equity", "property", "loan", "receivable")


def table(header, *rows):
    return pd.DataFrame(rows, columns=header.split())


def simple(**items):
    """Net assets of 5,000,000: 11,000,000 of assets less 6,000,000 of provisions."""
    assets = table(
        "id class value currency rating modified_duration counterparty",
        ("C1", "cash", 3_000_000, "GBP", "A", None, "Harbour Bank"),
        ("G1", "government_bond", 4_000_000, "GBP", "AA", 3, "UK"),
        ("B1", "corporate_bond", 1_000_000, "USD", "Baa1", 5, "Acme"),
        ("E1", "listed_equity", 2_000_000, "GBP", None, None, None),
        ("R1", "reinsurance_recoverable", 1_000_000, "GBP", "AA-", 2, "Alpine Re"),
    )
    lines = table(
        "line gross_written_premium forecast_gross_premium gross_claim_reserves gross_premium_reserves"
        " reinsurance_recoverable",
        ("motor", 4_000_000, 5_000_000, 3_000_000, 2_000_000, 1_000_000),
        ("property", 2_000_000, 2_000_000, 1_000_000, 0, 0),
    )
    liabilities = table("id class value modified_duration", ("T1", "technical_provision", 6_000_000, 2))
    return {"entity": entity(**{"category": 3} | items), "assets": assets, "liabilities": liabilities, "lines": lines}


def changed(tables, name, match, **cells):
    """A copy, with new values in the row whose first cell is `match`."""
    frame = tables[name].astype(object)
    for column, value in cells.items():
        frame.loc[frame.iloc[:, 0] == match, column] = value
    return tables | {name: frame}


@st.composite
def insurers(draw):
    """General insurers from tiny, where the capital floor binds, to large."""
    amounts = st.integers(0, draw(st.sampled_from([10**4, 10**6, 10**9])))
    holding = st.tuples(
        st.sampled_from(CLASSES),
        amounts,
        st.sampled_from(["GBP", "USD", "EUR"]),
        st.sampled_from(["AA", "BBB", "B", None]),
        st.integers(0, 12),
        st.sampled_from(["North", "South", "East", None]),
        amounts.map(lambda amount: amount // 4),
    )
    held = [(f"A{n}", *row) for n, row in enumerate(draw(st.lists(holding, min_size=1, max_size=14)))]
    lines = draw(st.lists(st.tuples(st.sampled_from(LINES), amounts, amounts, amounts), min_size=1, max_size=4))
    owed = ("technical_provision", sum(line[3] for line in lines), draw(st.sampled_from(["GBP", "USD"])), 3)
    return {
        "entity": entity(category=draw(st.sampled_from([3, 4, 5])), pcr_adjustment=draw(amounts) // 10),
        "assets": table("id class value currency rating modified_duration counterparty collateral", *held),
        "liabilities": table("class value currency modified_duration", owed),
        "lines": table("line gross_written_premium forecast_gross_premium gross_claim_reserves", *lines),
    }


def printed(*arguments, exit_code=0):
    """What a command prints with --json."""
    result = cli(*arguments, "--json")
    assert result.exit_code == exit_code, result.stderr
    return json.loads(result.stdout)


def values(record):
    return {id: figure["value"] for id, figure in record["figures"].items()}


def refused(*arguments):
    result = cli(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    return " ".join(result.stderr.split())


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
