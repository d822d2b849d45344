"""Values the policies under every stress, in chunks, on all cores.

Chunks have a fixed size and are added in a fixed order, so the result does not depend on the number of threads.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from solvcli.progress import working
from solvcli.valuation.book import Book, Segment
from solvcli.valuation.columns import Codes
from solvcli.valuation.curves import Curves
from solvcli.valuation.projection.basis import Basis, Lane, aligned, claims_room, half_steps, lanes_basis
from solvcli.valuation.projection.compiling import in_order
from solvcli.valuation.projection.kernels import value_policies
from solvcli.valuation.projection.lanes import WIDTH
from solvcli.valuation.results import BestEstimate
from solvcli.valuation.stress import BASE, Floats, Shift, Stress

CHUNK = 16_384
MEASURES = len(fields(BestEstimate))


@dataclass(frozen=True, eq=False)
class Projected:
    by_group: Floats  # [group, field of BestEstimate]
    by_product: dict[str, Floats]  # [field of BestEstimate]
    changes: Floats  # [group, net or ceded or future bonus, stress]
    values: Floats  # net, for each row


@dataclass(frozen=True, eq=False)
class _Pass:
    """Up to fifteen distinct stresses beside the base."""

    basis: Basis
    fund_factors: Floats
    counts_gains: Floats
    stresses: list[int]
    lanes: list[int]  # of each of those stresses


def liability_spot(curves: Curves, terms: Floats, segment: Segment, add_on: Shift | None, stress: Stress) -> Floats:
    spot = curves.spot(terms, segment.currency)
    own = add_on(terms, spot, segment.currency) * stress.add_on_factor if add_on else 0.0
    return spot + stress.shift_at(terms, spot, segment.currency) + stress.liability_spread + own


def chunks(rows: Codes) -> Iterator[Codes]:
    return (rows[start : start + CHUNK] for start in range(0, len(rows), CHUNK))


def project_policies(
    book: Book,
    curves: Curves,
    stresses: Sequence[Stress],
    add_ons: Mapping[str, Shift],
    group: Codes,
    fund_factors: Floats,
) -> Projected:
    """`group` numbers each policy's group, and `fund_factors[group, stress]` moves its unit funds."""
    groups = len(fund_factors)
    changes = np.zeros((groups, 3, len(stresses)))
    result = Projected(np.zeros((groups, MEASURES)), {}, changes, np.zeros(len(book.table)))

    def tasks() -> Iterator[tuple[Segment, Floats, list[_Pass], Codes]]:
        for segment in book.segments:
            fx = np.array([stress.fx_factor(segment.currency, curves.reporting_currency) for stress in stresses])
            passes = _passes(book, segment, curves, stresses, add_ons.get(segment.product.name), fund_factors / fx)
            yield from ((segment, fx, passes, rows) for rows in chunks(alike_together(book, segment)))

    def work(task: tuple[Segment, Floats, list[_Pass], Codes]) -> tuple[Segment, Codes, Codes, Floats, Floats]:
        segment, fx, passes, rows = task
        present, local = np.unique(group[rows], return_inverse=True) if groups > 1 else (np.arange(1), rows * 0)
        totals, moved, result.values[rows] = _value_chunk(book, segment, stresses, passes, rows, present, local)
        estimate = BestEstimate(*totals.T)
        base = np.array([estimate.net, estimate.ceded, estimate.discretionary]).T[:, :, np.newaxis]
        return segment, rows, present, totals, moved * fx + base * (fx - 1)

    done = in_order(work, tasks())
    with working("Projecting policies", len(book.table)) as advance:
        for segment, rows, present, totals, moved in done:
            result.by_group[present] += totals
            result.changes[present] += moved
            name = segment.product.name
            result.by_product[name] = result.by_product.get(name, 0) + totals.sum(axis=0)
            advance(len(rows))
    return result


def alike_together(book: Book, segment: Segment) -> Codes:
    """The rows in an order that puts like policies side by side. Only speed depends on how well it does so."""
    rows = segment.rows
    if segment.product.terms.is_linked:
        return rows
    key = np.zeros(len(rows), np.uint32)
    for name in ("entry_age", "sex", "term", "frequency", "vesting", "guarantee", "claim", "months"):
        values = book.columns[name]
        if values.strides != (0,):
            key = key * np.uint32(2039) + book.take(values, rows).astype(np.uint32)
    if book.table.has("escalation"):
        key += book.take(book.columns["escalation"], rows).astype(np.float32).view(np.uint32)
    return np.sort(key.astype(np.int64) << 32 | rows) & 0xFFFFFFFF


def _passes(
    book: Book, segment: Segment, curves: Curves, stresses: Sequence[Stress], add_on: Shift | None, funds: Floats
) -> list[_Pass]:
    """Lay the stresses out in lanes, leaving out those that cannot touch this segment."""
    terms, inflation = half_steps(book, segment), book.data.entity["expense_inflation"] or 0.0
    unmoved = np.ones(len(funds))

    def meaning(stress: Stress, factors: Floats) -> tuple[Lane, bytes, bool]:
        lane = Lane.of(stress, segment, liability_spot(curves, terms, segment, add_on, stress), inflation)
        return lane, (factors if segment.product.terms.is_linked else unmoved).tobytes(), stress.only_adverse

    base = meaning(BASE, unmoved)
    users: dict[tuple[Lane, bytes, bool], list[int]] = {}
    for position, stress in enumerate(stresses):
        meant = meaning(stress, funds[:, position])
        if meant[:2] != base[:2]:
            users.setdefault(meant, []).append(position)
    distinct, passes = list(users), []
    for start in range(0, max(len(distinct), 1), WIDTH - 1):
        these = distinct[start : start + WIDTH - 1]
        lanes = [base, *these, *[base] * (WIDTH - 1 - len(these))]
        passes.append(
            _Pass(
                lanes_basis(book, segment, [lane for lane, _, _ in (base, *these)]),
                np.array([np.frombuffer(factors) for _, factors, _ in lanes]).T,
                np.array([[0.0 if only_adverse else np.inf for _, _, only_adverse in lanes]]),
                [position for meant in these for position in users[meant]],
                [lane for lane, meant in enumerate(these, 1) for _ in users[meant]],
            )
        )
    return passes


def _value_chunk(
    book: Book,
    segment: Segment,
    stresses: Sequence[Stress],
    passes: list[_Pass],
    rows: Codes,
    present: Codes,
    local: Codes,
) -> tuple[Floats, Floats, Floats]:
    """The best estimate and its changes for each group that is `present`, and each policy's net value."""
    terms, policies = segment.product.terms, book.records(rows)
    parts, changes = np.zeros((5, len(rows))), np.zeros((len(present), 3, len(stresses)))
    for each in passes:
        lanes, factors = aligned(np.zeros((3 * len(present), WIDTH))), aligned(each.fund_factors[present])
        room, copy = claims_room(each.basis), policies.view(np.uint8).copy().view(policies.dtype)
        value_policies(copy, local, terms, each.basis, factors, each.counts_gains, room, parts, lanes)
        changes[:, :, each.stresses] = lanes.reshape(len(present), 3, WIDTH)[:, :, each.lanes]

    def by_group(amounts: Floats) -> Any:
        return np.bincount(local, amounts, len(present)) if len(present) > 1 else np.sum(amounts, keepdims=True)

    count, kept = policies["count"] * (policies["steps"] >= 0), 1 - terms.reinsured_share
    ceded, bonus = (parts[1] - parts[0]) * terms.reinsured_share, parts[4]
    net = parts[1] - parts[0] - ceded + parts[2] + parts[3]
    fund = count * policies["fund"] * terms.is_linked
    running = policies["steps"] > 0  # a policy that reaches its term today has no cover left, and cannot lapse
    cover = np.maximum(count * policies["sum_assured"], fund) * (terms.pays_on_death or terms.pays_on_illness)
    measures = (*parts, ceded, count * 0, count, fund, np.maximum(cover * kept - net, 0) * running)

    def ending(benefit: Floats, able: Any = True) -> Floats:
        """The changes if all those for whom it costs money left now with this benefit."""
        cost = benefit * kept - net
        counted = (cost > 0) & running & able
        amounts = (cost, benefit * terms.reinsured_share - ceded, -bonus)
        return np.array([by_group(amount * counted) for amount in amounts]).T

    for position, stress in enumerate(stresses):
        if not stress.touches(segment.product.name):
            continue
        own_rate = not segment.product.retail and stress.mass_lapse_non_retail is not None
        if lapsing := stress.mass_lapse_non_retail if own_rate else stress.mass_lapse:
            value = count * np.fmax(policies["surrender_value"], 0)
            in_payment = (policies["claim"] >= 0) | (terms.is_annuity & (policies["months"] >= policies["vesting"]))
            benefit = fund * (1 - terms.surrender_penalty) if terms.is_linked else value
            changes[:, :, position] += lapsing * ending(benefit, ~in_payment)
        for event, share in stress.accident.items():
            if event == "death":
                changes[:, :, position] += share * ending(cover * terms.pays_on_death)
            elif book.table.has(event):
                paid = by_group(count * running * np.nan_to_num(book.table[event][rows]))
                changes[:, :, position] += share * np.outer(paid, (kept, terms.reinsured_share, 0))
    return np.array([by_group(amounts) for amounts in measures]).T, changes, net
