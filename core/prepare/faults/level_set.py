"""The geodesic active contour of Gout, Le Guyader, Romani and Saint-Guirons, "Approximation of surfaces with fault(s)
and/or rapidly varying data, using a segmentation process, Dᵐ-splines and the finite element method", section 3.

Fronts grow from seeds with the inward speed F = c₁ g κ − c₂ ∂e/∂n − c₃ g, where e is the edge strength, n the outward
normal and g = 1 / (1 + e²). The paper has the Laplacian of the image where we have ∂e/∂n. Across an edge they are
equal but for their sign, and ours holds a front whether it comes from above or from below.
"""

from __future__ import annotations

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from ...base.errors import TerraFitError, require_between
from ...base.messages import tr
from ...base.progress import Progress

_STEPS = 100


@dataclass(frozen=True)
class LevelSet:
    """The paper's c₁, c₂ and c₃, and the standard deviation of its Gaussian in data spacings."""

    curvature_weight: float = 0.15
    edge_weight: float = 0.1
    balloon_weight: float = 1.0
    blur: float = 0.8

    def __post_init__(self) -> None:
        require_between("CURVATURE_WEIGHT", self.curvature_weight, 0, 10)
        require_between("EDGE_WEIGHT", self.edge_weight, 0, 10)
        require_between("BALLOON_WEIGHT", self.balloon_weight, 0.01, 10)
        require_between("BLUR", self.blur, 0.3, 5)


def segmentation() -> ModuleType:
    try:
        import skimage.segmentation
    except ImportError:
        raise TerraFitError(
            tr(
                "Finding faults needs the Python package scikit-image, which is not installed. Run TerraFit's set-up "
                "(terrafit:setup) with INSTALL ticked, then try again."
            )
        ) from None
    return skimage.segmentation


def patches(
    edge: np.ndarray, covered: np.ndarray, seeds: np.ndarray, weights: LevelSet, progress: Progress
) -> np.ndarray:
    """The number of the seed whose front took each pixel. edge is about 0 on quiet ground."""
    arrival = arrivals(seeds > 0, edge, covered, weights, progress)
    # Fronts that meet do not merge. Those that have halted on the flanks of an edge are brought together on its crest.
    return segmentation().watershed(np.where(arrival < _STEPS, arrival, _STEPS + edge), seeds * covered, mask=covered)


def borders(labels: np.ndarray) -> np.ndarray:
    """The pixels where two fronts met."""
    border = np.zeros(labels.shape, bool)
    for label, marks in ((labels, border), (labels.T, border.T)):
        marks[1:] |= (label[1:] != label[:-1]) & (label[1:] > 0) & (label[:-1] > 0)
    return border


def arrivals(
    inside: np.ndarray, edge: np.ndarray, covered: np.ndarray, weights: LevelSet, progress: Progress
) -> np.ndarray:
    """The step at which the front passes each pixel, as φ, negative inside, evolves by upwind differences.

    covered must leave the image's outer pixels free.
    """
    level = np.where(inside, -1, 1).astype(np.float32).ravel()
    band, row, edge = np.flatnonzero(covered & ~inside), edge.shape[1], edge.ravel()
    stop = 1 / (1 + edge[band] ** 2)
    pull_x, pull_y = (weights.edge_weight * (edge[band + step] - edge[band - step]) / 2 for step in (row, 1))
    fastest = weights.balloon_weight + 2 * weights.curvature_weight
    pull_x, pull_y = pull_x.clip(-fastest / 2, fastest / 2), pull_y.clip(-fastest / 2, fastest / 2)
    arrival = np.zeros(level.shape, np.float32)
    for _ in range(_STEPS):
        progress.check()
        here = level[band]
        west, east, south, north = (level[band + step] - here for step in (-row, row, -1, 1))
        twist = (level[band + row + 1] + level[band - row - 1] - level[band + row - 1] - level[band - row + 1]) / 4
        x, y = (east - west) / 2, (north - south) / 2
        bend = ((east + west) * y * y - 2 * twist * x * y + (north + south) * x * x) / (x * x + y * y + 1e-6)
        rise = np.hypot(np.minimum(np.minimum(west, east), 0), np.minimum(np.minimum(south, north), 0))
        drift = np.where(pull_x > 0, west, -east) * pull_x + np.where(pull_y > 0, south, -north) * pull_y
        change = stop * (weights.curvature_weight * bend - weights.balloon_weight * rise) + drift
        level[band] = here + change * (0.5 / fastest)
        arrival[band] += level[band] > 0
    return arrival.reshape(inside.shape)
