"""The fast path: hot ticks and laps as generated Python.

Where an activation's lasers are and what is flipped, its *node*, repeats from lap to lap, and
values steer only at `z` and `_`. So the stepping machine is run once for each node, on symbols
instead of values (`transitions`), and what it did is written out as code (`codegen`) that
`runner` uses from then on.
"""
