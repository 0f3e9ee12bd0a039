"""How good a surface is, and how good its data are."""
