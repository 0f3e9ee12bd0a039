"""Places and shapes: grids, frames, segments, and the breaks that cut them."""
