"""Which of a notebook's statements an answer rests on, found without running any."""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any

from kinbook.checking._exchange.notebook_source import Statement

_REPLACING = (ast.Assign, ast.AnnAssign, ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)


def needed_for(
    program: Sequence[Statement],
    answer: str,
    binds: Callable[[Statement], Iterable[str]] = attrgetter("binds"),
) -> Iterator[tuple[str, int | None]]:
    """Yield each name that `answer` needs, with the index of a statement that sets it, or None."""
    binders: dict[str, list[int]] = {}
    for index, statement in enumerate(program):
        for name in binds(statement) if statement.node and not statement.is_stub else ():
            binders.setdefault(name, []).append(index)
    pending, seen = [(answer, len(program))], set()
    while pending:
        name, place = pending.pop()
        if name not in binders and name != answer:
            yield name, None
        for index in _in_force(program, binders.get(name, []), place):
            if (name, index) in seen:
                continue
            seen.add((name, index))
            yield name, index
            node: Any = program[index].node
            # A function looks its names up when it is called; anything else, where it stands.
            is_late = any(isinstance(x, ast.FunctionDef | ast.Lambda) for x in ast.walk(node))
            pending += [(free, len(program) if is_late else index) for free in _free_names(node)]


def _in_force(program: Sequence[Statement], binders: list[int], place: int) -> Iterator[int]:
    """Yield the statements that have made a name what it is at `place`."""
    for index in reversed([index for index in binders if index < place] or binders):
        yield index
        node = program[index].node
        into_part = isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Subscript)
        if isinstance(node, _REPLACING) and not into_part:
            return


def _free_names(statement: ast.AST) -> list[str]:
    nodes = list(ast.walk(statement))
    read = {x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Load)}
    changed = [x.target for x in nodes if isinstance(x, ast.AugAssign)]
    read |= {x.id for x in changed if isinstance(x, ast.Name)}
    local = {x.arg for x in nodes if isinstance(x, ast.arg)}
    if isinstance(statement, ast.FunctionDef):
        local |= {x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)}
        local |= {x.name for x in nodes if isinstance(x, ast.FunctionDef)}
        local -= {name for x in nodes if isinstance(x, ast.Global) for name in x.names}
    return sorted(read - local)
