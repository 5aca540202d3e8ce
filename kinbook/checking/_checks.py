"""Declaring a worksheet's exercises."""

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar

from numpy.random import Generator

from kinbook._values import Value
from kinbook.checking._comparing.comparisons import Comparison
from kinbook.checking._exercises import (
    Choice,
    Draw,
    Exercise,
    Explain,
    Forbidden,
    Function,
    Givens,
    Judge,
    Model,
    Numeric,
    Option,
    Symbolic,
)
from kinbook.errors import KinbookError

COMPUTED_TOLERANCE = 1e-6  # far above rounding error, and far below the effect of any mistake
TYPED_TOLERANCE = 0.005  # admits a number typed to three decimals, or to a tenth of a degree

MODULE_BEING_LOADED: ContextVar[Path] = ContextVar("module", default=Path("unnamed.py"))
Kind = TypeVar("Kind", bound=Exercise)


class Checks:
    """The exercises of one worksheet, in order. docs/checks.md has examples.

    Each method adds an exercise and returns it, so that you can declare its mistakes.

    Parameters
    ----------
    title
        The worksheet's name in summaries and gradebooks.

    Notes
    -----
    The methods share these arguments. The functions among them receive the exercise's inputs.

    points
        What a right answer earns.
    hints
        What `sheet.hint` shows, one at a time, gentlest first.
    praise
        A sentence to show with a right answer.
    right
        A right answer, or a function that returns one. It is optional beside `judge`.
    compare
        When an answer counts as the same as `right`. None means `compare.arrays()`.
    judge
        Decides in place of `compare`. `judge(answer, ...)` returns True, False, a sentence that
        says what is wrong, or a `Slip`.
    explain
        `explain(answer, ...)` gets a wrong answer of the right shape that no known mistake fits.
        It returns a `Slip`, or (name, message), for the first step that is wrong; or None.
    tolerance
        How far an answer may be from `right`: relative for numbers above 1, radians for angles.
    forbid
        Library functions, or their names, that an answer may not use.
    draw
        `draw(answer, ...)` returns a `Scene` of a wrong answer over the right one.
    """

    def __init__(self, title: str) -> None:
        self.title = title
        self.path = MODULE_BEING_LOADED.get()
        self.stem = self.path.stem
        self.exercises: dict[str, Exercise] = {}

    @property
    def points(self) -> float:
        """The most that the worksheet can earn."""
        return sum(exercise.points for exercise in self.exercises.values())

    def function(
        self,
        signature: str,
        *,
        inputs: Callable[[Generator], Value],
        edges: Mapping[str, Value | Callable[[Generator], Value]] | None = None,
        count: int = 30,
        points: float = 1,
        hints: Sequence[str] = (),
        praise: str = "",
        right: Model | None = None,
        compare: Comparison | None = None,
        judge: Judge | None = None,
        explain: Explain | None = None,
        tolerance: float = COMPUTED_TOLERANCE,
        forbid: Iterable[Forbidden] = (),
        draw: Draw | None = None,
    ) -> Function:
        """Add an exercise whose answer is a function.

        Parameters
        ----------
        signature
            Its name and arguments, such as "rpy_from_matrix(R)".
        inputs
            `inputs(rng)` returns one random input: a tuple of arguments, or the only argument.
        edges
            Special cases. Each maps a phrase, such as "at gimbal lock", to one input, a list of
            inputs, or a function like `inputs`.
        count
            How many random inputs to try.
        points, hints, praise, right, compare, judge, explain, tolerance, forbid, draw
            See `Checks`. Your functions receive the arguments, in order.

        Returns
        -------
        Function
            The exercise.
        """
        options = _keywords(locals(), but=("self", "signature"))
        name, bracket, rest = signature.partition("(")
        if not bracket:
            raise KinbookError(f'Give {name} with its arguments, as in "{name}(x, y)".')
        definition: Any = ast.parse(f"def f({rest}: ...").body[0]
        arguments = [argument.arg for argument in definition.args.args]
        return self._add(Function, name=name, arguments=arguments, **options)

    def symbolic(
        self,
        name: str,
        *,
        ranges: Mapping[str, tuple[float, float]] | None = None,
        points: float = 1,
        hints: Sequence[str] = (),
        praise: str = "",
        right: Model | None = None,
        compare: Comparison | None = None,
        judge: Judge | None = None,
        explain: Explain | None = None,
        tolerance: float = COMPUTED_TOLERANCE,
        forbid: Iterable[Forbidden] = (),
        draw: Draw | None = None,
    ) -> Symbolic:
        """Add an exercise whose answer is a SymPy expression or matrix.

        Parameters
        ----------
        name
            The variable that holds the answer.
        ranges
            The (low, high) in which to try a symbol, by its name. Others go from −π to π.
        points, hints, praise, right, compare, judge, explain, tolerance, forbid, draw
            See `Checks`. The parameters of `right` name the symbols. It receives SymPy symbols;
            `judge`, `explain` and `draw` receive numbers.

        Returns
        -------
        Symbolic
            The exercise.
        """
        return self._add(Symbolic, **_keywords(locals()))

    def numeric(
        self,
        name: str,
        *,
        given: Givens | None = None,
        scene: Draw | None = None,
        points: float = 1,
        hints: Sequence[str] = (),
        praise: str = "",
        right: Model | None = None,
        compare: Comparison | None = None,
        judge: Judge | None = None,
        explain: Explain | None = None,
        tolerance: float = TYPED_TOLERANCE,
        forbid: Iterable[Forbidden] = (),
        draw: Draw | None = None,
    ) -> Numeric:
        """Add an exercise whose answer is a value.

        Parameters
        ----------
        name
            The variable that holds the answer.
        given
            `given(pick)` returns a dict of one student's numbers. Without it, all have one problem.
        scene
            Returns the `Scene` that `sheet.show` displays.
        points, hints, praise, right, compare, judge, explain, tolerance, forbid, draw
            See `Checks`. Your functions receive the givens that they name as parameters.

        Returns
        -------
        Numeric
            The exercise.
        """
        return self._add(Numeric, **_keywords(locals()))

    def table(
        self,
        name: str,
        *,
        scene: Draw,
        given: Givens | None = None,
        points: float = 1,
        hints: Sequence[str] = (),
        praise: str = "",
        right: Model | None = None,
        compare: Comparison | None = None,
        judge: Judge | None = None,
        explain: Explain | None = None,
        tolerance: float = TYPED_TOLERANCE,
        forbid: Iterable[Forbidden] = (),
        draw: Draw | None = None,
    ) -> Numeric:
        """Add an exercise whose answer is a table read off a drawing.

        Parameters
        ----------
        scene
            Returns the drawing, a `Scene`, which `sheet.show` displays.
        name, given, points, hints, praise, right, compare, judge, explain, tolerance, forbid, draw
            As for `numeric`.

        Returns
        -------
        Numeric
            The exercise.
        """
        return self._add(Numeric, **_keywords(locals()))

    def choice(
        self,
        name: str,
        *,
        right: Option | Iterable[Option] | None = None,
        wrong: Mapping[Any, str],
        points: float = 1,
        hints: Sequence[str] = (),
        praise: str = "",
        compare: Comparison | None = None,
        judge: Judge | None = None,
        explain: Explain | None = None,
        tolerance: float = COMPUTED_TOLERANCE,
        forbid: Iterable[Forbidden] = (),
        draw: Draw | None = None,
    ) -> Choice:
        """Add an exercise whose answer is one of several options: letters, words or numbers.

        Parameters
        ----------
        name
            The variable that holds the answer.
        right
            The right option, or a set of them to ask for all that apply.
        wrong
            Maps each other option to the reason why it is wrong.
        points, hints, praise, forbid, draw
            See `Checks`.
        compare, judge, explain, tolerance
            Accepted as for the other kinds, but the options alone decide the mark.

        Returns
        -------
        Choice
            The exercise.
        """
        return self._add(Choice, **_keywords(locals()))

    def _add(self, kind: type[Kind], **fields: Any) -> Kind:
        fields["compare"] = fields["compare"] or Comparison()
        exercise = kind(worksheet=self.stem, on_the_sheet=self.exercises.keys(), **fields)
        if self.exercises.setdefault(exercise.name, exercise) is not exercise:
            raise KinbookError(f"Two exercises are called {exercise.name}. Rename one.")
        return exercise


def _keywords(arguments: Mapping[str, Any], but: Sequence[str] = ("self",)) -> dict[str, Any]:
    """Return a function's arguments, given its `locals()` as it starts, to pass them all on."""
    return {name: value for name, value in arguments.items() if name not in but}
