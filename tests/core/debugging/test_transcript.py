"""Comparing outputs that are too long to keep whole."""

from al_core.base.limits import MIB
from al_core.debugging.transcript import Transcript


def printed(*pieces):
    transcript = Transcript()
    for piece in pieces:
        transcript.record(len(transcript), piece)
    return transcript.cut_at(len(transcript))


def test_an_early_difference_is_found_after_a_long_run():
    old, new = printed(b"3\n4\n", b"5" * MIB), printed(b"3\n", b"2\n", b"1" * 9 * MIB)
    assert old.first_difference(new) == new.first_difference(old) == 2
    assert (old.starting_at(2, 2), new.starting_at(2, 2)) == (b"4\n", b"2\n")


def test_bytes_that_are_gone_are_not_taken_for_the_end():
    short, long = printed(b"1" * MIB), printed(b"1" * 9 * MIB)
    assert short.first_difference(long) == MIB
    assert (short.starting_at(MIB, 2), long.starting_at(MIB, 2)) == (b"", None)
