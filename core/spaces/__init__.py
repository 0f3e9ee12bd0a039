"""Function spaces: each gives the sparse matrix of its basis at any points."""
