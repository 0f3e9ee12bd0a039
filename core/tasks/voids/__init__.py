"""The parts of void filling: finding the voids, solving for their cells, and choosing how."""
