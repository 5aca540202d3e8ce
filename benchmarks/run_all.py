"""Runs the benchmarks one after another, each in a fresh process, and prints their ratios."""

import argparse
import os
import platform
import subprocess
import sys
from pathlib import Path

QUICK = ["forward", "ik", "ik_numeric", "slider", "checks", "lessons", "grading"]
SLOW = ["ik_evidence", "wrong_answers", "mutants"]


def main():
    parser = argparse.ArgumentParser(prog="python run.py bench", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {QUICK + SLOW}; all but {SLOW} by default")
    parser.add_argument("--ssik-general", action="store_true", help="wait for ssik's general 6R")
    args = parser.parse_args()
    if unknown := sorted(set(args.names) - {*QUICK, *SLOW}):
        parser.error(f"there is no benchmark called {unknown[0]}; choose from {QUICK + SLOW}")
    # The peers work on one thread, so NumPy must too.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    failed = []
    for name in args.names or QUICK:
        print(f"\n== {name}", flush=True)
        flags = ["--ssik-general"] if args.ssik_general and name == "ik" else []
        script = Path(__file__).with_name(f"{name}.py")
        if subprocess.call([sys.executable, script, *flags], env=environment):
            failed.append(name)
    return f"These did not finish: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(main())
