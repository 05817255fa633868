"""``python -m tourmatch``."""

import sys

from tourmatch.cli import main

if __name__ == "__main__":
    sys.exit(main())
