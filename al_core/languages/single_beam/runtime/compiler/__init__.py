"""The fast path: hot loops as generated Python.

`runner` notes the order in which the beam first comes to each cell. From that, `regions` finds
the loop that begins at a hot cell and the loops inside it, and `writer` lays them out as code.
A language adds what its cells do to memory, and which loops are arithmetic.

Compiled code never fails. It leaves just before a tick that might, and the machine steps.
"""
