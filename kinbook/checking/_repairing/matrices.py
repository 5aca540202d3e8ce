"""Edits of matrix products, transposes and inverses."""

import ast
import itertools
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.source import Edit, Source, called, number

_INVERSES = ("inv", "invert", "pinv")


def factors_of(node: Any, kinds: tuple[type, ...]) -> list[Any]:
    """Return the factors of a product, whether it is written with operators or with `dot`."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, kinds):
        return [*factors_of(node.left, kinds), *factors_of(node.right, kinds)]
    if ast.MatMult in kinds and called(node) in ("dot", "matmul") and node.args:
        owner = [node.func.value] if isinstance(node.func, ast.Attribute) else []
        parts = node.args if len(node.args) > 1 else [*owner, *node.args]
        if len(parts) == 2:
            return [factor for part in parts for factor in factors_of(part, kinds)]
    return [node]


def products(node: Any, source: Source) -> Iterator[Edit]:
    """Reorder, transpose and invert the factors of a matrix product."""
    parent = source.parents.get(node)
    factors = factors_of(node, (ast.MatMult,))
    is_starred = len(factors) < 2  # SymPy's product, or NumPy's with a slip of its own
    if is_starred:
        factors = factors_of(node, (ast.Mult,))
        if not all(map(looks_like_a_matrix, factors)):
            return
    if len(factors) < 2 or len(factors_of(parent, (ast.Mult if is_starred else ast.MatMult,))) > 1:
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


def bare_numbers(node: Any, source: Source) -> Iterator[Edit]:
    """Where a number is added to what may be a matrix, add that multiple of the identity."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        for scalar, matrix in itertools.permutations([node.left, node.right]):
            has_matrix = [any(map(looks_like_a_matrix, ast.walk(x))) for x in (scalar, matrix)]
            if has_matrix == [False, True] or number(scalar) == 1:
                patch = source.patch(scalar, "(({0}) * _np.eye(len({1})))", scalar, matrix)
                yield Edit(ideas.SCALAR_FOR_MATRIX, scalar, (patch,))


def looks_like_a_matrix(node: ast.AST) -> bool:
    """Guess from its name, which only decides what is worth trying."""
    if isinstance(node, ast.Attribute | ast.Subscript):
        return looks_like_a_matrix(node.value)
    name = called(node) or getattr(node, "id", "")
    return name[:1].isupper() or name.startswith(("rot", "trans", "dh", "array", *_INVERSES))


def _not_inverted(node: Any) -> Any:
    """Return what a transpose or an inverse is taken of, or None if the node is neither."""
    if isinstance(node, ast.Attribute) and node.attr == "T":
        return node.value
    if called(node) in ("transpose", *_INVERSES):
        return node.args[0] if node.args else getattr(node.func, "value", None)
    return None


def transposes(node: Any, source: Source) -> Iterator[Edit]:
    """Take a transpose or an inverse away, or put one for the other."""
    if getattr(node, "attr", "") in ("transpose", "copy") and source.is_quantity(node):
        yield source.rewrite(ideas.NOT_CALLED, node, "{0}()")
    if (bare := _not_inverted(node)) is None:
        return
    if called(node) in _INVERSES:
        yield source.rewrite(ideas.INVERSE_EXTRA, node, "({0})", bare)
        if isinstance(node.func, ast.Attribute):  # the library's, and not the student's own
            yield source.rewrite(ideas.PSEUDOINVERSE, node, "_np.linalg.pinv({0})", bare)
    else:
        if len(factors := factors_of(bare, (ast.MatMult,))) > 1:
            for factor in factors:
                patches = source.patch(node, "({0})", bare), source.patch(factor, "({0}).T", factor)
                yield Edit(ideas.TRANSPOSE_MISPLACED, node, patches)
        yield source.rewrite(ideas.TRANSPOSE_EXTRA, node, "({0})", bare, family="T")
        if source.is_quantity(node):
            inverse = "_np.linalg.pinv({0})"
            yield source.rewrite(ideas.TRANSPOSE_FOR_INVERSE, node, inverse, bare, family="T")
