"""Started by ``twp-portal demo``."""

import os
import sys
from pathlib import Path

from common.errors import InputError
from twp_portal.demo.launch import launch

try:
    launch(int(sys.argv[1]), Path(sys.argv[2]).resolve())
except InputError as error:
    sys.exit(str(error))
except KeyboardInterrupt:
    pass
# Python would wait for every busy worker thread. The ledger takes up their work at the next start.
sys.stdout.flush()
os._exit(0)
