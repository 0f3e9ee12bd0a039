"""Where a multigrid level's unknowns lie."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class Nodes:
    """A vector has a slot for each cell of the lattice, and then the extra nodes. A packed one has no slots.

    On coarse levels several nodes may share a cell, one for each side of a break. Those are always extra.
    """

    shape: tuple[int, int]
    slots: np.ndarray  # Whether each holds an unknown. The others stay zero.
    extra: np.ndarray  # Their cells.
    near_break: np.ndarray  # The numbers of those nodes.
    links: np.ndarray  # (2, n) neighbours on the same side. Needed only near breaks.

    @property
    def size(self) -> int:
        return len(self.slots) + len(self.extra)

    @cached_property
    def used(self) -> np.ndarray:
        return np.append(self.slots, np.ones(len(self.extra), bool)) if len(self.extra) else self.slots

    def cells(self, nodes: np.ndarray) -> np.ndarray:
        cells, is_extra = nodes.astype(np.int32), nodes >= len(self.slots)
        cells[is_extra] = self.extra[nodes[is_extra] - len(self.slots)]
        return cells

    def within(self, mask: np.ndarray) -> np.ndarray:
        """The numbers of those in the marked cells."""
        mask = mask.ravel()
        return np.flatnonzero(np.append(mask[: len(self.slots)] & self.slots, mask[self.extra]))

    @cached_property
    def in_order(self) -> np.ndarray:
        """The numbers of all, row by row, which keeps the band of their matrix narrow."""
        nodes = np.flatnonzero(self.used)
        return nodes[np.argsort(self.cells(nodes), kind="stable")] if len(self.extra) else nodes

    def packed_numbers(self) -> np.ndarray:
        """-1 for an empty slot."""
        number = np.full(self.size, -1, np.int32)
        number[self.in_order] = np.arange(len(self.in_order))
        return number

    def packed(self) -> Nodes:
        number = self.packed_numbers()
        return Nodes(self.shape, self.slots[:0], self.cells(self.in_order), number[self.near_break], number[self.links])
