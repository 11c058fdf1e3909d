"""laserLANG's part of the fast path: basic blocks as additions, and counted loops as products."""
