"""What languages have in common in which one beam visits one cell in each tick."""
