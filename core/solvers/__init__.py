"""Linear solvers and the choice of smoothing."""
