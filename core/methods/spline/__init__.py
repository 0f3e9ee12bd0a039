"""The finite-element D^m spline."""
