"""The variogram beside the data's own, for the report."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import pdist

from ...base.messages import tr
from ...fitting.plot import Plot, Series
from ...geometry.segments import blocked
from .surface import Kriger

_MOST_SITES, _MOST_PAIRS, _CLASSES = 700, 20_000, 15


def variogram_plot(kriger: Kriger, of_logarithms: bool, notes: list[str]) -> Plot:
    """The dots are half the mean squared difference in each class of distance, less what sigmas explain."""
    variogram, sites = kriger.variogram, kriger.sites
    some = np.random.default_rng(0).permutation(len(sites))[:_MOST_SITES]
    distance = pdist(sites.xy[some])
    reach = min(1.5 * variogram.range, distance.max(initial=0) / 2) or variogram.range
    pairs = np.flatnonzero(distance < reach)
    pairs = pairs[:: len(pairs) // _MOST_PAIRS + 1]
    one, other = (some[end[pairs]] for end in np.triu_indices(len(some), 1))
    if kriger.neighbours:
        seen = ~blocked(sites.xy[one], sites.xy[other], kriger.neighbours.anchors.barriers)
        pairs, one, other = pairs[seen], one[seen], other[seen]
    halves = ((kriger.remainder[one] - kriger.remainder[other]) ** 2 - sites.variance[one] - sites.variance[other]) / 2
    kind = np.unique(np.floor(distance[pairs] / reach * _CLASSES), return_inverse=True)[1]
    dots = [np.bincount(kind, column) / np.bincount(kind) for column in (distance[pairs], halves)]
    lags = np.linspace(0, reach, 100)
    caption = tr(
        "The variogram. Distances are along the long axis; those across it count {ratio:.3g} times. The model is "
        "fitted by likelihood, not to the dots, and matters most at short distances."
    )
    name = [tr("Exponential"), "Matérn 3/2", "Matérn 5/2", tr("Spherical")][variogram.model - 1]
    return Plot(
        " ".join([caption.format(ratio=variogram.ratio), *notes]),
        tr("Distance"),
        tr("Semivariance of the logarithms") if of_logarithms else tr("Semivariance"),
        [Series(dots[0], dots[1], tr("Data"), as_dots=True), Series(lags, variogram(lags), name)],
    )
