"""Edits of a formula: its operators, signs, powers, transposes and numbers."""

import ast
import itertools
import math
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.ideas import Idea
from kinbook.checking._repairing.source import Edit, Source, called, number

TYPED_PI_ERROR = 0.002  # relative: 3.14 and 22 / 7 are within it
INVERSES = ("inv", "invert", "pinv")

_OPERATORS: dict[type, tuple[str, list[tuple[str, Idea]]]] = {
    ast.Add: ("+", [("-", ideas.SIGN_OF_TERM), ("@", ideas.ADDED), ("*", ideas.BRACKETS.rarer(3))]),
    ast.Sub: ("-", [("+", ideas.SIGN_OF_TERM)]),
    ast.Mult: ("*", [("@", ideas.STAR), ("/", ideas.TIMES_OR_DIVIDED)]),
    ast.Div: ("/", [("*", ideas.TIMES_OR_DIVIDED)]),
    ast.MatMult: ("@", [("*", ideas.AT)]),
    ast.BitXor: ("^", [("**", ideas.CARET)]),
    ast.FloorDiv: ("//", [("/", ideas.FLOOR_DIVISION)]),
}


def operators(node: Any, source: Source) -> Iterator[Edit]:
    """Change an operator."""
    if not isinstance(node, ast.BinOp | ast.AugAssign) or type(node.op) not in _OPERATORS:
        return
    left, right = (
        (node.left, node.right) if isinstance(node, ast.BinOp) else (node.target, node.value)
    )
    sign, others = _OPERATORS[type(node.op)]
    start = source.text.rindex(sign.encode(), source.span(left)[1], source.span(right)[0])
    has_number = number(left) is not None or number(right) is not None
    for other, idea in others:
        if not (other == "@" and has_number):
            patch = source.patch((start, start + len(sign)), other)
            is_habit = idea in (ideas.STAR, ideas.ADDED, ideas.CARET, ideas.FLOOR_DIVISION)
            yield Edit(idea, node, (patch,), other if is_habit else None)
    if isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Mult | ast.MatMult):
        idea = ideas.STAR if sign == "*" else ideas.ORDER
        yield source.rewrite(idea, node, "{0} = {0} @ ({1})", left, right)
        yield source.rewrite(idea.rarer(), node, "{0} = ({1}) @ {0}", left, right)


def operands(node: Any, source: Source) -> Iterator[Edit]:
    """Exchange, regroup or drop what an operator joins."""
    if not isinstance(node, ast.BinOp):
        return
    left, right = node.left, node.right
    match node:
        case ast.BinOp(op=ast.Sub()):
            yield source.rewrite(ideas.DIFFERENCE, node, "(({1}) - ({0}))", left, right, family="-")
        case ast.BinOp(op=ast.Div()) if number(right) is None:
            yield source.rewrite(ideas.QUOTIENT, node, "(({1}) / ({0}))", left, right)
        case ast.BinOp(op=ast.Mult()) if number(right) == 2:
            yield source.rewrite(ideas.SQUARE_MISSING, node, "({0})**2", left, family="doubled")
        case ast.BinOp(_, ast.Pow(), ast.UnaryOp(ast.USub(), ast.Constant(1))):
            yield source.rewrite(ideas.RECIPROCALS, node, "_np.linalg.inv({0})", left)
        case ast.BinOp(ast.List(), ast.Add(), _) | ast.BinOp(_, ast.Add(), ast.List()):
            yield source.rewrite(ideas.JOINED, node, "_np.r_[{0}, {1}]", left, right)
        case ast.BinOp(op=ast.Pow()):
            yield source.rewrite(ideas.SQUARE_EXTRA, node, "({0})", left, family="power")
            matrix_square = ideas.STAR._replace(rarity=ideas.COMMON)
            yield source.rewrite(matrix_square, node, "(({0}) @ ({0}))", left)
    if template := _regrouped(node):
        yield Edit(ideas.BRACKETS, node, (source.patch(node, *template),))
    if isinstance(node.op, ast.Add | ast.Sub | ast.Mult | ast.Div | ast.MatMult):
        yield Edit(ideas.TERM_EXTRA, right, (source.patch(node, "({0})", left),))
    if isinstance(node.op, ast.Add | ast.Mult | ast.MatMult) and not isinstance(left, ast.BinOp):
        yield Edit(ideas.TERM_EXTRA, left, (source.patch(node, "({0})", right),))


def _regrouped(node: ast.BinOp) -> tuple[Any, ...] | None:
    """Return the template and parts that put back the brackets which are usually forgotten."""
    match node:
        case ast.BinOp(op=ast.Mult()):
            factors = _chain(node, (ast.Mult,))
            match factors[0]:
                case ast.BinOp(top, ast.Div(), first):
                    below = " * ".join(f"({{{i + 1}}})" for i in range(len(factors)))
                    return f"(({{0}}) / ({below}))", top, first, *factors[1:]
        case ast.BinOp(start, ast.Add() | ast.Sub(), ast.BinOp(last, ast.Div() | ast.Mult(), by)):
            sign = "+" if isinstance(node.op, ast.Add) else "-"
            scaled = "/" if isinstance(node.right.op, ast.Div) else "*"  # type: ignore[attr-defined]
            return f"((({{0}}) {sign} ({{1}})) {scaled} ({{2}}))", start, last, by
        case ast.BinOp(ast.BinOp(base, ast.Pow(), top), ast.Div(), below):
            return "(({0}) ** (({1}) / ({2})))", base, top, below
    return None


def _chain(node: Any, kinds: tuple[type, ...]) -> list[Any]:
    """Return the factors of a product, whether it is written with operators or with `dot`."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, kinds):
        return [*_chain(node.left, kinds), *_chain(node.right, kinds)]
    if ast.MatMult in kinds and called(node) in ("dot", "matmul") and node.args:
        parts = (
            node.args
            if len(node.args) == 2
            else [node.func.value, *node.args]
            if isinstance(node.func, ast.Attribute)
            else []
        )
        return [factor for part in parts for factor in _chain(part, kinds)] or [node]
    return [node]


def products(node: Any, source: Source) -> Iterator[Edit]:
    """Reorder, transpose and invert the factors of a matrix product."""
    parent = source.parents.get(node)
    factors = _chain(node, (ast.MatMult,))
    is_starred = len(factors) < 2  # SymPy's product, or NumPy's with a slip of its own
    if is_starred:
        factors = _chain(node, (ast.Mult,))
        if not all(map(_looks_like_a_matrix, factors)):
            return
    if len(factors) < 2 or len(_chain(parent, (ast.Mult if is_starred else ast.MatMult,))) > 1:
        return
    pairs = [source.exchange(factors[i], factors[-1 - i]) for i in range(len(factors) // 2)]
    yield Edit(ideas.ORDER, node, tuple(itertools.chain(*pairs)), "reversed")
    if is_starred:
        joined = " @ ".join(f"({{{i}}})" for i in range(len(factors)))
        yield source.rewrite(ideas.STAR, node, f"({joined})", *factors)
    for first, second in itertools.combinations(factors[:6], 2):
        yield Edit(ideas.ORDER.rarer(), node, source.exchange(first, second))
    for factor in factors:
        if (bare := _not_inverted(factor)) is None:
            yield source.rewrite(ideas.TRANSPOSE_MISSING, factor, "({0}).T")
            yield source.rewrite(ideas.INVERSE_MISSING, factor, "_np.linalg.inv({0})")
            continue
        for other in (x for x in factors if x is not factor):
            inverted = source.written(factor).replace(source.written(bare), "({0})", 1)
            patches = source.patch(factor, "({0})", bare), source.patch(other, inverted, other)
            yield Edit(ideas.TRANSPOSE_MISPLACED, node, patches)


def _looks_like_a_matrix(node: ast.AST) -> bool:
    if isinstance(node, ast.Attribute | ast.Subscript):
        return _looks_like_a_matrix(node.value)
    name = called(node) or getattr(node, "id", "")
    return name[:1].isupper() or name.startswith(("rot", "trans", "dh", "array", *INVERSES))


def _not_inverted(node: Any) -> Any:
    """Return what a transpose or an inverse is taken of, or None if the node is neither."""
    if isinstance(node, ast.Attribute) and node.attr == "T":
        return node.value
    if called(node) in ("transpose", *INVERSES):
        return node.args[0] if node.args else getattr(node.func, "value", None)
    return None


def transposes(node: Any, source: Source) -> Iterator[Edit]:
    """Take a transpose or an inverse away, or put one for the other."""
    if getattr(node, "attr", "") in ("transpose", "copy") and is_quantity(node, source):
        yield source.rewrite(ideas.NOT_CALLED, node, "{0}()")
    if (bare := _not_inverted(node)) is None:
        return
    if called(node) in INVERSES:
        yield source.rewrite(ideas.INVERSE_EXTRA, node, "({0})", bare)
        yield source.rewrite(ideas.PSEUDOINVERSE, node, "_np.linalg.pinv({0})", bare)
    else:
        yield source.rewrite(ideas.TRANSPOSE_EXTRA, node, "({0})", bare, family="T")
        yield source.rewrite(
            ideas.TRANSPOSE_FOR_INVERSE, node, "_np.linalg.pinv({0})", bare, family="T"
        )


def is_quantity(node: Any, source: Source) -> bool:
    """Tell whether a node is a number or an array in a formula, and no index, size or module."""
    kinds = ast.Name | ast.Attribute | ast.Subscript | ast.Call | ast.BinOp | ast.UnaryOp
    if not isinstance(node, kinds) and number(node) is None:
        return False
    parent = source.parents[node]
    if isinstance(getattr(node, "ctx", None), ast.Store) or isinstance(
        parent, ast.Attribute | ast.Expr
    ):
        return False
    for inner, outer in itertools.pairwise([node, *source.around(node)]):
        is_index = isinstance(outer, ast.Subscript) and inner is outer.slice
        is_size = called(outer) in ("range", "eye", "zeros", "ones", "len", "reshape", "round")
        if is_index or is_size or isinstance(outer, ast.Call) and inner is outer.func is node:
            return False
    return not isinstance(
        parent, ast.Subscript | ast.For | ast.comprehension | ast.Starred | ast.If
    )


def is_whole(node: Any, source: Source) -> bool:
    """Tell whether a quantity is a whole formula, and not a part of a longer one."""
    return is_quantity(node, source) and not isinstance(
        source.parents[node], ast.BinOp | ast.UnaryOp
    )


def _is_term(node: Any, source: Source) -> bool:
    return isinstance(getattr(source.parents[node], "op", None), ast.Add | ast.Sub)


def quantities(node: Any, source: Source) -> Iterator[Edit]:
    """Negate, scale, square, shift or transpose a quantity."""
    if not is_quantity(node, source) or number(node) == 0:
        return
    parent, text = source.parents[node], source.written(node)
    is_sum = isinstance(getattr(node, "op", None), ast.Add | ast.Sub)
    is_formula, is_term = is_whole(node, source), _is_term(node, source) and not is_sum
    is_result = isinstance(parent, ast.Assign | ast.Return | ast.AugAssign)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield source.rewrite(ideas.SIGN, node, "({0})", node.operand, family=text)
    elif is_formula or is_term and node is getattr(parent, "left", None):
        yield source.rewrite(ideas.SIGN.rarer(is_result), node, "(-({0}))", family=text)
    if number(node) is not None:
        return
    if is_formula or is_term:
        yield source.rewrite(ideas.DOUBLED, node, "(({0}) / 2)", family=text)
        yield source.rewrite(ideas.HALVED, node, "(({0}) * 2)", family=text)
    if isinstance(node, ast.Name | ast.Attribute | ast.Subscript | ast.Call) or is_result:
        idea = ideas.SQUARE_MISSING.rarer(0 if is_term else 1 if is_result else 2)
        yield source.rewrite(idea, node, "({0})**2", family=text)
    if is_result or is_formula and is_sum:
        yield source.rewrite(ideas.ROOT_MISSING, node, "({0})**0.5")
        yield source.rewrite(ideas.ABS_MISSING.rarer(2), node, "abs({0})")
    if is_result or is_formula and isinstance(parent, ast.Call) and _looks_like_a_matrix(node):
        is_written_out = called(node) in ("array", "Matrix")
        yield source.rewrite(ideas.TRANSPOSE_MISSING.rarer(not is_written_out), node, "({0}).T")
        yield source.rewrite(ideas.INVERSE_MISSING.rarer(), node, "_np.linalg.inv({0})")
    if isinstance(node, ast.Subscript) and ":" in text or called(node) == "reshape":
        yield source.rewrite(ideas.COLUMN, node, "_np.ravel({0})", family="flat")
    if is_result or called(node) == "cross":
        unit = "(({0}) / _np.linalg.norm({0}))"
        yield source.rewrite(
            ideas.UNIT.rarer(2 - (called(node) == "cross")), node, unit, family="unit"
        )
    if (
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Div)
        and called(node.right) == "norm"
    ):
        yield source.rewrite(ideas.UNIT_EXTRA, node, "({0})", node.left)


def numbers(node: Any, source: Source) -> Iterator[Edit]:
    """Change a number that is written out, or a multiple of π."""
    if getattr(node, "attr", getattr(node, "id", "")) == "pi":
        yield source.rewrite(ideas.PI_MULTIPLE, node, "({0} / 2)", family="π")
        yield source.rewrite(ideas.PI_MULTIPLE, node, "({0} * 2)", family="π")
    value = (
        22 / 7 if isinstance(node, ast.BinOp) and ast.unparse(node) == "22 / 7" else number(node)
    )
    if value is None or not is_quantity(node, source):
        return
    for share in (1, 2, 1 / 2, 1 / 4, 3 / 2, 1 / 180, 180 / math.pi**2):
        if 0 < abs(value / (share * math.pi) - 1) < TYPED_PI_ERROR:
            yield source.rewrite(ideas.PI_TYPED, node, repr(share * math.pi), family="π")
    if value in (90, 180, 270, 360):
        yield source.rewrite(ideas.IN_DEGREES, node, repr(math.radians(value)), family="written")
    is_entry = isinstance(source.parents[node], ast.List | ast.Tuple)
    if value in (0, 1):
        yield source.rewrite(ideas.CONSTANT.rarer(not is_entry), node, str(1 - value))
    if value == 1:
        yield source.rewrite(ideas.IDENTITY.rarer(2), node, "_np.eye(3)")
    for other in {value * 2, value / 2, *([value + 1, value - 1] if 1 < value < 10 else [])} - {0}:
        yield source.rewrite(
            ideas.CONSTANT,
            node,
            repr(int(other) if other % 1 == 0 else other),
            family=(value, other),
        )
