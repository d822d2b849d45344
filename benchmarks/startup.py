"""The sample return and --help, beside importing pandas."""

import tempfile
from pathlib import Path

from harness import PYTHON, SOLVCLI, measure, target

SAMPLE = Path(__file__).resolve().parents[1] / "sample_inputs" / "insurer"

with tempfile.TemporaryDirectory() as scratch:
    book, out = Path(scratch, "in.xlsx"), Path(scratch, "out")
    measure("solvcli init pcr --sample", SOLVCLI, "init", "pcr", book, "--sample", repeats=1, warm_up=False)
    peer = measure('python -c "import pandas"', PYTHON, "-c", "import pandas", repeats=9)
    for label, source in (("CSV", SAMPLE), ("a workbook", book)):
        ours = measure(f"solvcli pcr -o, the sample from {label}", SOLVCLI, "pcr", source, "-o", out, repeats=9)
        target("times the import", ours.seconds / peer.seconds, 3)
    target("times the import", measure("solvcli --help", SOLVCLI, "--help", repeats=9).seconds / peer.seconds, 1)
