"""Putting a diagnosis into words, with an input on which the answer fails."""

import re

from kinbook.checking._comparing.comparisons import Angles
from kinbook.checking._diagnosing.diagnosis import Diagnosis, Grounds
from kinbook.checking._diagnosing.trials import Trial
from kinbook.checking._exercises import Exercise, Function, Symbolic
from kinbook.checking._reporting import wording

_RADIANS = re.compile(r"(theta|alpha|beta|gamma|phi|psi|angle|roll|pitch|yaw)s?\d*")
_QUESTIONS = {
    Function: "Work this input by hand, and print each step. Which is the first to differ?",
    Symbolic: "Put these numbers into each line of your working. Which is the first to go wrong?",
}
_PUT_IT_BACK = "Put your answer back into the problem. Which of its conditions does it miss?"


def told(exercise: Exercise, diagnosis: Diagnosis, trial: Trial) -> str:
    """Return the message for an answer that failed `trial`. With no cause, it asks a question."""
    slip, is_unknown = diagnosis.slip, diagnosis.grounds is Grounds.NONE
    if trial.failure:
        message = f"{slip.message} Your code {wording.failure(trial.failure)}\nIt was called with:"
        return message + example(exercise, trial)
    message = slip.message + (" I cannot tell what the slip is." if is_unknown else "")
    if isinstance(exercise, Function) and (trial.got is not None or is_unknown or trial.case.edge):
        message += " It fails here:" + example(exercise, trial)
    elif isinstance(exercise, Symbolic) and not slip.name and trial.case.inputs:
        message += " It has the wrong value here:" + example(exercise, trial)
    elif is_unknown:
        return f"{message} {_PUT_IT_BACK}"
    return message + (_QUESTIONS[type(exercise)] if is_unknown else "")


def example(exercise: Exercise, trial: Trial) -> str:
    """Return a block with a trial's inputs and result, and angles in degrees as well."""
    angles = [name for name in trial.case.inputs if _RADIANS.fullmatch(name)]
    compare = exercise.compare
    if isinstance(compare, Angles) and compare.where.all() and not compare.degrees:
        angles.append("your result")
    values = trial.case.inputs | ({} if trial.failure else {"your result": trial.got})
    return wording.block(wording.assignments(values, angles))
