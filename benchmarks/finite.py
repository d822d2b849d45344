"""The finite return against the Guernsey life return on the same million policies. Needs the peers extra."""

import tempfile
from pathlib import Path

from harness import SOLVCLI, measure, target
from life import mixed_book, term_book

SIZE = 1_000_000
ITEMS = ("--set", "available_solvency_margin=1000000000")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name, make in (("term policies", term_book), ("policies of all eight types", mixed_book)):
            book = make(Path(scratch) / make.__name__, SIZE)
            if not (rates := book / "fx_rates.csv").exists():
                rates.write_text("currency,rate\nEUR,0.87\n", encoding="utf-8")  # for the guarantee fund
            guernsey = measure(f"pcr, {SIZE:,} {name}", SOLVCLI, "pcr", book, "--json")
            finite = measure(f"finite, {SIZE:,} {name}", SOLVCLI, "finite", book, "--json", *ITEMS)
            target("time over the Guernsey return's", finite.seconds / guernsey.seconds, 2)
            target("gigabytes", finite.gigabytes, 1.5)


if __name__ == "__main__":
    main()
