"""Times `solvcli risk-transfer` on a Poisson lognormal layer, beside a plain NumPy script and the gemact package.

    python benchmarks/risk_transfer.py [--gemact PYTHON]

gemact pins its own libraries, so install it in an environment of its own and give that interpreter.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

from harness import PYTHON, SOLVCLI, measure, target

FREQUENCY, MEAN, CV = 8, 250_000, 2.0
ATTACHMENT, LIMIT, PREMIUM = 1_000_000, 4_000_000, 450_000
SETTING = f"""
import sys
import numpy as np
years, frequency, attachment, limit, premium = int(sys.argv[1]), {FREQUENCY}, {ATTACHMENT}, {LIMIT}, {PREMIUM}
sigma = np.sqrt(np.log1p({CV} ** 2))
mu = np.log({MEAN}) - sigma**2 / 2
"""
NUMPY = """
random, deficit = np.random.default_rng(1), 0.0
for start in range(0, years, 1_000_000):
    counts = random.poisson(frequency, min(1_000_000, years - start))
    ceded = np.clip(random.lognormal(mu, sigma, counts.sum()) - attachment, 0, limit)
    yearly = np.bincount(np.repeat(np.arange(len(counts)), counts), ceded, len(counts))
    deficit += np.maximum(yearly - premium, 0).sum()
print(deficit / years / premium)
"""
GEMACT = """
from gemact import Frequency, Layer, LossModel, PolicyStructure, Severity
model = LossModel(
    frequency=Frequency(dist="poisson", par={"mu": frequency}),
    severity=Severity(dist="lognormal", par={"shape": float(sigma), "scale": float(np.exp(mu))}),
    policystructure=PolicyStructure(layers=Layer(deductible=attachment, cover=limit)),
    aggr_loss_dist_method="mc",
    n_sim=years,
    random_state=1,
)
found = model.dist[0]
print(np.sum(np.maximum(found.nodes - premium, 0) * np.diff(found.cumprobs, prepend=0)) / premium)
"""
TABLES = {
    "entity": "item,value\nname,Benchmark\nvaluation_date,2026-12-31\nreporting_currency,USD\n",
    "treaties": f"treaty,type,model,premium,attachment,limit\nlayer,excess_of_loss,m,{PREMIUM},{ATTACHMENT},{LIMIT}\n",
    "loss_models": "model,frequency,frequency_mean,severity,severity_mean,severity_cv\n"
    f"m,poisson,{FREQUENCY},lognormal,{MEAN},{CV}\n",
}


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gemact", metavar="PYTHON", help="an interpreter that can import gemact")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, text in TABLES.items():
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")

        def compare(years: int, peer: str, python: str, script: str) -> tuple[float, float]:
            ours = (SOLVCLI, "risk-transfer", folder, "--json", "--set", f"simulations={years}")
            theirs = (python, "-c", SETTING + script, str(years))
            figures = json.loads(output_of(*ours))["figures"]  # these two runs also warm up
            erd, error = (figures[f"treaties.layer.{id}"]["value"] for id in ("erd", "erd.standard_error"))
            print(f"ERD: solvcli {erd:.4%} (standard error {error:.4%}), {peer} {float(output_of(*theirs)):.4%}")
            found = measure(f"solvcli, every figure, {years:,} years", *ours, repeats=options.repeats, warm_up=False)
            other = measure(f"{peer}, the ERD alone, {years:,} years", *theirs, repeats=options.repeats, warm_up=False)
            return found.seconds / other.seconds, found.gigabytes

        ratio, gigabytes = compare(20_000_000, "plain NumPy", PYTHON, NUMPY)
        target("time over NumPy's", ratio, 1)
        target("time over NumPy's (the goal)", ratio, 1 / 3)
        target("peak memory, GB", gigabytes, 1)
        if options.gemact:
            print(f"  time over gemact's: {compare(1_000_000, 'gemact', options.gemact, GEMACT)[0]:.2f}")
        else:
            print("gemact was not run: give --gemact PYTHON.")


if __name__ == "__main__":
    main()
