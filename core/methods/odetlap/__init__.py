"""Two-step ODETLAP."""
