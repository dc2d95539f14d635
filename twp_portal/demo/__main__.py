"""Started by ``twp-portal demo``."""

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
