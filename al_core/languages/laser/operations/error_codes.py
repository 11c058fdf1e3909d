"""The codes of the faults that a run can meet. Each names the check that explains it."""

STACK_UNDERFLOW = "stack-underflow"
MISSING_STACK = "missing-stack"
WRONG_TYPE = "wrong-type"
DIVISION_BY_ZERO = "division-by-zero"
INVALID_CHARACTER = "invalid-character"
INVALID_NUMBER = "invalid-number"
EMPTY_PROGRAM = "empty-program"

NO_CELLS = "The file has no cells, so the beam has nowhere to start."
