"""Groups of cells that lie together, found a span at a time."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence

from al_core.text.geometry import Span

Reach = Mapping[int, int]
"""For a number of rows between two cells, how many columns apart they may be and still join."""

TOUCHING: Reach = {0: 1, 1: 0}


def find_islands(spans: Sequence[Span], reach: Reach) -> list[list[Span]]:
    """The spans must be in reading order and not overlap. The islands are in that order too."""
    parents = list(range(len(spans)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = parents[parents[index]]
            index = parents[index]
        return index

    ends = [(row, column + width) for row, column, width in spans]
    for index, (row, column, width) in enumerate(spans):
        for rows, columns in reach.items():
            other = bisect_right(ends, (row - rows, column - columns), 0, index)
            beyond = (row - rows, column + width + columns)
            while other < index and spans[other] < beyond:
                parents[root(other)] = index
                other += 1
    islands: dict[int, list[Span]] = {}
    for index, span in enumerate(spans):
        islands.setdefault(root(index), []).append(span)
    return list(islands.values())
