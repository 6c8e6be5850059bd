"""Runs the program that comes with the package."""

import os
import sys
from pathlib import Path


def main() -> None:
    os.execv(Path(__file__).with_name("bin") / "nullsat", sys.argv)


if __name__ == "__main__":
    main()
