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
    siblings = getattr(source.parents[node], "body", [])
    for following in siblings[siblings.index(node) + 1 :][:1] if node in siblings else ():
        if isinstance(following, _SIMPLE) and not isinstance(following, ast.Return):
            yield Edit(
                ideas.TOO_SHALLOW,
                following,
                _after(node, source, following, node.body[0].col_offset),
            )
    for step in node.body if not isinstance(node, ast.If) else ():
        if isinstance(step, ast.Assign):
            hoisted = _before(node, source, "{0}", step)
            yield Edit(ideas.RESTARTED, step, (hoisted, source.patch(step, "pass")))
    for step in siblings[: siblings.index(node)] if node in siblings else ():
        if isinstance(step, ast.Assign) and not isinstance(node, ast.If):
            yield Edit(ideas.STALE, step, (_before(node.body[0], source, "{0}", step),))


def assignments(node: Any, source: Source) -> Iterator[Edit]:
    """Let a step build on the old value or not, keep its result, make a copy, or go."""
    match node:
        case ast.Assign([target], value):
            if any(isinstance(x, ast.For | ast.While | ast.If) for x in source.around(node)):
                for built in ("{0} + ({1})", "{0} @ ({1})", "({1}) @ {0}"):
                    template = "{0} = " + built
                    yield source.rewrite(
                        ideas.OVERWRITTEN, node, template, target, value, family=built
                    )
            if isinstance(value, ast.Name | ast.Subscript) or called(value) == "asarray":
                yield Edit(ideas.SHARED, node, (source.patch(value, "_np.copy({0})", value),))
            if isinstance(value, ast.List):
                yield source.rewrite(ideas.LIST_FOR_ARRAY, value, "_np.array({0})", family="list")
        case ast.AugAssign(target, _, value):
            yield source.rewrite(ideas.ACCUMULATED, node, "{0} = {1}", target, value)
        case ast.Expr(value) if called(value) == "append" and len(value.args) == 1:  # type: ignore[attr-defined]
            yield source.rewrite(ideas.SHARED, value.args[0], "_np.copy({0})")  # type: ignore[attr-defined]
        case ast.Expr(value):
            for name in sorted(
                {x.id for x in ast.walk(value) if isinstance(x, ast.Name)} - {"np", "kb"}
            ):
                yield source.rewrite(ideas.DISCARDED, node, f"{name} = {{0}}")
    if isinstance(node, ast.Assign | ast.AugAssign | ast.Expr | ast.Break) and source.function_of(
        node
    ):
        yield source.rewrite(ideas.STEP_EXTRA, node, "pass")
    body = getattr(node, "body", None)
    for first, second in itertools.pairwise(body) if isinstance(body, list) else ():
        if isinstance(first, ast.Assign) and isinstance(second, ast.Assign):
            changed = source.written(first.targets[0])
            if changed in source.written(second.value) and changed in source.written(first.value):
                parts = first.targets[0], second.targets[0], first.value, second.value
                both = source.patch(first, "({0}), ({1}) = ({2}), ({3})", *parts)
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
                yield Edit(
                    ideas.KEPT_STATE, used[name], (_before(start, source, "{0}", made),), "state"
                )
