"""What can be said of any formula from its results: where it is right, and what they lack."""

import ast
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from kinbook.checking._comparing.comparisons import normalised
from kinbook.checking._comparing.orientations import Pose, Rotation, skewed
from kinbook.checking._diagnosing.misreadings import (
    Inputs,
    changing,
    input_shapes,
    renaming,
    without_effect,
)
from kinbook.checking._diagnosing.trials import Trial, failed, is_telling, numbers_in, ordinary
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Case, Exercise, Function, Numeric, Symbolic
from kinbook.checking._inquiring.experiments import AS_IT_IS, Experiments
from kinbook.checking._repairing.source import Source
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Slip
from kinbook.transforms import transform

PROBES = 4  # failed inputs that are tried again in a simpler form
EACH_SIDE = 4  # trials that pass, and that fail, before a rule that divides them is believed
NUDGE = 1e-14  # relative: more than rounding leaves, and less than any tolerance allows


def properties(experiments: Experiments, trials: list[Trial], source: Source | None) -> list[str]:
    """Return true sentences about a wrong answer. None of them is a guess."""
    exercise, missed = experiments.exercise, failed(ordinary(trials))
    if not missed:
        return [*_rounding_at_an_edge(experiments, failed(trials))]
    found = [*_not_a_rotation(exercise, missed[0].got), *_unused_arguments(source, exercise.name)]
    if isinstance(exercise, Function | Symbolic) and not any(trial.failure for trial in missed):
        where = [*_sign_that_decides(ordinary(trials))]
        where = where or [*_simpler_inputs_that_pass(experiments, missed[:PROBES])]
        found += [f"It is right {', and '.join(where[:3])}."] if where else []
    return found


def first_nan(experiments: Experiments, source: Source, probe: Trial) -> Slip | None:
    """Find the line at which NaN arises, by running the answer with NumPy set to raise there."""
    if numbers_in(probe.got) and np.isfinite(numbers_in(probe.got)).all() and is_telling([probe]):
        return None  # whatever arose was not used
    name = experiments.exercise.name
    strict = f"{name} = _np.errstate(divide='raise', invalid='raise')({name})"
    match [
        trial.failure for trial in experiments.run_one((*source.edited(), strict), [probe.case])
    ]:
        case [{"error": str(error), "place": [str(function), int(line)]}]:
            if found := re.fullmatch(r"FloatingPointError: .* in (?:scalar )?(\w+)", error):
                start = f"In line {line} of {wording.code(function)}, this input"
                if "divide" in found[1]:
                    return Slip(
                        "division by zero",
                        f"{start} makes you divide by zero. It needs a case of its own.",
                    )
                return Slip(
                    "out of range", f"{start} gives `{found[1]}` a number that it cannot take."
                )
    return None


def _unused_arguments(source: Source | None, name: str) -> Iterator[str]:
    for node in source.tree.body if source else ():
        if isinstance(node, ast.FunctionDef) and node.name == name:
            used = {x.id for x in ast.walk(node) if isinstance(x, ast.Name)}
            if unused := [wording.code(x.arg) for x in node.args.args if x.arg not in used]:
                yield f"Your function makes no use of {wording.listed(unused)}."


def _not_a_rotation(exercise: Exercise, got: Any) -> Iterator[str]:
    is_square = isinstance(got, np.ndarray) and got.shape in ((3, 3), (4, 4))
    if not is_square or not isinstance(exercise.compare, Rotation | Pose):
        return
    subject = "Your result" if len(got) == 3 else "The top left block of your result"
    faults = skewed(got, is_typed=isinstance(exercise, Numeric))
    if faults.diagonal().any():
        yield f"{subject} is not a rotation: its columns are not all of length one."
    elif faults.any():
        yield f"{subject} is not a rotation: its columns are not at right angles."
    elif np.linalg.det(got[:3, :3]) < 0:
        yield f"{subject} is not a rotation but a mirror image: its determinant is −1."


def _sign_that_decides(trials: Sequence[Trial]) -> Iterator[str]:
    passes = np.array([trial.passed for trial in trials])
    if min(passes.sum(), (~passes).sum()) < EACH_SIDE:
        return
    for name in trials[0].case.inputs:
        values = tidy([trial.case.inputs[name] for trial in trials])
        for index in np.ndindex(values.shape[1:]) if isinstance(values, np.ndarray) else ():
            entry = wording.code(f"{name}{list(index) if index else ''}")
            for sign, word in ((1, "positive"), (-1, "negative")):
                if np.array_equal(sign * values[:, *index] > 0, passes):
                    yield f"only when {entry} is {word}"


def _simplifications(inputs: Inputs) -> Iterator[tuple[str, Callable[[Inputs], Inputs]]]:
    """Yield special cases in words, each with a function that makes any input one."""
    shapes = input_shapes(inputs)
    for name, shape in shapes.items():
        if shape in ((3,), (4,)):
            yield f"for `{name}` of unit length", changing([name], normalised)
        if len(shape) < 2:
            yield f"whenever `{name}` is zero", changing([name], without_effect)
        elif shape == (3, 3):
            yield f"whenever `{name}` is the identity", changing([name], without_effect)
        elif shape == (4, 4):
            yield f"whenever `{name}` has no shift", changing([name], _turn_alone)
            yield f"whenever `{name}` has no turn", changing([name], _shift_alone)
    for first, second in itertools.combinations(shapes, 2):
        if shapes[first] == shapes[second] == () and first[0] == second[0]:  # such as l1 and l2
            yield f"whenever `{first}` equals `{second}`", renaming({second: first})


def _turn_alone(pose: np.ndarray) -> np.ndarray:
    return transform(pose[:3, :3], [0, 0, 0])


def _shift_alone(pose: np.ndarray) -> np.ndarray:
    return transform(np.eye(3), pose[:3, 3])


def _simpler_inputs_that_pass(experiments: Experiments, missed: Sequence[Trial]) -> Iterator[str]:
    exercise = experiments.exercise
    for words, change in _simplifications(missed[0].case.inputs) if exercise.right else ():
        try:
            cases = [exercise.case(change(trial.case.inputs)) for trial in missed]
        except Exception:  # the problem has no such case
            continue
        after = experiments.run_one(AS_IT_IS, cases)
        if len(after) > 1 and not failed(after) and is_telling(after):
            yield words


def _rounding_at_an_edge(experiments: Experiments, missed: Sequence[Trial]) -> Iterator[str]:
    """See whether each input that fails would pass if only its last digits were different."""
    for trial in missed[:PROBES]:
        case = trial.case
        floats = {x: v for x, v in case.inputs.items() if isinstance(v, float | np.ndarray)}
        changes = [{x: np.round(value, 14) + 0.0 for x, value in floats.items()}]
        changes += [{x: np.multiply(floats[x], 1 + way)} for x in floats for way in (NUDGE, -NUDGE)]
        nudged = [Case(case.inputs | change, case.expected, case.edge) for change in changes]
        if not any(x.passed for x in experiments.run_one(AS_IT_IS, nudged)):
            return
    yield (
        "It is right there but for rounding: it passes if the input changes in its 14th digit. "
        "Does a test need a tolerance, a number need clipping, or this exact case its own formula?"
    )
