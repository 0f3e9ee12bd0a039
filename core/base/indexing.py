"""Index arithmetic on whole arrays."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components


def expand(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For items that each own some slots: the owner of every slot, and its rank within that owner."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def groups(labels: np.ndarray) -> list[np.ndarray]:
    """The indices at which each label stands."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []


def components(count: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The connected part, from 0, of each of count items, where first[i] is linked to second[i]."""
    graph = sparse.csr_matrix((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1]


def scattered_shares(count: int) -> np.ndarray:
    """Numbers from 0 to 1 that are evenly spread however many are taken, and line up with no period in the data."""
    return np.arange(count) * 0.6180339887 % 1
