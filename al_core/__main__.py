"""`python -m al_core` is the `al` command."""

import sys

from al_core.cli import main

sys.exit(main())
