import sys

from ._commands import mpltracker

if __name__ == "__main__":
    sys.exit(mpltracker())
