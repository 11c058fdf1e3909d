"""The fast path: the ticks between two branches as one generated Python function.

Where the dots are, their *key*, repeats from lap to lap, and numbers steer only at `~`, `:`
and `;`. So the stepping machine is watched from one branch to the next (`tracing`), and what it
did to the numbers is written out (`codegen`) as a *trace* from one key to another (`traces`).
Where outlines do not repeat, each dot still skips its plain path (`gliding`). `runner` chooses.
"""
