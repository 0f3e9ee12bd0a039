"""Work on data before a fit."""
