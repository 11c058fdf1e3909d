"""Start a bundled command: python -I launch.py al|al-lsp|al-dap [ARGUMENTS]

`-I` keeps the working directory and PYTHONPATH from shadowing a library.
"""

import sys
from importlib import import_module
from pathlib import Path

MODULES = {"al": "al_core.cli", "al-lsp": "al_lsp.launch", "al-dap": "al_lsp.dap.launch"}

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "bundled" / "libs"))
sys.exit(import_module(MODULES[sys.argv.pop(1)]).main())
