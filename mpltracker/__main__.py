import sys

from ._cli import mpltracker

if __name__ == "__main__":
    sys.exit(mpltracker())
