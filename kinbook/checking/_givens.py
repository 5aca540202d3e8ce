"""A student's own numbers for an exercise."""

from collections.abc import Callable
from typing import Any

from kinbook.checking._checks import Checks
from kinbook.checking._exchange import serialization
from kinbook.checking._exercises import Numeric
from kinbook.checking._faults import Fault
from kinbook.checking._reporting import feedback, wording

AT_FAULT = "The checks are at fault, not your work."


class Given:
    """A student's own numbers: `given.height`, or `given["height"]`."""

    def __init__(
        self, values: dict[str, Any], describe: Callable[["Given"], feedback.Display] | None = None
    ) -> None:
        vars(self).update(values)
        # Called at each showing, since it names the variable that holds these numbers by then.
        self._describe = describe or (lambda _: of_numbers(values, ""))

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __repr__(self) -> str:
        return self._describe(self).text

    def _repr_html_(self) -> str:
        return self._describe(self).html


def of_numbers(
    values: dict[str, Any], student_id: str, owner: str = "", remark: str = ""
) -> feedback.Display:
    """Return the numbers as they are used: as attributes of the expression `owner`."""
    named = {f"{owner}.{name}" if owner else name: value for name, value in values.items()}
    heading = f"Your numbers, {student_id}:" if student_id else "Numbers for a blank id:"
    return feedback.of_note(heading, wording.block(wording.assignments(named)) + remark, "given")


def personal_names(checks: Checks) -> list[str]:
    """Return the answers whose numbers depend on the student's id."""
    return [name for name, x in checks.exercises.items() if isinstance(x, Numeric) and x.given]


def encoded_givens(exercise: Numeric, student_id: str) -> Any:
    """Return a student's numbers as JSON data, or the text of the fault that withholds them."""
    try:
        return serialization.encode(exercise.visible(student_id))
    except Exception as error:
        return exercise.fault(error)


def read_givens(data: Any) -> dict[str, Any]:
    """Return the numbers in the result of `encoded_givens`, or raise its fault."""
    if isinstance(data, str):
        raise Fault(f"{AT_FAULT} Show your instructor this: {data}")
    return serialization.decode(data)
