"""Edits of a test: its sense, its tolerance, and whether it is needed."""

import ast
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.ideas import Idea
from kinbook.checking._repairing.source import Edit, Source, called, number

# What a test might allow for rounding. A square root of 1e-16 needs the wider, and a cosine that
# is compared with 1 needs the narrower.
TOLERANCES = (1e-9, 1e-7, 1e-14)
WIDEST_TOLERANCE = 0.11  # a number this near to 0 or 1 is taken for a tolerance

_SIGNS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_OPPOSITES = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "!=", "!=": "=="}
_BOUNDARIES = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}


def comparisons(node: Any, source: Source) -> Iterator[Edit]:
    """Reverse a comparison, move its boundary, or let it allow for rounding."""
    if not isinstance(node, ast.Compare) or not all(type(x) in _SIGNS for x in node.ops):
        return
    sides, signs = [node.left, *node.comparators], [_SIGNS[type(x)] for x in node.ops]

    def compared(idea: Idea, link: Callable[[str, str, str], str], family: Any = None) -> Edit:
        """Write each link of a chain such as a < b < c anew, from its two sides and its sign."""
        links = [link(f"({{{i}}})", sign, f"({{{i + 1}}})") for i, sign in enumerate(signs)]
        return source.rewrite(idea, node, f"(({') & ('.join(links)}))", *sides, family=family)

    yield compared(ideas.TEST_REVERSED, lambda a, sign, b: a + _OPPOSITES[sign] + b, "reversed")
    if any(isinstance(getattr(x, "value", None), str) for x in sides):
        return
    if called(node.left) != "abs":
        yield compared(ideas.ABS_MISSING, lambda a, sign, b: f"abs{a} {sign} {b}", "abs")
    yield source.rewrite(ideas.ROOT_MISSING, node.left, "({0})**0.5")
    if signs[0] in ("==", "!="):
        for margin in TOLERANCES[:2]:
            yield compared(ideas.EXACT_TEST, partial(_within, margin), margin)
    else:
        for margin in (way * size for size in TOLERANCES[:2] for way in (1, -1)):
            yield compared(ideas.NO_TOLERANCE, partial(_widened, margin), margin)
        yield compared(ideas.BOUNDARY, lambda a, sign, b: a + _BOUNDARIES.get(sign, sign) + b)


def _within(margin: float, first: str, sign: str, second: str) -> str:
    return f"abs({first} - {second}) {'<' if sign == '==' else '>'} {margin}"


def _widened(margin: float, first: str, sign: str, second: str) -> str:
    return f"{first} {sign} {second} {'+' if '<' in sign else '-'} {margin}"


def tolerances(node: Any, source: Source) -> Iterator[Edit]:
    """Narrow or widen a number that looks like a tolerance."""
    if called(node) in ("isclose", "allclose") and len(node.args) > 1:
        for idea, tolerance in ((ideas.TOO_WIDE, TOLERANCES[2]), (ideas.TOO_NARROW, TOLERANCES[1])):
            close = f"_np.{called(node)}({{0}}, {{1}}, rtol=0, atol={tolerance})"
            yield source.rewrite(idea, node, close, *node.args[:2], family="close")
    if called(node) == "array_equal" and len(node.args) == 2:
        yield source.rewrite(ideas.EXACT_TEST, node, "_np.allclose({0}, {1})", *node.args)
    value = number(node)
    if value is None or not 0 < abs(gap := value - round(value)) < WIDEST_TOLERANCE:
        return
    test = next((x for x in source.around(node) if isinstance(x, ast.Compare)), None)
    if test is None and not isinstance(
        source.parents[node], ast.Assign | ast.Tuple | ast.arguments
    ):
        return
    for tolerance in TOLERANCES:
        idea = ideas.TOO_WIDE if tolerance < abs(gap) else ideas.TOO_NARROW
        patch = source.patch(node, repr(round(value) + tolerance * gap / abs(gap)))
        yield Edit(idea, test or node, (patch,), tolerance)


def logic(node: Any, source: Source) -> Iterator[Edit]:
    """Exchange `and` with `or`, drop a `not`, or take one branch always."""
    match node:
        case ast.BoolOp(op=operator, values=tests):
            other = " or " if isinstance(operator, ast.And) else " and "
            joined = other.join(f"({{{i}}})" for i in range(len(tests)))
            yield source.rewrite(ideas.AND_OR, node, f"({joined})", *tests)
            for test in tests:
                yield source.rewrite(ideas.TERM_EXTRA, test, str(isinstance(operator, ast.And)))
        case ast.UnaryOp(ast.Not(), test):
            yield source.rewrite(ideas.TEST_REVERSED, node, "({0})", test)
        case ast.If(test=test) | ast.IfExp(test=test):
            yield source.rewrite(ideas.SPECIAL_CASE, test, "False")
            yield source.rewrite(ideas.NEVER_TAKEN, test, "True")
            if not isinstance(test, ast.Compare | ast.UnaryOp):
                yield source.rewrite(ideas.TEST_REVERSED, test, "(not ({0}))")
