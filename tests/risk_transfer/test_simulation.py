"""Simulations against closed forms and Fourier transforms, and their repeatability."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.helpers import cli, close, write_folder
from tests.risk_transfer.treaty_runs import inputs, model, of, run, status

RUNS = {"simulations": 200_000}
LAYER = {"type": "excess_of_loss", "premium": 150, "attachment": 200, "limit": 300}
COMPOUND = {
    "frequency": "poisson",
    "frequency_mean": 8,
    "severity": "lognormal",
    "severity_mean": 100,
    "severity_cv": 1.5,
}


def lognormal(mean, cv):
    return stats.lognorm(np.sqrt(np.log1p(cv**2)), scale=mean / np.sqrt(1 + cv**2))


def agrees(figures, erd, ten_ten):
    assert abs(figures["erd"] - erd) < 4 * figures["erd.standard_error"] < 0.1 * erd
    assert abs(figures["ten_ten_probability"] - ten_ten) < 4 * figures["ten_ten_probability.standard_error"]


@pytest.mark.parametrize("uncertainty", [None, 0.15])
def test_a_lognormal_loss_ratio_against_its_closed_form(uncertainty):
    terms = {"type": "quota_share", "premium": 1000, "ceding_commission": 0.3, "pattern": "late", "discount_rate": 0.04}
    fitted = model(loss_ratio_mean=0.7, loss_ratio_cv=0.25, loss_ratio_uncertainty=uncertainty)
    figures = of(run(terms, RUNS, loss_models=fitted))
    sigma, mean = np.sqrt(np.log1p(0.25**2) + np.log1p((uncertainty or 0) ** 2)), 0.7 / 1.04**2
    ratio = stats.lognorm(sigma, scale=mean * np.exp(-(sigma**2) / 2))

    def moment(power, above):
        return ratio.moment(power) * stats.norm.cdf((np.log(ratio.median() / above) + power * sigma**2) / sigma)

    erd = moment(1, 0.7) - 0.7 * ratio.sf(0.7)
    agrees(figures, erd, ratio.sf(0.8))
    variance = moment(2, 0.7) - 1.4 * moment(1, 0.7) + 0.49 * ratio.sf(0.7) - erd**2
    assert figures["erd.standard_error"] == pytest.approx(np.sqrt(variance / 200_000), rel=0.03)
    assert figures["var"] == pytest.approx(ratio.ppf(0.9) - 0.7, abs=0.004)
    assert figures["tvar"] == pytest.approx(moment(1, ratio.ppf(0.9)) / 0.1 - 0.7, abs=0.005)


def yearly_loss(severity, generating, attachment=200, limit=300, step=0.125, points=2**17):
    """The distribution of the year's loss to a layer, by the fast Fourier transform of the rounded claim."""
    edges = attachment + (np.arange(round(limit / step)) + 0.5) * step
    claim = np.diff(np.concatenate([[0], severity(edges), [1]]))
    return np.arange(points) * step, np.fft.irfft(generating(np.fft.rfft(claim, points)))


def poisson(z):
    return np.exp(8 * (z - 1))


def mixed(variance):
    return lambda z: (1 - 8 * variance * (z - 1)) ** (-1 / variance)


@pytest.mark.parametrize(
    ("changes", "severity", "generating"),
    [
        ({}, lognormal(100, 1.5), poisson),
        ({"severity_mean": 210, "severity_cv": 0.5}, lognormal(210, 0.5), poisson),
        ({"severity_mean": 250, "severity_cv": 0.2}, lognormal(250, 0.2), poisson),
        ({"severity": "gamma"}, stats.gamma(1 / 2.25, scale=225), poisson),
        ({"severity": "gamma", "severity_cv": 0.8}, stats.gamma(1 / 0.64, scale=64), poisson),
        ({"severity": "pareto", "severity_cv": 3**0.5}, stats.lomax(3, scale=200), poisson),
        ({"severity": "single_pareto", "severity_cv": 3**-0.5}, stats.pareto(3, scale=200 / 3), poisson),
        ({"frequency": "negative_binomial", "frequency_variance": 24}, lognormal(100, 1.5), mixed(0.25)),
        ({"frequency_uncertainty": 0.4}, lognormal(100, 1.5), mixed(0.16)),
    ],
)
def test_a_compound_layer_against_the_fourier_transform(changes, severity, generating):
    terms = LAYER | {"aggregate_deductible": 50, "reinstatements": 2, "reinstatement_rate": 0.5}
    figures = of(run(terms, RUNS, loss_models=model(**COMPOUND | changes)))
    loss, chance = yearly_loss(severity.cdf, generating)
    ceded = np.clip(loss - 50, 0, 900)
    relative = ceded / (150 * (1 + 0.5 * np.minimum(ceded, 600) / 300)) - 1
    agrees(figures, chance @ np.maximum(relative, 0), chance @ (relative >= 0.1))


def test_uncertain_severity_is_a_mixture_of_compound_layers():
    figures = of(run(LAYER, RUNS, loss_models=model(**COMPOUND, severity_uncertainty=0.3)))
    nodes, weights = np.polynomial.hermite_e.hermegauss(9)
    scales = lognormal(1, 0.3).ppf(stats.norm.cdf(nodes))
    each = [yearly_loss(lognormal(100 * scale, 1.5).cdf, poisson) for scale in scales]
    relative, chance = each[0][0] / 150 - 1, weights / weights.sum() @ np.array([chance for _, chance in each])
    agrees(figures, chance @ np.maximum(relative, 0), chance @ (relative >= 0.1))


def test_two_years_of_a_layer_are_one_year_of_twice_the_claims():
    figures = of(run(LAYER | {"years": 2, "discount_rate": 0}, RUNS, loss_models=model(**COMPOUND)))
    loss, chance = yearly_loss(lognormal(100, 1.5).cdf, lambda z: poisson(z) ** 2)
    agrees(figures, chance @ np.maximum(loss / 300 - 1, 0), chance @ (loss >= 330))


@pytest.mark.parametrize("base", ["scenario", "expected"])
def test_at_the_break_even_premium_the_test_is_too_close_to_call(base):
    terms, items = LAYER | {"reinstatements": 1, "reinstatement_rate": 0.2}, RUNS | {"premium_base": base}
    first = run(terms, items, loss_models=model(**COMPOUND))
    assert status(first, "treaties.t.erd_test.clear") == "passed"
    again = run(terms | {"premium": first["treaties.t.break_even_premium"]}, items, loss_models=model(**COMPOUND))
    assert again["treaties.t.erd"] == pytest.approx(0.01, rel=1e-4)
    assert status(again, "treaties.t.erd_test.clear") == "warning"
    assert "too close to call" in again.verdict


def test_a_year_loss_table_counts_the_years_without_a_row():
    table = pd.DataFrame({"model": "m", "year": [3, 3, 7, 20], "loss": [450, 900, 100, 400]})
    figures = of(run(LAYER, year_losses=table, loss_models=model(table_years=20)))
    assert figures["erd"] == close((400 + 50) / 150 / 20)
    assert (figures["loss_probability"], figures["var"], figures["tvar"]) == close((0.1, 50 / 150, 225 / 150))
    assert figures["expected_gain"] == close(150 - 750 / 20)
    two_years = of(run(LAYER | {"years": 2, "discount_rate": 0}, year_losses=table, loss_models=model(table_years=20)))
    assert two_years["erd"] == close(2 * 250 / 300 / 20)


def test_a_year_loss_table_sorted_by_size_has_the_same_tail():
    table = pd.DataFrame({"model": "m", "year": np.arange(1, 100_001), "loss": np.arange(100_000, 0, -1)})
    figures = of(
        run({"type": "quota_share", "premium": 1000}, year_losses=table, loss_models=model(table_years=100_000))
    )
    assert figures["var"] == close(90_001 / 1000 - 1)
    table = table.iloc[:65_000]
    figures = of(
        run({"type": "quota_share", "premium": 1000}, year_losses=table, loss_models=model(table_years=600_000))
    )
    assert figures["var"] == close(40_001 / 1000 - 1)


def test_one_thread_and_two_give_the_same_bytes(tmp_path, monkeypatch):
    treaties = [LAYER, LAYER | {"treaty": "u", "years": 2, "discount_rate": 0.03, "term_limit": 900}]
    folder = write_folder(tmp_path / "in", inputs(treaties, RUNS, loss_models=model(**COMPOUND)))
    for threads in "12":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        assert cli("risk-transfer", folder, "-o", tmp_path / threads).exit_code == 0
    for name in ("result.json", "return.xlsx", "report.html"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


def test_another_treaty_changes_nothing_and_another_seed_does():
    alone = of(run(LAYER, RUNS, loss_models=model(**COMPOUND)))
    others = [LAYER | {"treaty": "a", "model": "b"}, LAYER | {"treaty": "c", "attachment": 50}, LAYER]
    models = pd.concat([model(**COMPOUND | {"model": "b"}), model(**COMPOUND)])
    together = run(others, RUNS, loss_models=models)
    assert of(together) == alone
    assert of(together, "a")["erd"] != alone["erd"]
    assert of(run(LAYER, RUNS | {"seed": 2}, loss_models=model(**COMPOUND)))["erd"] != alone["erd"]
