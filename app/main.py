"""The `aport-tui` entry point."""

import sys


def main() -> None:
    from .cli import run

    sys.exit(run(sys.argv[1:]))
