"""Text tables of points: from bytes to lines, cells and values."""
