"""Errors on held-out data, and what is chosen or learnt from them."""
