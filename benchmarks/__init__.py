"""Accuracy and speed beside the peers. docs/benchmarks.md has the method and the current figures."""

import tools  # noqa: F401  It makes the checkout importable as terrafit.
