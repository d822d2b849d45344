"""What a valuation gives. Amounts are in the reporting currency."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Self

from solvcli.figures.expr import RowAmounts
from solvcli.valuation.stress import Floats


@dataclass(frozen=True)
class _Additive:
    def __add__(self, other: Self) -> Self:
        return type(self)(*(getattr(self, part.name) + getattr(other, part.name) for part in fields(self)))


@dataclass(frozen=True)
class BestEstimate(_Additive):
    """Present values. The first four are before reinsurance."""

    premiums: float = 0.0
    benefits: float = 0.0
    expenses: float = 0.0
    commission: float = 0.0
    discretionary: float = 0.0  # the part of `benefits` that is future bonus
    ceded: float = 0.0  # ceded benefits less ceded premiums
    cash_flows: float = 0.0  # of the cash_flows table
    # Not present values, but as they stand on the valuation date:
    policies: float = 0.0  # the number in force
    unit_funds: float = 0.0
    capital_at_risk: float = 0.0  # net benefit on death or diagnosis less net best estimate, where positive

    @property
    def gross(self) -> float:
        return self.benefits + self.expenses + self.commission - self.premiums + self.cash_flows

    @property
    def net(self) -> float:
        return self.gross - self.ceded


@dataclass(frozen=True)
class Effect(_Additive):
    """What one stress does, by source. Each is positive for a rise."""

    asset_rows: float = 0.0
    liability_rows: float = 0.0
    policies: float = 0.0  # in their best estimate, net of reinsurance
    cash_flows: float = 0.0
    supplied_assets: float = 0.0  # from stress_results
    supplied_liabilities: float = 0.0
    # Already allowed for in `policies`:
    ceded: float = 0.0
    discretionary: float = 0.0
    descriptions: tuple[str, ...] = ()  # of the rows of stress_results
    holdings: tuple[RowAmounts, ...] = field(default=(), compare=False, repr=False)  # `asset_rows`, less linked ones

    @property
    def assets(self) -> float:
        return self.asset_rows + self.supplied_assets

    @property
    def liabilities(self) -> float:
        return self.liability_rows + self.policies + self.cash_flows + self.supplied_liabilities

    @property
    def loss(self) -> float:
        """The fall in net assets, negative for a gain."""
        return self.liabilities - self.assets


@dataclass(frozen=True)
class Finding:
    """Something that was looked at, for a regime to show as a check. `passed` is None where it could not be."""

    code: str
    title: str
    passed: bool | None
    message: str
    group: str = ""  # the cell or treaty, where it concerns only one


@dataclass(frozen=True)
class Result:
    best_estimate: BestEstimate
    effects: Mapping[str, Effect]  # by the stress's name
    sources: frozenset[str]  # which of policies, cash_flows and stress_results have rows here

    @property
    def has_best_estimate(self) -> bool:
        """With stress_results alone there is none, and `best_estimate` is all nil."""
        return bool(self.sources - {"stress_results"})


@dataclass(frozen=True, eq=False)
class Valuation:
    total: Result
    groups: Mapping[str, Result]  # by the value in the column `by`; rows without one are under ""
    products: Mapping[str, BestEstimate]
    policy_values: Floats  # the net best estimate of each row of policies, count included
    findings: tuple[Finding, ...]
