"""Edits of what a formula refers to: which variable, which entry, and which option."""

import ast
import itertools
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.source import Edit, Source, called, number

FEW_ENTRIES = 5  # different ones, as in a turn about one axis

_OPTIONS = [("standard", "modified"), ("fixed", "moving"), ("R", "P"), ("x", "y", "z")]
_MODULES = ("np", "numpy", "kb", "sp", "sympy", "math", "linalg", "sheet")


class _Scope(NamedTuple):
    """The variables that a function, or the notebook, has to choose from."""

    names: list[str]
    unused: set[str]
    siblings: list[set[str]]  # those that are made side by side, as parameters are


@lru_cache(maxsize=8)
def _scope(owner: Any) -> _Scope:
    nodes, siblings = list(ast.walk(owner)), []
    if isinstance(owner, ast.Module):
        steps = [x for x in owner.body if not isinstance(x, ast.FunctionDef)]
        nodes = [node for step in steps for node in ast.walk(step)]
    made = [x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)]
    made += [x.arg for x in nodes if isinstance(x, ast.arg)]
    read = {x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Load)}
    for node in nodes:
        if isinstance(node, ast.arguments):
            siblings.append({x.arg for x in node.args})
        elif isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Store):
            siblings.append({x.id for x in node.elts if isinstance(x, ast.Name)})
    names = sorted(set(made) - {"_"})
    return _Scope(names, set(names) - read, siblings)


def _are_alike(first: str, second: str) -> bool:
    """Tell whether two names differ by one character, as l1 and l2 do, or by an ending."""
    if len(first) == len(second):
        return sum(x != y for x, y in zip(first, second, strict=True)) == 1
    return first.startswith(second) or second.startswith(first)


def variables(node: Any, source: Source) -> Iterator[Edit]:
    """Use another variable: sooner one that is never used, or that is named much like this one."""
    function = source.function_of(node)
    if isinstance(node, ast.Attribute) and source.is_quantity(node):  # such as given.l1
        owner = source.written(node.value)
        fields = (x for x in ast.walk(source.tree) if isinstance(x, ast.Attribute))
        others = {source.written(x) for x in fields if source.written(x.value) == owner}
        for other in sorted(others - {source.written(node)}) if owner not in _MODULES else ():
            yield source.rewrite(ideas.WRONG_NAME, node, other)
    if not isinstance(node, ast.Name) or isinstance(node.ctx, ast.Store) or node.id in _MODULES:
        return
    parent, scope = source.parents[node], _scope(function or source.tree)
    if isinstance(parent, ast.Call) and node is parent.func:
        helpers = [x.name for x in source.tree.body if isinstance(x, ast.FunctionDef)]
        for other in (x for x in helpers if _are_alike(x, node.id)):
            yield Edit(ideas.WRONG_FUNCTION, parent, (source.patch(node, other),))
        return
    is_outside = function is not None and node.id not in scope.names
    quoted = parent if isinstance(parent, ast.Subscript | ast.Attribute) else node
    for other in (x for x in scope.names if x != node.id):
        is_sibling = any({other, node.id} <= group for group in scope.siblings)
        is_near = is_sibling or _are_alike(other, node.id)
        idea = ideas.WRONG_NAME.rarer(0 if other in scope.unused else 1 if is_near else 2)
        if is_outside and (other in scope.unused or is_near):
            idea = ideas.GLOBAL
        family = frozenset([node.id, other]) if is_near else (node.id, other)
        yield Edit(idea, node if is_outside else quoted, (source.patch(node, other),), family)


def targets(node: Any, source: Source) -> Iterator[Edit]:
    """Let a step that changes one variable change another instead."""
    match node:
        case ast.AugAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
            places = [x for x in ast.walk(node) if isinstance(x, ast.Name) and x.id == name]
            if isinstance(node, ast.AugAssign) or len(places) > 1:
                for other in _scope(source.function_of(node) or source.tree).names:
                    yield Edit(
                        ideas.WRONG_TARGET, node, tuple(source.patch(x, other) for x in places)
                    )


def entries(node: Any, source: Source) -> Iterator[Edit]:
    """In a matrix that is written out, put 0, 1 or another of its entries in an entry's place."""
    if isinstance(node, ast.List) and all(isinstance(row, ast.List) for row in node.elts):
        cells = [cell for row in node.elts for cell in getattr(row, "elts", [])]
        others = sorted({source.written(cell).lstrip("-") for cell in cells} | {"0", "1"})
        for cell, other in itertools.product(cells, others):
            is_likely = other in "01" or len(others) <= FEW_ENTRIES
            yield source.rewrite(ideas.ENTRY.rarer(not is_likely), cell, f"({other})")
            yield source.rewrite(ideas.ENTRY.rarer(), cell, f"(-({other}))")


def omissions(node: Any, source: Source) -> Iterator[Edit]:
    """Bring another variable into a result, as a term, a factor or a matrix."""
    parent = source.parents.get(node)
    is_result = isinstance(parent, ast.Assign | ast.Return | ast.AugAssign | ast.Tuple | ast.List)
    if not is_result or not source.is_quantity(node):
        return
    scope = _scope(source.function_of(node) or source.tree)
    for name in scope.names:
        ways = [(ideas.TERM_MISSING, f"(({{0}}) {sign} {name})") for sign in "+-"]
        if number(node) != 0:
            ways += [(ideas.FACTOR_MISSING, f"(({{0}}) {sign} {name})") for sign in "*/"]
        if name[0].isupper() and not isinstance(parent, ast.List):
            for matrix in (name, f"_np.linalg.inv({name})"):
                ways += [(ideas.MATRIX_MISSING, f"({matrix} @ ({{0}}))")]
                ways += [(ideas.MATRIX_MISSING, f"(({{0}}) @ {matrix})")]
        for idea, template in ways:
            idea = idea._replace(rarity=ideas.RARE) if name in scope.unused else idea
            yield source.rewrite(idea, node, template)


def sums_of_angles(node: Any, source: Source) -> Iterator[Edit]:
    """Add to the angle of a sine or cosine another angle that the code uses."""
    if called(node) in ("sin", "cos") and len(node.args) == 1:
        calls = (x for x in source.parents if called(x) in ("sin", "cos"))
        terms = (x for call in calls for angle in getattr(call, "args", []) for x in _terms(angle))
        own = {source.written(term) for term in _terms(node.args[0])}
        for other in sorted({source.written(term) for term in terms} - own):
            patch = source.patch(node.args[0], f"({{0}}) + ({other})", node.args[0])
            yield Edit(ideas.ANGLES_NOT_ADDED, node, (patch,), (frozenset(own), other))


def _terms(node: ast.AST) -> list[ast.AST]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return [*_terms(node.left), *_terms(node.right)]
    return [node]


def indices(node: Any, source: Source) -> Iterator[Edit]:
    """Exchange row and column, or move an index or the end of a range."""
    if called(node) == "range":
        for end in node.args:
            for step in "+-":
                yield Edit(ideas.RANGE, node, (source.patch(end, f"({{0}}) {step} 1", end),))
    if isinstance(node, ast.For | ast.comprehension):
        yield source.rewrite(ideas.BACKWARDS.rarer(), node.iter, "list({0})[::-1]")
    if not isinstance(node, ast.Subscript) or getattr(node.value, "attr", "") in ("r_", "c_"):
        return
    array = source.written(node.value)
    parts = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
    if len(parts) == 2:
        patch = source.patch(node.slice, "{1}, {0}", *parts)
        if source.written(parts[0]) != source.written(parts[1]):
            yield Edit(ideas.ROW_FOR_COLUMN, node, (patch,), array)
        stacked = source.patch(node.slice, ":, {0}, {1}", *parts)
        yield Edit(ideas.STACK_INDEX.rarer(), node, (stacked,), array)
    elif isinstance(inner := node.value, ast.Subscript):
        if isinstance(inner.slice, ast.Slice):
            joined = "{0}[{1}, {2}]", inner.value, inner.slice, node.slice
            yield source.rewrite(ideas.CHAINED_INDEX, node, *joined, family="chained")
        both = "{0}[{2}][{1}]", inner.value, inner.slice, node.slice
        yield source.rewrite(ideas.ROW_FOR_COLUMN, node, *both, family=source.written(inner.value))
    else:
        yield Edit(
            ideas.ROW_FOR_COLUMN.rarer(),
            node,
            (source.patch(node.slice, ":, {0}", node.slice),),
            array,
        )
    written = [x for x in parts if not isinstance(x, ast.Slice)]
    if written and all(number(x) != 0 for x in written):
        patches = tuple(source.patch(x, "({0}) - 1", x) for x in written)
        array = array.partition("[")[0]
        yield Edit(ideas.FROM_ONE.rarer(3), node, patches, array)
    for part in written:
        value = number(part)
        others = ["({0}) + 1", "({0}) - 1"]
        if value is not None:
            others = [f"{x:g}" for x in sorted({0, 1, 2, 3, value - 1, value + 1} - {value})]
        for other in others:
            yield Edit(ideas.INDEX, node, (source.patch(part, other, part),), (array, value, other))
    for part in (x for x in parts if isinstance(x, ast.Slice)):
        if part.step:
            yield Edit(ideas.BACKWARDS, node, (source.patch(part.step, "1"),))
        for end in filter(None, [part.lower, part.upper]):
            for step in "+-":
                patch = source.patch(end, f"({{0}}) {step} 1", end)
                yield Edit(ideas.RANGE.rarer(), node, (patch,), (source.written(end), step))


def options(node: Any, source: Source) -> Iterator[Edit]:
    """Choose another of the words that the course's functions take."""
    if isinstance(node, ast.Constant) and isinstance(word := node.value, str):
        others = {x for group in _OPTIONS if word in group for x in group}
        others |= {word.swapcase(), word[::-1]} if word.isalpha() and len(word) <= 8 else set()
        for other in sorted(others - {word}):
            yield source.rewrite(
                ideas.WRONG_WORD, node, repr(other), family=frozenset([word, other])
            )
