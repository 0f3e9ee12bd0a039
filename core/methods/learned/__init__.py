"""A correction of the adaptive fit, by a small network that was trained on real ground."""
