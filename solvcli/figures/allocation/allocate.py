"""Shares a requirement among risks, lines, counterparties and holdings."""

import numpy as np

from solvcli.figures.allocation.graph import Graph
from solvcli.figures.allocation.risks import by_risk
from solvcli.figures.allocation.rows import RowShares
from solvcli.figures.allocation.shares import Allocation
from solvcli.figures.expr import Figure
from solvcli.inputs.dataset import Dataset


def allocate(requirement: Figure, data: Dataset) -> Allocation:
    with np.errstate(all="ignore"):  # a branch that is not taken may hold anything
        graph = Graph(requirement)
        rows = RowShares(graph, data)
        views = rows.by_column("line"), rows.by_column("counterparty"), rows.by_holding()
        return Allocation(requirement, by_risk(graph), *views)
