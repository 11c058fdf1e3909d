"""Run a command that shows its own exit status: python -I hide_status.py COMMAND [ARGUMENTS]

VS Code reports a terminal whose process ends with any status but 0 as broken.
"""

import signal
import subprocess
import sys

# Ctrl+C is the command's to answer. `SIG_IGN` would be inherited, and a handler is not.
signal.signal(signal.SIGINT, lambda *_: None)
was_killed = subprocess.call(sys.argv[1:]) < 0
sys.exit(was_killed)
