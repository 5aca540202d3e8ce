"""Wrong answers that are right for another question: other inputs, or another product."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._diagnosing.trials import Trial, holds, is_telling, matching_tolerance
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Exercise
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Slip

MAX_REORDERED = 4  # factors: five have 3,840 orders and inversions

_ANGLE = re.compile(r"theta|alpha|beta|gamma|phi|psi|angle|roll|pitch|yaw|deg|^q\d*$")

Inputs = dict[str, Any]


class Misreading(NamedTuple):
    """A slip, and the inputs as one who makes it reads them."""

    slip: Slip
    read: Callable[[Inputs], Inputs]


def misread_input(exercise: Exercise, trials: Sequence[Trial], rare: bool = False) -> Slip | None:
    """Find a change to the inputs for which the results would have been right.

    The `rare` changes are many, so one of them counts only on closer evidence.
    """

    def explains(read: Callable[[Inputs], Inputs]) -> bool:
        for trial in trials:
            case = exercise.case(read(trial.case.inputs))
            if trial.failure or exercise.assess(trial.got, case) is not True:
                return False
            if rare and not _is_close(exercise, trial.got, case.expected):
                return False
        return True

    if rare and not is_telling(trials):
        return None
    guesses = (rare_misreadings if rare else usual_misreadings)(trials[0].case.inputs)
    return next((slip for slip, read in guesses if holds(explains, read)), None)


def _is_close(exercise: Exercise, got: Any, guess: Any) -> bool:
    """Tell whether a result agrees with a guess at it as closely as typing allows."""
    guess, tolerance = tidy(guess), matching_tolerance(exercise)
    return exercise.compare.assess(got, guess, tolerance) is True or (
        exercise.compare.alike(got, guess, tolerance)
    )


def usual_misreadings(inputs: Inputs) -> Iterator[Misreading]:
    """Yield the slips with angles and transposes."""
    shapes = input_shapes(inputs)
    angles = [name for name in shapes if len(shapes[name]) < 2 and _ANGLE.search(name)]
    for names in [angles, *([name] for name in angles if len(angles) > 1)] if angles else []:
        listed = ", ".join(map(wording.code, names))
        message = f"You convert {listed} from degrees, but angles arrive in radians already."
        yield Misreading(Slip("input read as degrees", message, 0.5), changing(names, np.radians))
        message = f"Your sines and cosines get {listed} in degrees. They need radians."
        yield Misreading(
            Slip("degrees into sin and cos", message, 0.5), changing(names, np.degrees)
        )
        message = f"Your answer turns the wrong way: it would be right for minus {listed}."
        yield Misreading(Slip("sense of rotation", message, 0.5), changing(names, np.negative))
    for name in (name for name in shapes if len(shapes[name]) == 2):
        message = (
            f"Your answer would be right for the transpose of `{name}`. Either it is used the "
            "wrong way round, or you index it by column first: NumPy's order is `[row, column]`."
        )
        yield Misreading(Slip("transposed", message, 0.25), changing([name], np.transpose))


def rare_misreadings(inputs: Inputs) -> Iterator[Misreading]:
    """Yield the slips in which an input is exchanged, negated, inverted or left out."""
    shapes = input_shapes(inputs)
    for first, second in itertools.combinations(shapes, 2):
        if shapes[first] == shapes[second]:
            message = f"Your answer would be right if `{first}` and `{second}` changed places."
            exchanged = renaming({first: second, second: first})
            yield Misreading(Slip(f"{first} and {second} swapped", message, 0.25), exchanged)
    for name, shape in shapes.items():
        if shape == (4, 4):
            message = (
                f"Your answer would be right for the inverse of `{name}`, which leads the other "
                "way between its two frames."
            )
            yield Misreading(
                Slip(f"{name} inverted", message, 0.25), changing([name], np.linalg.inv)
            )
        if len(shape) < 2:
            message = f"`{name}` enters with the wrong sign: you would be right for minus `{name}`."
            yield Misreading(Slip(f"sign of {name}", message, 0.25), changing([name], np.negative))
        if len(shapes) > 2 and (len(shape) < 2 or shape in ((3, 3), (4, 4))):
            message = f"`{name}` is left out: your answer is right only where it has no effect."
            yield Misreading(
                Slip(f"{name} left out", message, 0.25), changing([name], without_effect)
            )


def without_effect(value: np.ndarray) -> np.ndarray:
    """Return the identity for a matrix, and zero for anything else."""
    return np.eye(len(value)) if value.ndim == 2 else 0 * value


def input_shapes(inputs: Inputs) -> dict[str, tuple[int, ...]]:
    """Return the shape of each input that is numbers, and that the student sees."""
    arrays = {name: tidy(value) for name, value in inputs.items() if not name.startswith("_")}
    return {name: x.shape for name, x in arrays.items() if isinstance(x, np.ndarray)}


def changing(names: list[str], change: Callable[[Any], Any]) -> Callable[[Inputs], Inputs]:
    """Return a function that changes some of the inputs."""
    return lambda inputs: inputs | {name: change(tidy(inputs[name])) for name in names}


def renaming(origins: dict[str, str]) -> Callable[[Inputs], Inputs]:
    """Return a function that gives some of the inputs the values of others."""
    return lambda inputs: inputs | {name: inputs[origin] for name, origin in origins.items()}


def misassembled(exercise: Exercise, trials: Sequence[Trial]) -> Slip | None:
    """Find how the factors of a declared product were reordered, inverted or left out."""
    if exercise.factors is None or not all(isinstance(x.got, np.ndarray) for x in trials):
        return None
    factors = [exercise.outcome(exercise.factors, trial.case.inputs) for trial in trials]
    count = len(factors[0])
    if count > MAX_REORDERED or not all(holds(_are_invertible, x, count) for x in factors):
        return None
    both_ways = [(x, np.linalg.inv(x)) for x in factors]

    def explains(order: tuple[int, ...], inverted: tuple[int, ...]) -> bool:
        for trial, ways in zip(trials, both_ways, strict=True):
            product = reduce(np.matmul, [ways[index in inverted][index] for index in order])
            if not np.allclose(trial.got, product, rtol=0, atol=exercise.tolerance):
                return False
        return True

    recipes = sorted(_recipes(count), key=lambda recipe: len(recipe[0]))
    slips = next((slips for slips, *how in recipes if slips and holds(explains, *how)), None)
    return _worded(slips) if slips else _mistyped_factor(exercise, trials, factors)


def _are_invertible(factors: Any, count: int) -> bool:
    return factors.shape[:-2] == (count,) and bool(np.isfinite(np.linalg.inv(factors)).all())


def _mistyped_factor(
    exercise: Exercise, trials: Sequence[Trial], factors: list[Any]
) -> Slip | None:
    """Divide the other factors out of the results, and see if that leaves less that is wrong."""
    if len(trials) < 2 or any(np.shape(trial.got) != factors[0].shape[1:] for trial in trials):
        return None
    got, chains = np.array([trial.got for trial in trials]), np.swapaxes(factors, 0, 1)

    def product(part: np.ndarray) -> np.ndarray:
        return reduce(np.matmul, part, np.eye(got.shape[-1]))

    def wrong_entries(theirs: np.ndarray, right: np.ndarray) -> list[Any]:
        return np.argwhere(~np.isclose(theirs, right, atol=exercise.tolerance).all(0)).tolist()

    suspects = []
    for index, right in enumerate(chains):
        before, after = (np.linalg.inv(product(x)) for x in (chains[:index], chains[index + 1 :]))
        suspects.append(wrong_entries(before @ got @ after, right))
    fewest, next_fewest = sorted([*suspects, wrong_entries(got, product(chains))], key=len)[:2]
    if fewest not in suspects or not 0 < len(fewest) < min(len(next_fewest), got.shape[-1] + 1):
        return None
    message = (
        f"Of the {len(chains)} factors of this product, number {suspects.index(fewest) + 1} from "
        f"the left is wrong, in {wording.entries(fewest)}. The others are right."
    )
    return Slip("a factor mistyped", message, 0.25)


def _recipes(count: int) -> Iterator[tuple[dict[str, str], tuple[int, ...], tuple[int, ...]]]:
    """Yield each product's slips by name, the order of its factors, and those that it inverts."""
    orders = [x for size in (count, count - 1) for x in itertools.permutations(range(count), size)]
    for order, size in itertools.product(orders, range(count + 1)):
        for inverted in itertools.combinations(order, size):
            slips = {}
            if list(order) != sorted(order):
                slips["another order"] = "its factors are not in the right order"
            if len(order) < count:
                slips["a factor left out"] = "one factor is missing"
            if inverted:
                subject = "one factor leads" if size == 1 else f"{size} factors lead"
                slips["a factor inverted"] = (
                    f"{subject} the wrong way: an inverse, or transpose, is missing or misplaced"
                )
            if len(slips) < 3:
                yield slips, order, inverted


def _worded(slips: dict[str, str]) -> Slip:
    message = f"Your product is made of the right pieces, but {', and '.join(slips.values())}."
    return Slip(" and ".join(slips), message, 0.25)
