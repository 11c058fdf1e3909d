"""`python -m al_core` is the `al` command."""

from al_core.cli import main

main()
