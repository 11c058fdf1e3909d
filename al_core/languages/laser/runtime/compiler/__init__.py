"""Laser's part of the fast path: small stacks as variables, and counted loops as sums."""
