"""Checking an edited board again at the cost of what has changed.

The text is cut between rows into *sections*, and sections that beams join form a *part*. Each part
goes through the ordinary parser and checks, told only a little about the rest of the board. Every
step is a pure function, whose result the next version takes from the `EditMemo`.

The whole board is the definition, and a property test holds the two equal. Where they might
differ, as with a broken frame, `Indivisible` is raised and the whole board is used.
"""
