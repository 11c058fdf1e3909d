"""Finding a way between two cells. Each language says what may be written where."""
