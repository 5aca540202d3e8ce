"""Edits of one quantity in a formula: its sign, its scale, its power, or the number itself."""

import ast
import math
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.matrices import looks_like_a_matrix
from kinbook.checking._repairing.source import Edit, Source, called, number

TYPED_PI_ERROR = 0.002  # relative: 3.14 and 22 / 7 are within it
_PI_CONSTANTS = [*(math.pi * x for x in (1, 2, 1 / 2, 1 / 4, 3 / 2, 1 / 180)), 180 / math.pi]


def scalars(node: Any, source: Source) -> Iterator[Edit]:
    """Negate, scale or square a quantity."""
    if not source.is_quantity(node) or number(node) == 0:
        return
    parent, text = source.parents[node], source.written(node)
    is_formula, is_result = source.is_whole(node), _is_result(node, source)
    is_argument = isinstance(node, ast.Name) and bool(called(parent)) and len(parent.args) > 2
    is_name = isinstance(node, ast.Name) and not source.is_whole(node)
    is_term = _is_sum(parent) and not _is_sum(node)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield source.rewrite(ideas.SIGN, node, "({0})", node.operand, family=text)
    elif isinstance(parent, ast.Compare):
        return  # negating or scaling a whole side would only switch the test off
    elif is_formula or is_term and node is getattr(parent, "left", None):
        is_unpacked = isinstance(parent, ast.Tuple) and _is_result(parent, source)
        is_sweeping = is_result or is_argument or is_unpacked and isinstance(node, ast.Subscript)
        negated = source.rewrite(ideas.SIGN.rarer(is_sweeping), node, "(-({0}))", family=text)
        yield negated._replace(is_sweeping=is_sweeping)
    if number(node) is not None:
        return
    if is_formula or is_term:
        yield source.rewrite(ideas.DOUBLED, node, "(({0}) / 2)", family=text)
        yield source.rewrite(ideas.HALVED, node, "(({0}) * 2)", family=text)
    if isinstance(node, ast.Name | ast.Attribute | ast.Subscript | ast.Call) or is_result:
        idea = ideas.SQUARE_MISSING.rarer(0 if is_term else 1 if is_result or is_name else 2)
        yield source.rewrite(idea, node, "({0})**2", family=text)
    if is_result or is_formula and _is_sum(node):
        yield source.rewrite(ideas.ROOT_MISSING, node, "({0})**0.5")
        size_alone = source.rewrite(ideas.ABS_MISSING.rarer(2), node, "abs({0})")
        yield size_alone._replace(is_sweeping=is_result)


def arrays(node: Any, source: Source) -> Iterator[Edit]:
    """Transpose, invert or flatten what may be an array, or scale it to unit length or not."""
    if not source.is_quantity(node) or number(node) is not None:
        return
    name, is_result = called(node), _is_result(node, source)
    if is_result or isinstance(source.parents[node], ast.Call) and looks_like_a_matrix(node):
        is_written_out = name in ("array", "Matrix")
        turned = source.rewrite(ideas.TRANSPOSE_MISSING.rarer(not is_written_out), node, "({0}).T")
        yield turned._replace(is_sweeping=not is_written_out)
        inverted = source.rewrite(ideas.INVERSE_MISSING.rarer(), node, "_np.linalg.inv({0})")
        yield inverted._replace(is_sweeping=True)
    if isinstance(node, ast.Subscript) and ":" in source.written(node) or name == "reshape":
        yield source.rewrite(ideas.COLUMN, node, "_np.ravel({0})", family="flat")
    if is_result or name == "cross":
        idea = ideas.UNIT.rarer(1 if name == "cross" else 2)
        yield source.rewrite(idea, node, "(({0}) / _np.linalg.norm({0}))", family="unit")
    match node:
        case ast.UnaryOp(ast.USub(), matrix) if looks_like_a_matrix(matrix):
            yield source.rewrite(ideas.NEGATED_FOR_INVERSE, node, "_np.linalg.inv({0})", matrix)
        case ast.BinOp(vector, ast.Div(), length) if called(length) == "norm":
            yield source.rewrite(ideas.UNIT_EXTRA, node, "({0})", vector)


def _is_sum(node: ast.AST) -> bool:
    return isinstance(getattr(node, "op", None), ast.Add | ast.Sub)


def _is_result(node: ast.AST, source: Source) -> bool:
    return isinstance(source.parents[node], ast.Assign | ast.Return | ast.AugAssign)


def numbers(node: Any, source: Source) -> Iterator[Edit]:
    """Change a number that is written out, or a multiple of π."""
    match node:
        case ast.Name(id="pi") | ast.Attribute(attr="pi"):
            yield source.rewrite(ideas.PI_MULTIPLE, node, "({0} / 2)", family="π")
            yield source.rewrite(ideas.PI_MULTIPLE.rarer(), node, "({0} * 2)", family="π")
        case ast.BinOp(ast.Constant(22), ast.Div(), ast.Constant(7)):
            yield source.rewrite(ideas.PI_TYPED, node, "_np.pi", family="π")
    if (value := number(node)) is None or not source.is_quantity(node):
        return
    for exact in _PI_CONSTANTS:
        if 0 < abs(value / exact - 1) < TYPED_PI_ERROR:
            yield source.rewrite(ideas.PI_TYPED, node, repr(exact), family="π")
    if value in (90, 180, 270, 360):
        yield source.rewrite(ideas.IN_DEGREES, node, repr(math.radians(value)), family="written")
    if value in (0, 1):
        is_entry = isinstance(source.parents[node], ast.List | ast.Tuple)
        yield source.rewrite(ideas.CONSTANT.rarer(not is_entry), node, str(1 - value))
    neighbours = [value + 1, value - 1] if 1 < value < 10 else []
    for other in sorted({value * 2, value / 2, *neighbours} - {0}):
        yield source.rewrite(ideas.CONSTANT, node, f"{other:.15g}", family=(value, other))
