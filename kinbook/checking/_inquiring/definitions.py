"""Finding the code that made an answer, among all that a notebook has run."""

import ast
import itertools
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from kinbook.checking._exchange.dependencies import needed_for
from kinbook.checking._exchange.notebook_source import Statement, find_set_up
from kinbook.checking._repairing.source import Source

MAX_SOURCE = 8_000  # characters behind one answer: more has too many edits to try
MAX_DEFINITIONS = 8  # of one answer, among which to look for the one that was checked

_PURE_MODULES = {
    *("numpy", "scipy", "sympy", "kinbook", "math", "cmath", "fractions", "operator"),
    *("itertools", "functools", "collections", "copy", "typing", "dataclasses", "warnings"),
}
# Edited code must not get the chance to write the wrong file, or to draw a thousand figures.
_OUTWARD = re.compile(
    r"\b(open|exec|eval|__import__|get_ipython|globals|display|show|plot|Scene|tofile|memmap"
    r"|save\w*|write\w*|dump\w*|to_(csv|urdf|file)|check|summary|hand_in)\s*\("
)
_CHECK = re.compile(r"\.check\(\W*(\w+)")


class Definition(NamedTuple):
    """A statement that sets an answer, with all that it needs if that may be experimented on."""

    statement: Statement
    source: Source | None
    is_attempt: bool  # whether it is a `def`, or its cell goes on to check it


def definitions_of(
    program: Sequence[Statement], name: str, answers: Collection[str]
) -> list[Definition]:
    """Return the last few of the times that an answer was set, the latest first."""

    def each() -> Iterator[Definition]:
        end = len(program)
        for index, statement in reversed(list(enumerate(program))):
            if name in statement.binds and statement.node and not statement.is_stub:
                rest_of_cell = [x for x in program[index:] if x.cell == statement.cell]
                source = _source_of(program[:end], name, answers)
                is_checked = any(name in _CHECK.findall(x.text) for x in rest_of_cell)
                is_attempt = is_checked or isinstance(statement.node, ast.FunctionDef)
                yield Definition(statement, source, is_attempt)
                end = index

    return list(itertools.islice(each(), MAX_DEFINITIONS))


def _source_of(program: Sequence[Statement], name: str, answers: Collection[str]) -> Source | None:
    """Return the statements that an answer needs, unless they are too long or reach outside."""
    indices = sorted({index for _, index in needed_for(program, name) if index is not None})
    needed = [program[index] for index in indices]
    own = [x for x in needed if not isinstance(x.node, ast.Import | ast.ImportFrom)]
    texts = [x.text for x in own if not find_set_up([x])]
    is_pure = {module for x in needed for module in _imported(x)} <= _PURE_MODULES
    if not is_pure or sum(map(len, texts)) > MAX_SOURCE or any(map(_OUTWARD.search, texts)):
        return None
    return Source(texts, other_answers=set(answers) - {name})


def _imported(statement: Statement) -> Iterator[str]:
    for node in ast.walk(statement.node) if statement.node else ():
        if isinstance(node, ast.ImportFrom):
            yield (node.module or "").partition(".")[0]
        elif isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
