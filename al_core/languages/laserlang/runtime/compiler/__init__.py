"""laserLANG's part of the fast path: stretches as additions, and counted loops as products."""
