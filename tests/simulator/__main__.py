"""The simulator's command line."""

from __future__ import annotations

import sys

try:
    from .program import main
except ImportError as error:
    sys.exit(str(error))

if __name__ == "__main__":
    sys.exit(main())
