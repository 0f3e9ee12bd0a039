"""A lake or a river, from its soundings and its shore."""
