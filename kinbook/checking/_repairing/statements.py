"""Edits of the steps: where each stands, what it keeps, and what lasts from call to call."""

import ast
import itertools
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.source import Edit, Patch, Source, called

_SIMPLE = ast.Assign | ast.AugAssign | ast.Expr | ast.Return


def _before(statement: Any, source: Source, template: str, *parts: ast.AST) -> Patch:
    """Return the patch that puts a new step in front of a statement."""
    start = source.span(statement)[0]
    return source.patch((start, start), f"{template}\n{' ' * statement.col_offset}", *parts)


def _after(block: Any, source: Source, statement: Any, indent: int) -> tuple[Patch, Patch]:
    """Return the patches that move a statement to the end of a block, at this indentation."""
    end = source.span(block)[1]
    moved = source.patch((end, end), f"\n{' ' * indent}{{0}}", statement)
    return source.patch(statement, "pass"), moved


def indentation(node: Any, source: Source) -> Iterator[Edit]:
    """Move a step out of its block, or into the one above it."""
    if not isinstance(node, ast.For | ast.While | ast.If):
        return
    for body in filter(None, [node.body, node.orelse]):
        if isinstance(last := body[-1], _SIMPLE) and len(body) > 1:
            is_early = isinstance(last, ast.Return) and not isinstance(node, ast.If)
            idea = ideas.EARLY_RETURN if is_early else ideas.TOO_DEEP
            yield Edit(idea, last, _after(node, source, last, node.col_offset))
            for loop in (x for x in source.around(node) if isinstance(x, ast.For | ast.While)):
                idea = ideas.EARLY_RETURN if isinstance(last, ast.Return) else idea
                yield Edit(idea, last, _after(loop, source, last, loop.col_offset))
    for following in _neighbours(node, source)[1][:1]:
        if isinstance(following, _SIMPLE) and not isinstance(following, ast.Return):
            moved = _after(node, source, following, node.body[0].col_offset)
            yield Edit(ideas.TOO_SHALLOW, following, moved)


def _neighbours(node: ast.stmt, source: Source) -> tuple[list[ast.stmt], list[ast.stmt]]:
    """Return the steps of the same block that come before a step, and those after it."""
    steps = getattr(source.parents[node], "body", [])
    if node not in steps:
        return [], []
    return steps[: steps.index(node)], steps[steps.index(node) + 1 :]


def loops(node: Any, source: Source) -> Iterator[Edit]:
    """Set a variable once and not in every round, or the other way about."""
    if not isinstance(node, ast.For | ast.While):
        return
    for step in (x for x in node.body if isinstance(x, ast.Assign)):
        hoisted = _before(node, source, "{0}", step)
        yield Edit(ideas.RESTARTED, step, (hoisted, source.patch(step, "pass")))
    for step in (x for x in _neighbours(node, source)[0] if isinstance(x, ast.Assign)):
        yield Edit(ideas.STALE, step, (_before(node.body[0], source, "{0}", step),))


def branches(node: Any, source: Source) -> Iterator[Edit]:
    """Repeat a branch for as long as its test holds, or let it keep the best value so far."""
    if not isinstance(node, ast.If) or not isinstance(test := node.test, ast.Compare):
        return
    step = node.body[0]
    if len(node.body) == 1 and isinstance(step, ast.Assign | ast.AugAssign):
        changed = next(ast.iter_child_nodes(step))
        if source.written(changed) in source.written(test):
            repeated = source.patch(step, "while {0}: {1}", test, step)
            yield Edit(ideas.ONLY_ONCE, test, (repeated,), "while")
    for best, new in itertools.permutations([test.left, test.comparators[0]]):
        if isinstance(best, ast.Name):
            yield Edit(ideas.NOT_UPDATED, test, (_before(step, source, "{0} = {1}", best, new),))


def assignments(node: Any, source: Source) -> Iterator[Edit]:
    """Let a step build on the old value or not, keep its result, or make a copy."""
    match node:
        case ast.Assign([target], value):
            if any(isinstance(x, ast.For | ast.While | ast.If) for x in source.around(node)):
                for built in ("{0} = {0} + ({1})", "{0} = {0} @ ({1})", "{0} = ({1}) @ {0}"):
                    yield source.rewrite(
                        ideas.OVERWRITTEN, node, built, target, value, family=built
                    )
            if isinstance(value, ast.Name | ast.Subscript) or called(value) == "asarray":
                yield Edit(ideas.SHARED, node, (source.patch(value, "_np.copy({0})", value),))
            if isinstance(value, ast.List):
                yield source.rewrite(ideas.LIST_FOR_ARRAY, value, "_np.array({0})", family="list")
        case ast.Assign([first, second], value):
            apart = "{0} = {2}; {1} = {2}"
            yield source.rewrite(ideas.TWO_NAMES, node, apart, first, second, value)
        case ast.AugAssign(target, _, value):
            yield source.rewrite(ideas.ACCUMULATED, node, "{0} = {1}", target, value)
        case ast.Expr(ast.Call(ast.Attribute(attr="append"), [item])):
            yield source.rewrite(ideas.SHARED, item, "_np.copy({0})")
        case ast.Expr(value):
            names = {x.id for x in ast.walk(value) if isinstance(x, ast.Name)}
            for name in sorted(names - {"np", "kb"}):
                yield source.rewrite(ideas.DISCARDED, node, f"{name} = {{0}}")


def sequences(node: Any, source: Source) -> Iterator[Edit]:
    """Drop a step, or make two steps at once, so that the second sees the old value."""
    is_step = isinstance(node, ast.Assign | ast.AugAssign | ast.Expr | ast.Break)
    if is_step and source.function_of(node):
        yield source.rewrite(ideas.STEP_EXTRA, node, "pass")
    for second in _neighbours(node, source)[1][:1] if isinstance(node, ast.Assign) else ():
        changed = source.written(node.targets[0])
        is_update = changed in source.written(node.value)
        if is_update and isinstance(second, ast.Assign) and changed in source.written(second.value):
            parts = node.targets[0], second.targets[0], node.value, second.value
            both = source.patch(node, "({0}), ({1}) = ({2}), ({3})", *parts)
            yield Edit(ideas.USED_TOO_SOON, second, (both, source.patch(second, "pass")))


def preambles(node: Any, source: Source) -> Iterator[Edit]:
    """Start a function by preparing an argument, or by making afresh what it would have kept."""
    if not isinstance(node, ast.FunctionDef):
        return
    start, parameters = node.body[0], node.args.args
    for parameter in parameters:
        for idea, prepared in [
            (ideas.UNIT, "_np.divide({0}, _np.linalg.norm({0}))"),
            (ideas.IN_DEGREES.rarer(), "_np.radians({0})"),
            (ideas.INTEGER_ARRAY.rarer(2), "_np.array({0}, float)"),
        ]:
            if idea is ideas.UNIT and parameter.arg[0].isupper():  # a matrix, by its name
                continue
            step = f"{parameter.arg} = {prepared.format(parameter.arg)}"
            yield Edit(idea, parameter, (_before(start, source, step),), prepared)
    defaults = node.args.defaults
    for parameter, default in zip(parameters[::-1], defaults[::-1], strict=False):
        if isinstance(default, ast.List | ast.Call | ast.Dict):
            afresh = _before(start, source, f"{parameter.arg} = {{0}}", default)
            yield Edit(ideas.KEPT_STATE, parameter, (afresh,))
    used = {x.id: x for x in reversed(list(ast.walk(node))) if isinstance(x, ast.Name)}
    start = next((x for x in node.body if not isinstance(x, ast.Global | ast.Expr)), start)
    for made in source.tree.body:
        match made:
            case ast.Assign([ast.Name(id=name)]) if name in used:
                afresh = _before(start, source, "{0}", made)
                yield Edit(ideas.KEPT_STATE, used[name], (afresh,), "state")
