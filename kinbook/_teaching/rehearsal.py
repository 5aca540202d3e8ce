"""Trying a chapter's checks and its solution, so that the author meets their faults first."""

import ast
import builtins
import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kinbook._teaching.course import Course
from kinbook.checking._checks import Checks
from kinbook.checking._diagnosing.diagnosis import explanation, may_raise
from kinbook.checking._exercises import Case, Exercise, Function, Mistake, Numeric
from kinbook.checking._faults import Misdeclared, Place, describe, is_typo, noting
from kinbook.checking._judging.marking import quietly, try_right_answer
from kinbook.checking._loading import load_checks, module_globals
from kinbook.checking._reporting import feedback
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.errors import KinbookError

# Made-up students, since a fault may lie on a branch that only some numbers reach.
_STUDENTS = ["", *(f"student{number}" for number in range(1, 20))]
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ClassDef, *_COMPREHENSIONS)


def find_faults(course: Course, stem: str, launcher: Launcher) -> list[str]:
    """Return what is wrong with a chapter's checks, and where its solution loses marks."""
    path = course.checks(stem)
    if not path.is_file():
        return []
    try:
        checks = load_checks(path)
    except KinbookError as error:
        return [str(error)]
    tree = ast.parse(path.read_bytes())
    # Only functions are read: the rest of the module has run, and so is sound.
    known = vars(builtins) | module_globals(path)
    found = [
        fault for node in _outer_functions(tree) for fault in _misspelt(node, known, checks.path)
    ]
    with quietly():
        for exercise in checks.exercises.values():
            found += map(exercise.fault, _errors(exercise))
    solution = course.solution(stem)
    if source := next((x for x in (solution.with_suffix(".py"), solution) if x.is_file()), None):
        found += _lost_marks(source, checks, launcher)
    # One line of the checks is told once, however many ways it was met.
    return list({fault.partition(": ")[0]: fault for fault in found}.values())


def _outer_functions(node: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        yield from [child] if isinstance(child, _SCOPES) else _outer_functions(child)


def _misspelt(node: ast.AST, known: dict[str, Any], path: Path) -> Iterator[str]:
    """Yield the names and modules' attributes that do not exist, on branches never run too."""
    match node:
        case ast.Try():  # the author may be allowing for that
            return
        case ast.If(test=test) | ast.IfExp(test=test) if "hasattr" in ast.unparse(test):
            return
        case ast.Name(ctx=ast.Load()) | ast.Attribute(ctx=ast.Load()):
            try:
                _look_up(node, known)
            except (NameError, AttributeError) as error:
                yield describe(error, Place(str(path), node.lineno))
                return
        case _ if isinstance(node, _SCOPES):
            known = known | dict.fromkeys(_names_set_in(node))
    for child in ast.iter_child_nodes(node):
        yield from _misspelt(child, known, path)


def _look_up(node: ast.AST, known: dict[str, Any]) -> Any:
    """Return what a name such as `np.linalg` stands for, or None if only running would tell."""
    if isinstance(node, ast.Name):
        if node.id not in known:
            raise NameError(f"name {node.id!r} is not defined")
        return known[node.id]
    if isinstance(node, ast.Attribute) and inspect.ismodule(owner := _look_up(node.value, known)):
        return getattr(owner, node.attr)
    return None


def _names_set_in(scope: ast.AST) -> Iterator[str]:
    for node in ast.walk(scope):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                yield name
            case ast.alias(name=name, asname=alias):
                yield alias or name.partition(".")[0]
            case _ if isinstance(getattr(node, "name", None), str):  # def, class, except, case
                yield vars(node)["name"]


def _errors(exercise: Exercise) -> list[Exception]:
    """Call each of an exercise's functions on what it must be able to take."""
    students = _STUDENTS if isinstance(exercise, Numeric) and exercise.given else [""]
    with noting() as errors:
        for student in students:
            try:
                cases = exercise.cases(0, student)
                for case in cases:
                    try_right_answer(exercise, case)
                if student == students[0]:  # the rest is slow: one student, one case of each sort
                    for case in {case.edge: case for case in cases}.values():
                        for mistake in exercise.mistakes:
                            errors += _try_mistake(exercise, mistake, case)
                    _try_pictures(exercise, cases[0])
            except Exception as error:
                errors.append(error)
    return errors


def _try_mistake(exercise: Exercise, mistake: Mistake, case: Case) -> Iterator[Exception]:
    edges = (exercise.edges or {}) if isinstance(exercise, Function) else {}
    if mistake.edge and mistake.edge not in edges:
        yield Misdeclared(f"{exercise.name} has no edge called {mistake.edge!r}", mistake.wrong)
    try:
        wrong = exercise.outcome(mistake.wrong, case.inputs)
    except Exception as error:
        if not may_raise(exercise, error):
            yield error
        return
    try:
        exercise.examine(wrong, case)
    except Exception as error:
        if is_typo(error, wrong, case.expected):
            yield error


def _try_pictures(exercise: Exercise, case: Case) -> None:
    """Draw the scene, and draw and explain a near miss of the right answer."""
    if isinstance(exercise, Numeric) and exercise.scene:
        _expect_drawing(exercise.call(exercise.scene, case.inputs), exercise.scene)
    if exercise.right is None:
        return
    right = exercise.compare.right_answer(case.expected)
    if exercise.draw and (drawn := exercise.call(exercise.draw, case.inputs, right)) is not None:
        _expect_drawing(drawn, exercise.draw)
    if isinstance(right, np.ndarray):
        explanation(exercise, right + 1, case)


def _expect_drawing(result: Any, function: Any) -> None:
    if result is None or isinstance(result, str | tuple) or callable(result):
        raise Misdeclared(f"this function returned {result!r:.40}, not a Scene", function)


def _lost_marks(path: Path, checks: Checks, launcher: Launcher) -> Iterator[str]:
    """Mark the solution. Where a judge has no `right` to try, mark it for other students too."""
    notebook = notebooks.read_file(path)
    untried = any(x.right is None and getattr(x, "given", None) for x in checks.exercises.values())
    for student in [None, *(_STUDENTS[1:] if untried else [])]:
        marks = mark_notebook(notebook, checks, launcher, student, is_solution=True)
        for verdict in marks.verdicts:
            if verdict.fault:
                yield verdict.fault
            elif verdict.status != "correct" and student is None:
                earned = f"{verdict.score:g} of {verdict.max_score:g}"
                told = feedback.as_text(verdict.message)
                yield f"the solution of {verdict.name} earns {earned}, not full marks: {told}"
