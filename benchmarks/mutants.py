"""Whether small changes to the solutions lose marks. Each that does not is printed, to be read.

python benchmarks/mutants.py [NN ...]
"""

import ast
import contextlib
import copy
import io
import re
import sys
import warnings
from collections import Counter
from pathlib import Path
from unittest import mock

from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import find_checks, installed_checks_folder, load_checks
from kinbook.checking._sheet import Worksheet, asker

SOLUTIONS = Path(__file__).resolve().parents[1] / "solutions"
FALSE_ALARM = "blamed on the checks"
OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
PAIRS = ["sin cos", "arcsin arccos", "radians degrees", "rot_x rot_y", "rot_z rot_x", "min max"]
NAMES = dict(pair.split()[::way] for pair in PAIRS for way in (-1, 1))


def run(code, namespace):
    idle = dict.fromkeys(("check", "summary", "show"), lambda *arguments: None)
    with (
        mock.patch.multiple(Worksheet, **idle),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        exec(compile(code, "answer", "exec"), namespace)
    return namespace


@contextlib.contextmanager
def trying(code, namespace):
    """Run more code in the namespace itself, so that its functions see it, and then undo it."""
    before = dict(namespace)
    try:
        yield run(code, namespace)
    finally:
        namespace.clear()
        namespace.update(before)


def changes(node):
    """Yield the ways to get this one node wrong."""
    match node:
        case ast.BinOp(left, ast.MatMult(), right):
            yield ast.BinOp(right, ast.MatMult(), left)
        case ast.BinOp(left, operator, right) if type(operator) in OPERATORS:
            yield ast.BinOp(left, OPERATORS[type(operator)](), right)
        case ast.UnaryOp(ast.USub(), inner) | ast.Attribute(inner, "T"):
            yield inner
        case ast.Attribute(owner, name) if name in NAMES:
            yield ast.Attribute(owner, NAMES[name])
        case ast.Call(ast.Attribute(attr="arctan2" | "atan2" | "cross"), [first, second]):
            yield ast.Call(node.func, [second, first], [])
        case ast.Call(ast.Attribute(attr="invert"), [inner]):
            yield inner
        case ast.Subscript(array, ast.Tuple([row, column])):
            yield ast.Subscript(array, ast.Tuple([column, row]))
        case ast.Subscript(array, ast.Constant(int(index))):
            yield ast.Subscript(array, ast.Constant(index - 1 if index else 1))


def mutated(cell):
    """Yield the cell's code with each single change, and the change in words."""
    tree, original = ast.parse(cell), ast.unparse(ast.parse(cell))
    for place, node in enumerate(ast.walk(tree)):
        for change in changes(node):
            twin = copy.deepcopy(tree)
            spot = list(ast.walk(twin))[place]
            spot.__class__, spot.__dict__ = type(change), vars(change)
            if (code := ast.unparse(twin)) != original:
                yield code, f"{ast.unparse(node):.70} -> {ast.unparse(change):.70}"


def mutants(path, exercises):
    """Yield "full marks" or "lost marks" for each mutant that runs. Survivors are printed."""
    namespace = {}
    for cell in re.split(r"(?m)^# %%.*\n", path.read_text(encoding="utf-8")):
        run(cell, namespace)
        checked = re.search(r'sheet\.check\("(\w+)"', cell)
        for code, what in mutated(cell) if checked else ():
            with contextlib.suppress(Exception), trying(code, namespace):
                verdict = mark(exercises[checked[1]], asker(namespace))
                outcome = "full marks" if verdict.status == "correct" else "lost marks"
                outcome = FALSE_ALARM if verdict.fault else outcome
                if outcome != "lost marks":
                    print(f"  {outcome}: {checked[1]}, {what} {verdict.fault}".rstrip())
                yield outcome


def main():
    counts = Counter()
    for stem, module in find_checks([installed_checks_folder()]).items():
        if stem.startswith(tuple(sys.argv[1:]) or ""):
            print(stem, flush=True)
            counts.update(mutants(SOLUTIONS / f"{stem}.py", load_checks(module).exercises))
    print(f"{counts.total()} mutants:", ", ".join(f"{n} {x}" for x, n in counts.most_common()))


if __name__ == "__main__":
    main()
