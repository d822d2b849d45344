"""Values the whole book on one basis, in chunks on all cores, and keeps only totals by product.

Chunks have a fixed size and are added in a fixed order, so the result does not depend on the number of threads.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from solvcli.progress import working
from solvcli.regimes.reserves.bases import Basis
from solvcli.regimes.reserves.office import RECOMMENDED, Changes, Office
from solvcli.valuation.columns import Codes
from solvcli.valuation.stress import Floats

PROJECTION = "the projection of the policies"
DRIVERS = ("policies", "unit_reserve", "sum_at_risk", "reserve")
TERM_BANDS = ("short_term", "medium_term", "other")


class Valued(NamedTuple):
    """The policies' own reserves under some changes, with or without lapses. The first axis is the product."""

    reserve: Floats  # net of reinsurance
    gross_reserve: Floats
    at_risk: Floats  # [product, term band]: positive capital at risk, net
    gross_at_risk: Floats
    held: Floats  # [product, step]
    unused: Floats  # [product, step]


@dataclass(frozen=True, eq=False)
class Projection:
    """The keys' flag says whether lapses are assumed."""

    basis: Basis
    valued: dict[tuple[Changes, bool], Valued]
    drivers: dict[bool, Floats]  # [product, driver, step]
    steps: Codes  # of each product's longest policy
    each: dict[tuple[Changes, bool], Floats]  # every row's reserve, where that was asked for


def value_book(
    office: Office,
    basis: Basis,
    wanted: Sequence[Changes],
    *,
    fund_change: float = 0,
    by_policy: Sequence[tuple[Changes, bool]] = (),
) -> Projection:
    from solvcli.regimes.reserves.projecting import Projector
    from solvcli.valuation.projection.compiling import in_order
    from solvcli.valuation.projection.policies import chunks

    book, size = office.book, len(office.book.products)
    length = max(segment.steps for segment in book.segments) + 1
    shapes = (size,), (size,), (size, len(TERM_BANDS)), (size, len(TERM_BANDS)), (size, length), (size, length)
    whole = Projection(
        basis,
        {
            (changes, lapses): Valued(*(np.zeros(shape) for shape in shapes))
            for changes in wanted
            for lapses in (False, True)
        },
        {lapses: np.zeros((size, len(DRIVERS), length)) for lapses in (False, True)},
        np.zeros(size, int),
        {key: np.zeros(len(book.table)) for key in by_policy},
    )
    longest = basis.calc.rules.section("margin").plain("term_years")
    term_limits = [12 * longest[band] for band in TERM_BANDS[:-1]]

    def tasks() -> Iterator[tuple[list[Projector], Codes]]:
        for segment in book.segments:
            product = book.products.index(segment.product)
            whole.steps[product] = max(whole.steps[product], segment.steps)
            ways = (False, True) if office.lapses[product] else (False,)
            projectors = [Projector(office, segment, basis, lapses, fund_change) for lapses in ways]
            yield from ((projectors, rows) for rows in chunks(segment.rows))

    def work(task: tuple[list[Projector], Codes]) -> _Chunk:
        return _value_chunk(*task, list(dict.fromkeys(wanted)), term_limits)

    done = in_order(work, tasks())
    with working(f"Valuing policies, {basis.name} basis", len(book.table)) as advance:
        for chunk in done:
            for key, valued in chunk.valued.items():
                for total, part in zip(whole.valued[key], valued, strict=True):
                    own: Any = (chunk.product, *map(slice, np.shape(part)))
                    total[own] += part
            for lapses, drivers in chunk.drivers.items():
                whole.drivers[lapses][chunk.product, :, : drivers.shape[1]] += drivers
            for key, reserves in whole.each.items():
                reserves[chunk.rows] = chunk.each[key]
            advance(len(chunk.rows))
    return whole


class _Chunk(NamedTuple):
    product: int
    rows: Codes
    valued: dict[tuple[Changes, bool], Valued]
    drivers: dict[bool, Floats]
    each: dict[tuple[Changes, bool], Floats]


def _value_chunk(projectors: list[Any], rows: Codes, wanted: list[Changes], term_limits: list[float]) -> _Chunk:
    """`projectors` are the one without lapses, and the one with them if the product has any."""
    office, product = projectors[0].office, projectors[0].product
    policies, chunk = office.book.records(rows), _Chunk(product, rows, {}, {}, {})
    is_term = office.book.products[product].type == "term"
    band = np.searchsorted(term_limits, policies["term"]) if is_term else np.full(len(rows), len(term_limits))

    def run(projector: Any) -> tuple[Any, dict[tuple[Changes, bool], int]]:
        keys = [(RECOMMENDED, False), *((changes, gross) for changes in wanted for gross in (False, True))]
        methods = list(dict.fromkeys(projector.method(*key) for key in keys))
        return projector.run(policies, methods).totals, {key: methods.index(projector.method(*key)) for key in keys}

    def by_band(at_risk: Floats) -> Floats:
        return np.bincount(band, np.maximum(at_risk, 0), len(TERM_BANDS)).astype(float)

    runs = [run(projector) for projector in projectors]
    without, method_without = runs[0]
    for lapses, (totals, method) in ((False, runs[0]), (True, runs[-1])):
        policies_left, funds, at_risk, maturing = totals.drivers
        in_force = totals.held[method[RECOMMENDED, False]] - office.kept[product] * maturing  # a matured policy is gone
        chunk.drivers[lapses] = np.vstack(
            [policies_left, funds, at_risk, funds + in_force.clip(0) * (policies_left > 0)]
        )
        for changes in wanted:
            net, gross = (totals.reserves[method[changes, gross]] for gross in (False, True))
            if not changes.lapses:  # 3.15(b): no credit for voluntary discontinuance
                net = np.maximum(net, without.reserves[method_without[changes, False]])
                gross = np.maximum(gross, without.reserves[method_without[changes, True]])
            if office.unapproved[product]:  # 4.3.6: no offset, although what the cession costs is still paid
                net = np.maximum(net, gross)
            chunk.each[changes, lapses] = net
            chunk.valued[changes, lapses] = Valued(
                net.sum(),
                gross.sum(),
                by_band(totals.at_risk * office.uncredited[product] - net),
                by_band(totals.at_risk - gross),
                totals.held[method[changes, False]],
                totals.unused[method[changes, False]],
            )
    return chunk
