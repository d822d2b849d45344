"""The compiled projection against the plain one, and against itself on other threads, orders and caches."""

import os
import random
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvcli.progress import shown_on
from solvcli.valuation.life import value
from solvcli.valuation.projection import compiling, policies
from solvcli.valuation.run_off import policy_steps, run_off
from solvcli.valuation.stress import RateChange, Stress, parallel
from tests.helpers import ROOT
from tests.valuation import oracle
from tests.valuation.books import load, valued


def rates(name, changed, plain, only_adverse=False):
    def change(decrement, rate, year, sex):
        return plain(rate, year, sex) if decrement == changed.decrement else rate

    return Stress(name, rates=(changed,), only_adverse=only_adverse), {"change": change}


STRESSES = [
    (Stress("rates", shift=parallel(0.01)), {"shift": 0.01}),
    (Stress("inflation", inflation=0.01), {"inflation": 0.01}),
    (Stress("expenses", expense_factor=1.1), {"expenses": 1.1}),
    (Stress("equity", asset_factor=np.array([0.6])), {"fund": 0.6}),
    rates("mortality", RateChange("mortality", 1.3), lambda q, year, sex: q * 1.3, only_adverse=True),
    rates("netted", RateChange("mortality", 1.3), lambda q, year, sex: q * 1.3),
    rates("improving", RateChange("mortality", compounding=0.975), lambda q, year, sex: q * 0.975 ** (year + 1)),
    rates("floor", RateChange("mortality", floor=0.1, years="first"), lambda q, year, sex: q if year else max(q, 0.1)),
    rates("later", RateChange("morbidity", add=0.01, years="later"), lambda q, year, sex: q + 0.01 * (year > 0)),
    rates("women", RateChange("morbidity", 1.5, sex="F"), lambda q, year, sex: q * (1.5 if sex == "F" else 1)),
    rates("recovery", RateChange("recovery", 0.8), lambda q, year, sex: q * 0.8),
    rates("up", RateChange("lapse", 1.5), lambda q, year, sex: q * 1.5, only_adverse=True),
    rates("down", RateChange("lapse", 0.5, max_fall=0.2), lambda q, year, sex: q - min(q / 2, 0.2)),
]
FILLERS = [Stress(f"filler {k}", shift=parallel(k / 1000)) for k in range(1, 9)]  # so that there are two passes
LINKED = [{"class": "listed_equity", "value": 1000, "linked": True}]


@pytest.mark.parametrize("seed", range(6))
def test_random_books_agree_with_the_plain_projection(seed):
    items, products, rows = book = oracle.random_book(seed, 32)
    valuation = valued(*FILLERS, *(stress for stress, _ in STRESSES), **oracle.as_tables(*book), assets=LINKED)
    base = np.array([oracle.project(row, products[row["product"]], items) for row in rows])
    assert valuation.policy_values == pytest.approx(base, rel=1e-10, abs=1e-8)
    for stress, plain in STRESSES:
        change = np.array([oracle.project(row, products[row["product"]], items, **plain) for row in rows]) - base
        expected = np.maximum(change, 0).sum() if stress.only_adverse else change.sum()
        assert expected != 0, stress.name
        assert valuation.total.effects[stress.name].policies == pytest.approx(expected, rel=1e-8), stress.name


@pytest.mark.parametrize("seed", range(2))
def test_the_steps_and_the_run_off_give_the_same_value(seed):
    items, products, rows = book = oracle.random_book(seed, 16)
    data = load(**oracle.as_tables(*book))
    expected = [oracle.project(row, products[row["product"]], items) for row in rows]
    assert run_off(data).best_estimate[0] == pytest.approx(sum(expected))
    for number, row in enumerate(rows):
        s, kept = policy_steps(data, number), 1 - products[row["product"]]["reinsured_share"]
        shared = (s.income + s.maturity - s.premium) @ s.discount + (s.claims + s.surrenders) @ s.claim_discount
        assert row["count"] * (shared * kept + (s.expense + s.commission) @ s.discount) == pytest.approx(
            expected[number]
        )


@settings(max_examples=4)
@given(st.integers(0, 10_000))
def test_order_groups_and_splitting_a_row_change_nothing(seed):
    items, products, rows = oracle.random_book(seed, 16)
    stresses = [stress for stress, _ in STRESSES[4:]] + [Stress("mass", mass_lapse=0.4)]
    halves = [row | {"id": row["id"] + t, "treaty": t, "count": row["count"] / 2} for row in rows for t in "AB"]
    random.Random(seed).shuffle(halves)
    whole = valued(*stresses, **oracle.as_tables(items, products, rows)).total
    split = valued(*stresses, **oracle.as_tables(items, products, halves), by="treaty")
    for result, share in ((split.total, 1), (split.groups["A"], 0.5)):
        assert result.best_estimate.net == pytest.approx(share * whole.best_estimate.net)
        for name, effect in whole.effects.items():
            assert result.effects[name].loss == pytest.approx(share * effect.loss, abs=1e-6)


@pytest.fixture
def many_chunks(monkeypatch):
    monkeypatch.setattr(policies, "CHUNK", 7)
    return load(**oracle.as_tables(*oracle.random_book(0, 400)))


def test_one_thread_and_two_give_the_same_bytes(many_chunks, monkeypatch):
    def run(threads):
        monkeypatch.setattr(compiling.numba.config, "NUMBA_NUM_THREADS", threads)
        valuation = value(many_chunks, [stress for stress, _ in STRESSES[4:]])
        return repr(valuation.total), valuation.policy_values.tobytes(), run_off(many_chunks).to_numpy().tobytes()

    assert run(1) == run(2) == run(5)


def test_progress_reaches_its_total_and_ctrl_c_leaves_no_thread_behind(many_chunks):
    done, interrupt_at = [], None

    @contextmanager
    def display(description, total):
        def advance(amount):
            done.append(amount / total)
            if len(done) == interrupt_at:
                signal.raise_signal(signal.SIGINT)

        yield advance

    with shown_on(display):
        value(many_chunks)
        assert sum(done) == pytest.approx(1)
        threads, done, interrupt_at = threading.active_count(), [], 5
        with pytest.raises(KeyboardInterrupt):
            value(many_chunks)
    assert len(done) == 5
    assert threading.active_count() == threads


def python(code, **environment):
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=os.environ | environment, capture_output=True)
    assert run.returncode == 0, run.stderr
    return run.stdout.decode().splitlines()


def test_it_runs_where_no_cache_can_be_written_and_says_that_it_compiles(tmp_path):
    (tmp_path / "file").touch()  # a folder cannot be made under a file, whoever runs the test
    code = """
from contextlib import nullcontext
from solvcli.progress import shown_on
from tests.valuation.books import best_estimate
with shown_on(lambda description, total: print(description) or nullcontext(lambda amount: None)):
    print(best_estimate({"type": "term", "mortality": 0.5}, {"sum_assured": 208, "term_years": 1}))
"""
    *said, result = python(code, NUMBA_CACHE_DIR=str(tmp_path / "file" / "cache"))
    assert "Compiling the projection, on every run, since no cache folder can be written" in said
    assert float(result) == pytest.approx(0.5 * 208 / 1.04)


def test_a_damaged_cache_is_compiled_again(tmp_path, monkeypatch):
    def double(x):
        return 2 * x

    monkeypatch.setattr(compiling, "_cache_folder", lambda: tmp_path)
    assert compiling.compiled(double)(2) == 4
    files = list(tmp_path.rglob("*.nb?"))
    assert files
    for file in files:
        file.write_bytes(file.read_bytes()[:30])
    assert compiling.compiled(double)(3) == 6


def test_cash_flows_and_stress_results_do_not_import_numba():
    code = """
import sys
from solvcli.regimes.project.regime import run_off
from solvcli.valuation.stress import Stress
from tests.valuation.books import load, loss
rows = {"cash_flows": [{"time": 1, "amount": 5}], "stress_results": [{"stress": "s", "liability_change": 7}]}
print(loss(Stress("s"), **rows), run_off(load(**rows)).net[0], "numba" in sys.modules)
"""
    assert python(code) == ["7.0 5.0 False"]
