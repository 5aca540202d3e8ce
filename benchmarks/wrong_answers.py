"""What the checks tell model-written answers that they were not fitted to, and how soon.

    python benchmarks/wrong_answers.py [--answers FOLDER] [--seeds N] [-v] [NN ...]

A file STEM.txt is a worksheet's set-up cell, then blocks that each run after it alone. A block
starts `# right NAME: how`, `# slip NAME: what` or `# slips NAME: first; second`.

Whether a message states a true cause takes a reader. labels.json holds, for each wrong answer,
the name of the mistake that it was told and a label: true, false or none. An answer that is now
told something else is printed, and counts as unlabelled.
"""

import argparse
import contextlib
import io
import json
import re
import statistics
import time
import warnings
from collections import Counter, defaultdict
from pathlib import Path

from kinbook.checking._exchange.notebook_source import parse
from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import find_checks, installed_checks_folder, load_checks
from kinbook.checking._sheet import asker, check_here

ANSWERS = Path(__file__).resolve().with_name("answers")
TARGET_SECONDS = {"right": 1, "wrong": 3}


def blocks(path):
    """Yield the kind, the answer's name, the description and the cells of each block."""
    text = path.read_text(encoding="utf-8")
    set_up, *parts = re.split(r"(?m)^# (right|slips?) (\w+): (.*)\n", text)
    for kind, name, what, code in zip(*(parts[i::4] for i in range(4)), strict=True):
        yield kind, name, what, [set_up, code]


def check(exercise, cells, seed=0):
    """Return the verdict as a notebook gives it, and the seconds that it took."""
    namespace, program = {}, parse(cells)
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        exec("\n".join(cells), namespace)
    start, student_id = time.perf_counter(), namespace["sheet"].student_id
    if seed:
        verdict = mark(exercise, asker(namespace), student_id, seed, program)
    else:
        verdict = check_here(exercise, namespace, student_id, program)
    return verdict, time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("chapters", nargs="*", default=[""])
    parser.add_argument("--answers", type=Path, default=ANSWERS)
    parser.add_argument("--seeds", type=int, default=10, help="on which to compare the marks")
    parser.add_argument("-v", "--verbose", action="store_true", help="print every message")
    args = parser.parse_args()
    stored = args.answers / "labels.json"
    labels = json.loads(stored.read_text(encoding="utf-8")) if stored.exists() else {}
    modules = find_checks([installed_checks_folder()])
    counts, times, unsteady = defaultdict(Counter), defaultdict(list), 0
    for path in sorted(
        x for x in args.answers.glob("*.txt") if x.stem.startswith(tuple(args.chapters))
    ):
        for kind, name, what, cells in blocks(path):
            exercise, key = (
                load_checks(modules[path.stem]).exercises[name],
                f"{path.stem[:2]} {name}: {what}",
            )
            verdict, seconds = check(exercise, cells)
            times["right" if verdict.status == "correct" else "wrong"].append(seconds)
            if any(
                check(exercise, cells, x)[0].score != verdict.score for x in range(1, args.seeds)
            ):
                unsteady += 1
                print(f"{key}\n    Its mark depends on the seed.")
            told, label = labels.get(key, (None, ""))
            outcome = label if told == verdict.mistake else "unlabelled"
            outcome = "lost marks" if kind == "right" else outcome
            outcome = "full marks" if verdict.status == "correct" else outcome
            counts[kind][outcome] += 1
            if outcome in ("unlabelled", "lost marks") or args.verbose and kind != "right":
                print(
                    f"{key}\n    {outcome} [{verdict.mistake}] {' '.join(verdict.message.split())}"
                )
    counts["all wrong"] = counts["slip"] + counts["slips"]
    for kind, outcomes in counts.items():
        shares = (f"{n} {x} ({n / outcomes.total():.1%})" for x, n in outcomes.most_common())
        print(f"{kind}, {outcomes.total()}: {', '.join(shares)}")
    print(f"{unsteady} marks depend on which of {args.seeds} seeds is used.")
    for kind, seconds in times.items():
        print(
            f"A {kind} answer: median {statistics.median(seconds):.2f} s, slowest "
            f"{max(seconds):.2f} s (target: {TARGET_SECONDS[kind]} s)"
        )


if __name__ == "__main__":
    main()
