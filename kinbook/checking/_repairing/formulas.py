"""Edits of a formula's operators, and of what they join."""

import ast
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.ideas import Idea
from kinbook.checking._repairing.matrices import factors_of
from kinbook.checking._repairing.source import Edit, Source, called, number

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
    left, _, right = ast.iter_child_nodes(node)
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
        case ast.BinOp(ast.List() | ast.Tuple(), ast.Add(), ast.List() | ast.Tuple()):
            yield source.rewrite(ideas.LIST_FOR_ARRAY, left, "_np.array({0})")
        case ast.BinOp(ast.List(), ast.Add(), _) | ast.BinOp(_, ast.Add(), ast.List()):
            yield source.rewrite(ideas.JOINED, node, "_np.r_[{0}, {1}]", left, right, family="+")
        case ast.BinOp(op=ast.Add()) if source.span(right)[1] < source.span(node)[1]:  # bracketed
            yield source.rewrite(ideas.NO_TUPLE, node, "(*({0}), {1})", left, right)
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


def items(node: Any, source: Source) -> Iterator[Edit]:
    """Drop one item of a list that is summed or averaged."""
    if isinstance(node, ast.List | ast.Tuple) and called(source.parents[node]) in ("sum", "mean"):
        for item in node.elts:
            rest = [x for x in node.elts if x is not item]
            template = ", ".join(f"{{{i}}}" for i in range(len(rest)))
            yield Edit(ideas.TERM_EXTRA, item, (source.patch(node, f"[{template}]", *rest),))


def _regrouped(node: ast.BinOp) -> tuple[Any, ...] | None:
    """Return the template and parts that put back the brackets which are usually forgotten."""
    match node:
        case ast.BinOp(op=ast.Mult()):
            factors = factors_of(node, (ast.Mult,))
            match factors[0]:
                case ast.BinOp(top, ast.Div() | ast.Mod() as division, first):
                    sign = "/" if isinstance(division, ast.Div) else "%"
                    below = " * ".join(f"({{{i + 1}}})" for i in range(len(factors)))
                    return f"(({{0}}) {sign} ({below}))", top, first, *factors[1:]
        case ast.BinOp(start, ast.Add() | ast.Sub(), ast.BinOp(last, op, by)) if _scales(op):
            sign, scaled = _OPERATORS[type(node.op)][0], _OPERATORS[type(op)][0]
            return f"((({{0}}) {sign} ({{1}})) {scaled} ({{2}}))", start, last, by
        case ast.BinOp(ast.BinOp(base, ast.Pow(), ast.Constant(0.5)), ast.Div(), below):
            return "((({0}) / ({1})) ** 0.5)", base, below
        case ast.BinOp(ast.BinOp(base, ast.Pow(), top), ast.Div(), below):
            return "(({0}) ** (({1}) / ({2})))", base, top, below
    return None


def _scales(operator: ast.operator) -> bool:
    return isinstance(operator, ast.Mult | ast.Div)
