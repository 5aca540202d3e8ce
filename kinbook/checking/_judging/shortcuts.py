"""Finding the library call that would do an exercise for the student.

The judge reads the source, following the answer's name through helpers and aliases, so the
student's process has no say in it.
"""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from kinbook.checking._exchange.dependencies import needed_for
from kinbook.checking._exchange.notebook_source import Statement

_ELEMENTARY = ("from_euler", "from_rotvec", "matrix_from_euler", "matrix_from_axis_angle")
_EQUIVALENTS = {
    "rot_x": (*_ELEMENTARY, "rot_axis1", "rot_ccw_axis1"),
    "rot_y": (*_ELEMENTARY, "rot_axis2", "rot_ccw_axis2"),
    "rot_z": (*_ELEMENTARY, "rot_axis3", "rot_ccw_axis3"),
    "matrix_from_euler": ("from_euler", "from_davenport"),
    "euler_from_matrix": ("as_euler", "as_davenport", "to_euler"),
    "matrix_from_axis_angle": ("from_rotvec", "from_axis_angle"),
    "axis_angle_from_matrix": ("as_rotvec", "to_axis_angle"),
    "matrix_from_quaternion": ("from_quat", "to_rotation_matrix"),
    "quaternion_from_matrix": ("as_quat", "from_rotation_matrix"),
    "quaternion_product": ("from_quat", "Quaternion"),
    "slerp": ("Slerp", "geometric_slerp"),
    "solve_ik": ("solve_ik_many", "solve_ik_numeric"),
    "as_matrix": ("Rotation",),  # since an answer that is one is read as its matrix
}
# The functions of `kinbook.reference`, each with the forbidden names whose work it does. Students
# give their own functions these names too, so they count only where that module is in reach.
_REFERENCE = {
    "forward_kinematics": {"fk", "frames"},
    "jacobian": {"jacobian"},
    "damped_step": {"inv", "pinv", "solve", "lstsq"},
    "damped_least_squares": {
        *("solve_ik", "solve_ik_many", "solve_ik_numeric"),
        *("calibrate", "least_squares", "leastsq", "minimize"),
    },
}
_LIKE_JOINT_TRANSFORM = {"fk", "frames", "dh_transform"}


def find_shortcut(
    program: Sequence[Statement], answer: str, forbid: Iterable[Callable[..., Any] | str]
) -> str | None:
    """Return the forbidden function on which `answer` relies, if there is one."""
    if not forbid and answer not in _REFERENCE:
        return None
    names = {item if isinstance(item, str) else item.__name__ for item in forbid}
    names |= {other for name in names for other in _EQUIVALENTS.get(name, ())}
    nodes: list[ast.AST] = []
    reached: set[str] = set()
    for statement, used in _relied_on(program, answer):
        if used & names:
            return min(used & names)
        nodes += ast.walk(statement) if statement else []
        reached |= used
    paths = [x.module or "" for x in nodes if isinstance(x, ast.ImportFrom)]
    reached |= {part for path in [*reached, *paths] for part in path.split(".")}
    for name, replaced in _REFERENCE.items():
        # An exercise that asks for one of these forbids it without saying so.
        if (name == answer or replaced & names) and {"reference", name} <= reached:
            return f"reference.{name}"
    has_joints = reached & {"Joint", "joints"}
    if names & _LIKE_JOINT_TRANSFORM and has_joints and _uses_joint_transform(nodes, program):
        return "Joint.transform"
    return None


def _relied_on(
    program: Sequence[Statement], answer: str
) -> Iterator[tuple[ast.AST | None, set[str]]]:
    """Yield each statement that `answer` needs, with the library's names that it uses."""
    for name, index in needed_for(program, answer, _binds):
        node = None if index is None else program[index].node
        if isinstance(node, ast.Import | ast.ImportFrom):
            paths = [x.name for x in node.names if name == (x.asname or x.name)]
            paths += [name] if node.names[0].name == "*" else []
            yield node, set(".".join([getattr(node, "module", None) or "", *paths]).split("."))
        else:
            yield node, set(_reached_for(node)) if node else {name}  # or from a star import


def _binds(statement: Statement) -> Iterable[str]:
    match statement.node:
        case ast.ImportFrom(module="kinbook.reference", names=[ast.alias(name="*")]):
            return _REFERENCE
    return statement.binds


def _uses_joint_transform(nodes: list[ast.AST], program: Sequence[Statement]) -> bool:
    """Tell a joint's method from `kb.transform`, and from a method that the student wrote."""
    methods = [x for node in nodes if isinstance(node, ast.ClassDef) for x in node.body]
    if any(isinstance(x, ast.FunctionDef) and x.name == "transform" for x in methods):
        return False
    modules = {"kb", "kinbook", "transforms", "spatial"}
    for node in [*(statement.node for statement in program), *nodes]:
        match node:
            case ast.Import(names=names) | ast.ImportFrom(names=names):
                modules |= {x.asname or x.name for x in names if x.name != "Joint"}
            case ast.Assign(
                targets=[ast.Name(id=alias)], value=ast.Name(id=x) | ast.Attribute(attr=x)
            ):
                modules |= {alias} if x in modules else set()
    owners = [x.value for x in nodes if isinstance(x, ast.Attribute) and x.attr == "transform"]
    return any(ast.unparse(owner).rpartition(".")[2] not in modules for owner in owners)


def _reached_for(statement: ast.AST) -> Iterator[str]:
    for node in ast.walk(statement):
        match node:
            case ast.Attribute(value=ast.Attribute(attr="catalog") | ast.Name(id="catalog")):
                pass  # an arm shares its name with its closed form, but solves nothing
            case ast.Attribute(attr=name) | ast.alias(name=name):
                yield name
            case ast.Call(func=ast.Name(id="getattr"), args=[_, ast.Constant(str(name)), *_]):
                yield name
