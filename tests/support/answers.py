"""Checking an answer that is given as source code, as a notebook's cells are."""

from kinbook.checking._exchange.notebook_source import parse
from kinbook.checking._judging.marking import mark, quietly
from kinbook.checking._sheet import asker, rerunner

IMPORTS = "import math\nimport numpy as np\nimport sympy as sp\nimport kinbook as kb"
AMPLE_SECONDS = 120  # so that a busy machine finds what an idle one does


def run(*cells):
    """Return the namespace that some cells leave, and their statements."""
    namespace = {}
    for cell in (IMPORTS, *cells):
        exec(cell, namespace)
    return namespace, parse([IMPORTS, *cells])


def checked(exercise, *cells, namespace=None):
    """Return the verdict after its inquiry. Unlike a student's check, this hides no error."""
    made, program = run(*cells)
    namespace = made if namespace is None else namespace
    verdict = mark(exercise, asker(namespace), program=program)
    if verdict.inquiry is None:
        return verdict
    with quietly():
        better = verdict.inquiry(rerunner(namespace), AMPLE_SECONDS)
    assert (better.score, better.status) == (verdict.score, verdict.status)
    return better
