"""The blocks and planes of a single solve, found tile by tile.

Tension acts on a surface less its block's plane, so every tile that a block reaches must use the same one. The coarse
grid cannot tell which: it cuts off inlets, and steps over slivers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.indexing import components, scattered_shares
from ..base.progress import Progress
from ..data.samples import Samples
from ..geometry.network import Breaks
from ..regression.grid_fit import GridDesign, block_trends
from ..regression.trend import LinearTrend
from ..spaces.grid import GridSpace
from .bins import Bins
from .plan import Tile

_PLANE_SAMPLES = 4000  # From each block in each tile.


def even_share(placed: GridDesign) -> tuple[Samples, np.ndarray]:
    """Enough of each block's samples to fix its plane, weighted to stand for them all; and their blocks."""
    step = np.bincount(placed.block)[placed.block] // _PLANE_SAMPLES + 1
    chosen = scattered_shares(len(step)) * step < 1
    return replace(placed.samples, weight=placed.samples.weight * step)[chosen], placed.block[chosen]


def trends_by_tile(
    bins: Bins, tiles: Sequence[Tile], held: Samples, breaks: Breaks, progress: Progress
) -> dict[int, LinearTrend]:
    """For each tile's number, the planes of the blocks of its window. held counts like the samples in the bins."""
    grid = bins.plan.grid
    # A block that leaves a window does so by its outer cells, which a neighbour has too. One that lies whole in two
    # windows has the same first cell in both.
    seams = [np.zeros(size, bool) for size in grid.shape]
    for tile in tiles:
        for seam, start, size in zip(seams, grid.offset_of(tile.window), tile.window.shape):
            seam[[start, start + size - 1]] = True
    starts, cells, pieces, kept, owners = [0], [], [], [], []
    for tile in tiles:
        progress.check()
        space, (top, left) = GridSpace(tile.window, breaks), grid.offset_of(tile.window)
        block = space.block.reshape(tile.window.shape)
        shared = seams[0][top : top + len(block), None] | seams[1][left : left + len(block.T)]
        shared.flat[np.unique(block, return_index=True)[1]] = True
        row, column = np.nonzero(shared & (block >= 0))
        cells.append((row + top) * grid.columns + column + left)
        pieces.append(starts[-1] + block[row, column])
        own = Samples.join([bins.in_core(tile), bins.plan.in_core(tile, held)])
        samples, owner = even_share(GridDesign.of(space, own))
        kept.append(samples)
        owners.append(starts[-1] + owner)
        starts.append(starts[-1] + int(block.max()) + 1)
    _, first, cell = np.unique(np.concatenate(cells), return_index=True, return_inverse=True)
    piece = np.concatenate(pieces)
    whole = components(starts[-1], piece, piece[first][cell])
    planes = block_trends(Samples.join(kept), whole[np.concatenate(owners)], int(whole.max()) + 1, grid.cell)
    planes.warn_if_rank_deficient(progress)
    return {tile.number: planes[whole[start:end]] for tile, start, end in zip(tiles, starts, starts[1:])}
