"""Edits of a call: another function, none at all, or its arguments in another order."""

import ast
import itertools
from collections.abc import Iterator
from typing import Any

from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.matrices import looks_like_a_matrix
from kinbook.checking._repairing.source import Edit, Source, called, number

MAX_EXCHANGED = 7  # items: a longer list has too many pairs

_CONFUSED = [
    (ideas.SINE_FOR_COSINE, "sin cos"),
    (ideas.SINE_FOR_COSINE.rarer(), "arcsin arccos, asin acos"),
    (ideas.CONVERSION_REVERSED, "radians degrees, deg2rad rad2deg, rad deg"),
    (ideas.WRONG_TURN, "rot_x rot_y rot_z"),
    (ideas.AND_OR, "all any"),
    (ideas.STACKING, "column_stack vstack hstack"),
    (ideas.WRONG_PRODUCT, "dot outer cross multiply"),
    (ideas.WRONG_FUNCTION, "min max, argmin argmax, minimum maximum, sum mean max, append extend"),
    (ideas.WRONG_FUNCTION.rarer(), "sin arcsin, cos arccos, tan arctan, sin tan, floor round ceil"),
]
_NEEDLESS = {
    **dict.fromkeys(["radians", "deg2rad", "rad"], ideas.FROM_DEGREES),
    **dict.fromkeys(["degrees", "rad2deg", "deg"], ideas.TO_DEGREES),
    **dict.fromkeys(["round", "around", "int", "float32", "float16", "rint"], ideas.ROUNDED),
    **dict.fromkeys(["abs", "fabs", "absolute", "Abs"], ideas.ABS_EXTRA),
    "sqrt": ideas.ROOT_EXTRA,
    "reversed": ideas.BACKWARDS,
    **dict.fromkeys(["wrap_angle", "clip", "sorted", "sign"], ideas.STEP_EXTRA),
}
_BRANCHES = {
    **dict.fromkeys(["arccos", "acos"], (ideas.ARCCOS_BRANCH, "(-{0})")),
    **dict.fromkeys(["arcsin", "asin"], (ideas.ARCSIN_BRANCH, "(_np.pi - {0})")),
    **dict.fromkeys(["arctan", "atan"], (ideas.ARCTAN, "(_np.pi + {0})")),
    "sqrt": (ideas.ROOT_BRANCH, "(-{0})"),
}
_ORDER_MATTERS = {
    **dict.fromkeys(["arctan2", "atan2"], ideas.ARCTAN2_ORDER),
    "cross": ideas.CROSS_ORDER,
}
_STEPS = ("abs", "max", "amax", "min", "amin", "sum", "mean", "norm", "sqrt")
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_TAKE_ANGLES = ("sin", "cos", "tan", "rot_x", "rot_y", "rot_z")
_GIVE_ANGLES = ("arctan2", "atan2", "arctan", "atan", "arccos", "acos", "arcsin", "asin")
_MAKE_ARRAYS = ("array", "asarray", "zeros", "ones", "eye", "identity", "full", "copy", "diag")


def functions(node: Any, source: Source) -> Iterator[Edit]:
    """Call a function that is often confused with this one, or none."""
    if not (name := called(node)):
        return
    end = source.span(node.func)[1]
    for idea, groups in _CONFUSED:
        for group in (x.split() for x in groups.split(", ") if name in x.split()):
            for other in (x for x in group if x != name):
                patch = source.patch((end - len(name), end), other)
                yield Edit(idea, node, (patch,), frozenset([name, other]))
    is_method = isinstance(node.func, ast.Attribute) and name in ("round", "astype")
    if name in _NEEDLESS and node.args:
        yield source.rewrite(_NEEDLESS[name], node, "({0})", node.args[0], family=name)
    if is_method:
        yield source.rewrite(ideas.ROUNDED, node, "({0})", node.func.value, family=name)
    if name in ("int", "floor", "trunc", "fix") and node.args or name == "astype" and is_method:
        cut = node.func.value if is_method else node.args[0]
        yield source.rewrite(ideas.TRUNCATED, node, "_np.rint({0}).astype(int)", cut)
    if name in ("arctan", "atan") and node.args:
        match node.args[0]:
            case ast.BinOp(top, ast.Div(), below):
                both = "{0}2({1}, {2})"
                yield source.rewrite(ideas.ARCTAN, node, both, node.func, top, below, family=name)
    if name in ("arccos", "acos", "arcsin", "asin", "sqrt") and len(node.args) == 1:
        clipped = "{0}(_np.clip({1}, 0, None))" if name == "sqrt" else "{0}(_np.clip({1}, -1, 1))"
        yield source.rewrite(ideas.NOT_CLIPPED, node, clipped, node.func, *node.args, family="clip")


def idioms(node: Any, source: Source) -> Iterator[Edit]:
    """Mend the usual misuses of particular NumPy functions."""
    name = called(node)
    if name in ("dot", "matmul") and len(node.args) == 3:
        yield source.rewrite(ideas.THIRD_FACTOR, node, "(({0}) @ ({1}) @ ({2}))", *node.args)
    if name == "reshape" and isinstance(node.func, ast.Attribute):
        yield source.rewrite(ideas.RESHAPED, node, "({0}).T", node.func.value)
    if name == "norm" and len(node.args) == 1:
        level = source.patch(node.args[0], "({0})[:2]", node.args[0])
        yield Edit(ideas.HEIGHT_INCLUDED, node, (level,))
    if name in ("abs", "fabs") and node.args:
        yield source.rewrite(ideas.SQUARE_MISSING, node, "({0})**2", node.args[0])
    if name == "solve" and len(node.args) == 2:
        least_squares = "(_np.linalg.pinv({0}) @ ({1}))"
        yield source.rewrite(ideas.PSEUDOINVERSE, node, least_squares, *node.args)
    if name in ("norm", "sum", "mean", "max", "min") and len(node.args) == 1:
        has_options = any(keyword.arg != "axis" for keyword in node.keywords)
        for axis in () if has_options else ("", ", axis=0", ", axis=1"):
            along = f"{{0}}({{1}}{axis})"
            yield source.rewrite(ideas.WRONG_AXIS.rarer(), node, along, node.func, node.args[0])
    for keyword in node.keywords if name else ():
        if keyword.arg == "axis":
            for axis in ("0", "-1"):
                yield Edit(ideas.WRONG_AXIS, node, (source.patch(keyword.value, axis),))


def nestings(node: Any, source: Source) -> Iterator[Edit]:
    """Move the closing bracket of a call, or exchange a call with the one inside it."""
    match node:
        case ast.Call(ast.Name(id="len")) | ast.BinOp(ast.Call(ast.Name(id="len"))):
            pass
        case ast.Call(function, [ast.BinOp(left, operator, right)]) if type(operator) in _SIGNS:
            moved = f"({{0}}({{1}}) {_SIGNS[type(operator)]} ({{2}}))"
            yield source.rewrite(ideas.CALL_BRACKETS, node, moved, function, left, right)
        case ast.BinOp(ast.Call(function, [inside]), operator, right) if type(operator) in _SIGNS:
            moved = f"{{0}}(({{1}}) {_SIGNS[type(operator)]} ({{2}}))"
            patch = source.patch(node, moved, function, inside, right)
            yield Edit(ideas.CALL_BRACKETS, node.left, (patch,))
    outer = _applied(node)
    if outer and (inner := _applied(outer[1])):
        for axis in ("", ", axis=-1"):
            exchanged = f"{inner[0]}({outer[0]}({{0}}{axis}))"
            yield source.rewrite(ideas.NESTING, node, exchanged, inner[1])


def _applied(node: Any) -> tuple[str, ast.AST] | None:
    """Return NumPy's name for a call that reduces or maps an array, and that array."""
    if (name := called(node)) not in _STEPS:
        return None
    array = node.args[0] if node.args else getattr(node.func, "value", None)
    return ("_np.linalg.norm" if name == "norm" else f"_np.{name}", array) if array else None


def new_arrays(node: Any, source: Source) -> Iterator[Edit]:
    """Make an array the identity, or zeros, or one of floats."""
    name = called(node)
    if name.removesuffix("_like") not in _MAKE_ARRAYS:
        return
    if name in ("zeros", "ones", "empty") and node.args:
        size = getattr(node.args[0], "elts", None) or node.args
        yield source.rewrite(ideas.IDENTITY, node, "_np.eye({0})", size[0])
    if name in ("zeros_like", "ones_like") and node.args:
        yield source.rewrite(ideas.IDENTITY, node, "_np.eye(len({0}))", node.args[0])
    if name in ("eye", "identity") and node.args:
        arrays = {
            x.id for x in source.parents if isinstance(x, ast.Name) and looks_like_a_matrix(x)
        }
        for array, axis in itertools.product(sorted(arrays), (0, 1)):
            yield source.rewrite(ideas.IDENTITY_SIZE, node, f"_np.eye(_np.shape({array})[{axis}])")
    if name in ("eye", "identity", "ones"):
        yield source.rewrite(ideas.NOT_ZEROS, node, "(0 * {0})")
    if isinstance(source.parents[node], ast.Assign):
        yield source.rewrite(ideas.INTEGER_ARRAY, node, "_np.array({0}, float)", family="float")
    for keyword in (x for x in node.keywords if x.arg == "dtype"):
        is_integer = "int" in source.written(keyword.value)
        idea = ideas.INTEGER_ARRAY if is_integer else ideas.ROUNDED
        yield Edit(idea, node, (source.patch(keyword.value, "float"),), "dtype")


def orders(node: Any, source: Source) -> Iterator[Edit]:
    """Exchange two arguments, parameters or items, or turn the items round."""
    match node:
        case ast.Call(args=items) if called(node) not in ("dot", "matmul", "range", "hypot"):
            idea = _ORDER_MATTERS.get(called(node), ideas.ARGUMENTS)
        case ast.FunctionDef(args=ast.arguments(args=items)):
            idea = ideas.PARAMETERS
        case ast.Tuple(elts=items) | ast.List(elts=items):
            if isinstance(source.parents[node], ast.Subscript):
                return
            is_row = isinstance(source.parents[node], ast.List) and isinstance(node, ast.List)
            idea = ideas.PLACES.rarer(is_row)
        case _:
            return
    if len(items) > MAX_EXCHANGED:
        return
    is_def = isinstance(node, ast.FunctionDef)
    for (i, first), (j, second) in itertools.combinations(enumerate(items), 2):
        if source.written(first) != source.written(second):
            is_habit = called(node) or isinstance(source.parents[node], ast.Return)
            family = (called(node), len(items), i, j) if is_habit else None
            yield Edit(idea, node, source.exchange(first, second), family, is_sweeping=is_def)
    for shift in (1, -1) if len(items) > 2 else ():
        moved = zip(items, [*items[shift:], *items[:shift]], strict=True)
        patches = tuple(source.exchange(*pair)[0] for pair in moved)
        yield Edit(idea, node, patches, is_sweeping=is_def)


def angles(node: Any, source: Source) -> Iterator[Edit]:
    """Convert, halve, wrap or shift what may be an angle."""
    parent, is_angle = source.parents.get(node), called(node) in _GIVE_ANGLES
    if is_angle:
        yield source.rewrite(ideas.IN_RADIANS, node, "_np.degrees({0})", family="out")
        yield source.rewrite(ideas.SUPPLEMENT, node, "(_np.pi - {0})")
    match node:
        case ast.BinOp(
            ast.BinOp(angle, ast.Mult() | ast.Div(), first), ast.Mult() | ast.Div(), last
        ):
            if 180 in (number(first), number(last)):
                from_degrees = (number(last) == 180) == isinstance(node.op, ast.Div)
                idea = ideas.FROM_DEGREES if from_degrees else ideas.TO_DEGREES
                yield source.rewrite(idea, node, "({0})", angle, family="180")
    if not source.is_whole(node) and not is_angle or number(node) == 0:
        return
    is_result = isinstance(parent, ast.Assign | ast.Return | ast.Tuple)
    if called(parent) in _TAKE_ANGLES:
        yield source.rewrite(ideas.IN_DEGREES, node, "(({0}) * _np.pi / 180)", family="in")
        yield source.rewrite(ideas.HALF_ANGLE, node, "(({0}) / 2)", family="half")
    elif is_result:
        yield source.rewrite(ideas.IN_DEGREES.rarer(2), node, "_np.radians({0})", family=parent)
        yield source.rewrite(ideas.IN_RADIANS.rarer(), node, "_np.degrees({0})", family=parent)
    if is_result or is_angle:
        yield source.rewrite(ideas.HALF_TURN, node, "(({0}) + _np.pi)", family=parent)
        yield source.rewrite(ideas.QUARTER_TURN, node, "(({0}) + _np.pi / 2)")
        yield source.rewrite(ideas.QUARTER_TURN, node, "(({0}) - _np.pi / 2)")
    if isinstance(getattr(node, "op", None), ast.Sub):
        wrapped = "((({0}) + _np.pi) % (2 * _np.pi) - _np.pi)"
        yield source.rewrite(ideas.UNWRAPPED, node, wrapped, family="wrap")


def other_branch(node: Any, source: Source) -> Iterator[Edit]:
    """Take the other angle, or root, that fits. It is right where the first is wrong, if at all."""
    if called(node) in _BRANCHES and node.args and number(node.args[0]) is None:
        idea, template = _BRANCHES[called(node)]
        yield source.rewrite(idea, node, template)
