"""A wrong answer drawn over the right one."""

from typing import Any

import numpy as np

from kinbook.checking._comparing.orientations import skewed
from kinbook.checking._exchange.serialization import from_scipy
from kinbook.checking._exercises import Case, Exercise, Numeric, parameters
from kinbook.checking._faults import Fault, is_typo
from kinbook.transforms import wrap_angle

SAME_DRAWN_POSTURE = 0.01  # radians: closer postures look like one in a picture


def picture(exercise: Exercise, got: Any, case: Case, told: str = "") -> Any:
    """Return a `Scene`, or None if this answer cannot be drawn. A typo in `draw` is a `Fault`.

    A `draw` with the parameter `_told` gets the verdict's message, to point at what that names.
    """
    try:
        with np.errstate(all="ignore"):
            got = exercise.compare.fit(got, case.expected)
            if exercise.draw:
                extra = {"_told": told} if "_told" in parameters(exercise.draw) else {}
                return exercise.call(exercise.draw, case.inputs | extra, got)
            yours, right = exercise.compare.pose(got), exercise.compare.pose(case.expected)
            if yours is None or right is None or yours.shape != right.shape:
                return None
            # A drawing of a matrix that is no rotation would only mislead.
            if skewed(yours, is_typed=isinstance(exercise, Numeric)).any():
                return None
            return _frames(yours, right)
    except Exception as error:  # the verdict stands without its picture
        if exercise.draw and is_typo(error, got, case.expected):
            raise Fault(exercise.fault(error)) from None
        return None


def draw_postures(arm: Any, yours: Any, wanted: Any, target: Any, flat: bool = False) -> Any:
    """Return a `Scene` of an answer's postures, and of the wanted ones that it lacks.

    `target` is the point or pose to reach. Postures are rows of joint values, in radians.
    """
    from kinbook.view import Scene

    rows = np.reshape(yours, (-1, arm.dof))[:16]
    target = np.asarray(from_scipy(target), dtype=float).squeeze()  # a point may be a column
    hand = target.ndim == 2
    scene = Scene("Yours solid, any that you lack faint", flat=flat)
    for q in np.reshape(wanted, (-1, arm.dof)):
        if not any(np.abs(wrap_angle(q - row)).max() < SAME_DRAWN_POSTURE for row in rows):
            scene.arm(arm, q, "missing", ghost=True, gripper=hand)
    for q in rows:
        scene.arm(arm, q, colour="orange", gripper=hand)
    return scene.frame(target, None) if hand else scene.point(target, "target", colour="red")


def _frames(yours: np.ndarray, right: np.ndarray) -> Any:
    from kinbook.view import Scene

    scene = Scene("Yours solid, the right one faint and dashed")
    size = 1.0
    if len(right) == 4:
        size = 0.5 * np.abs([yours[:3, 3], right[:3, 3]]).max() or 1.0
        scene.frame(label="0", size=0.6 * size, colour="ink")
    else:
        scene.aeroplane(right, ghost=True, colour="grey").aeroplane(yours, colour="orange")
    scene.frame(right, "right", size=size, ghost=True, colour="ink")
    return scene.frame(yours, "yours", size=0.85 * size, colour="orange")
