"""The kinds of exercise: what each tries an answer on, and what it holds to be right."""

import copy
import inspect
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, reduce
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from kinbook._values import Value
from kinbook.checking._comparing.comparisons import Comparison, Finding
from kinbook.checking._exchange import serialization
from kinbook.checking._exchange.formulas import symbol_key
from kinbook.checking._faults import (
    Misdeclared,
    Place,
    declared_here,
    describe,
    invoke,
    is_typo,
    note,
    yes_or_no,
)
from kinbook.checking._picking import Pick, digest
from kinbook.checking._reporting.verdicts import Slip
from kinbook.errors import KinbookError

if TYPE_CHECKING:
    from kinbook.view import Chart, Panels, Scene

Callback: TypeAlias = Callable[..., Any]
Model: TypeAlias = Callable[..., Value] | Value  # an answer, or a function that returns one
Judge: TypeAlias = Callable[..., bool | np.bool_ | str | Slip]
Explain: TypeAlias = Callable[..., Slip | tuple[str, str] | None]
Draw: TypeAlias = Callable[..., "Scene | Chart | Panels | None"]
Givens: TypeAlias = Callable[[Pick], dict[str, Value]]
Forbidden: TypeAlias = Callback | str
Option: TypeAlias = str | int

EDGE_DRAWS = 6
SYMBOLIC_POINTS = 8


@dataclass(frozen=True)
class Case:
    """One trial: the inputs by name, the reference's result, and the edge that it lies on."""

    inputs: dict[str, Any]
    expected: Any = None
    edge: str = ""
    known: dict[int, Any] = field(default_factory=dict, compare=False, repr=False)


@dataclass(frozen=True)
class Mistake:
    """A slip, with a wrong answer that makes it."""

    slip: Slip
    wrong: Any
    edge: str = ""


@dataclass(eq=False, kw_only=True)
class Exercise:
    """What all kinds share. `Checks` describes the fields, and holds their defaults."""

    worksheet: str
    on_the_sheet: Collection[str] = field(repr=False)  # the names of all its answers
    name: str
    points: float
    hints: Sequence[str]
    praise: str
    right: Model | None
    compare: Comparison
    judge: Judge | None
    explain: Explain | None
    tolerance: float
    forbid: Iterable[Forbidden]
    draw: Draw | None
    mistakes: list[Mistake] = field(default_factory=list, init=False)
    factors: Callback | None = field(default=None, init=False)
    entry_names: dict[str, str] = field(default_factory=dict, init=False)
    declared: Place = field(default_factory=declared_here, init=False, repr=False)

    def __post_init__(self) -> None:
        if not self.name.isidentifier():
            raise KinbookError(f"An answer's name must be a Python name, not {self.name!r}.")
        if self.right is None and self.judge is None:
            raise KinbookError(f"Say what is right for {self.name}: give `right` or `judge`.")
        if not self.points > 0 or isinstance(self.hints, str):
            raise KinbookError(f"{self.name} needs points above zero, and its hints in a list.")

    def mistake(
        self, name: str, message: str, wrong: Model = ..., credit: float = 0, edge: str = ""
    ) -> Model:
        """Declare a known mistake, by a wrong answer that makes it.

        Parameters
        ----------
        name
            A few words, under which the class report counts it.
        message
            What to tell a student whose answer behaves like `wrong`.
        wrong
            A function like `right`, or a value. Leave it out to use this as a decorator.
        credit
            The share of the points that such an answer keeps: from 0 up to, but not, 1.
        edge
            One of the exercise's `edges`. The mistake then also matches any answer that fails
            that case and passes every case that `wrong` passes.

        Returns
        -------
        value or function
            `wrong`, or else the decorator.
        """
        if not 0 <= credit < 1:
            raise KinbookError(f"The credit for {name!r} is a share: from 0 up to, but not, 1.")

        def declare(answer: Any) -> Any:
            self.mistakes.append(Mistake(Slip(name, message, credit), answer, edge))
            return answer

        return declare if wrong is ... else declare(wrong)

    def entries(self, advice: Mapping[str, str]) -> None:
        """Name the numbers of a result, or of each solution, with advice for when one is wrong."""
        self.entry_names = dict(advice)

    def product(self, factors: Callback) -> None:
        """Declare that the answer is the product of the matrices that `factors` returns."""
        self.factors = factors

        def multiplied(combine: Callback) -> Callback:
            def wrong(*args: Any, **kwargs: Any) -> Any:
                return reduce(combine, map(np.array, invoke(factors, *args, **kwargs)))

            wrong.__signature__ = inspect.signature(factors)  # type: ignore[attr-defined]
            return wrong

        self.mistake(
            "reversed order",
            "You have the right factors in the reverse order. A motion about the moving axes "
            "multiplies on the right; one about the fixed axes, on the left.",
            multiplied(lambda left, right: right @ left),
            credit=0.25,
        )
        self.mistake(
            "* for @",
            "Between NumPy arrays `*` multiplies entry by entry. The matrix product is `@`.",
            multiplied(np.multiply),
            credit=0.25,
        )

    def cases(self, seed: int, student_id: str) -> list[Case]:
        """Return the trials, ordinary ones first."""
        raise NotImplementedError

    def case(self, inputs: dict[str, Any], edge: str = "") -> Case:
        """Return the trial with these inputs."""
        return Case(inputs, None if self.right is None else self.outcome(self.right, inputs), edge)

    def call(self, callback: Callback, inputs: Mapping[str, Any], *first: Any) -> Any:
        """Call one of the author's functions with the inputs that it names."""
        names = parameters(callback)
        wanted = inputs if "**" in names else [x for x in names[len(first) :] if x in inputs]
        return invoke(callback, *first, **{name: inputs[name] for name in wanted})

    def answer(self, model: Any, inputs: Mapping[str, Any]) -> Any:
        """Return what a student would have written, given `right` or a mistake's `wrong`."""
        return self.call(model, inputs) if callable(model) else model

    def outcome(self, model: Any, inputs: Mapping[str, Any]) -> Any:
        """Return the result of `right`, or of a mistake, just as a student's would arrive."""
        return self.read(serialization.encode(self.answer(model, inputs)), inputs)

    def mistaken(self, mistake: Mistake, case: Case) -> Any:
        """Return what a mistake makes of a case. That is worked out once for a whole class."""
        if id(mistake) not in case.known:
            case.known[id(mistake)] = self.outcome(mistake.wrong, case.inputs)
        return copy.deepcopy(case.known[id(mistake)])  # a judge may change it

    def read(self, data: Any, inputs: Mapping[str, Any], strays: set[str] | None = None) -> Any:
        """Decode a result. Symbols that do not belong get some value, and go into `strays`."""

        def value_of(symbol: str) -> float:
            if strays is not None:
                strays.add(symbol)
            return _arbitrary(symbol)

        return serialization.tidy(serialization.decode(data, value_of))

    def examine(self, got: Any, case: Case) -> Finding:
        """Return True if `got` is right for `case`; otherwise a `Slip`, or False. It may raise."""

        def is_valid(valid: Callback, row: Any) -> bool:
            return yes_or_no(self.call(valid, case.inputs, row), valid)

        if self.judge is None:
            return self.compare.assess(got, case.expected, self.tolerance, is_valid)
        finding = self.call(self.judge, case.inputs, got)
        if isinstance(finding, str):
            return Slip("", finding)
        if not isinstance(finding, Slip):
            return yes_or_no(finding, self.judge)
        if not isinstance(finding.message, str) or not isinstance(finding.credit, Real):
            raise Misdeclared("a Slip takes a name, a message and a number", self.judge)
        return finding

    def assess(self, got: Any, case: Case) -> Finding:
        """As `examine`, but an answer on which the author's code stumbles is wrong."""
        try:
            return self.examine(got, case)
        except Exception as error:
            if is_typo(error):
                note(error)
            return False

    def fault(self, error: Exception) -> str:
        """Say where in the checks an error arose, and what it is."""
        return describe(error, self.declared)


@dataclass(eq=False, kw_only=True)
class Function(Exercise):
    """The answer is a function, called on random inputs and on edge cases."""

    arguments: list[str]
    inputs: Callback
    edges: Mapping[str, Any] | None
    count: int
    _drawn: dict[int, list[Case]] = field(default_factory=dict, init=False, repr=False)

    def cases(self, seed: int, student_id: str) -> list[Case]:
        if seed not in self._drawn:  # a whole class shares one seed
            rng = np.random.default_rng(digest(self.worksheet, self.name, seed))
            drawn = [(invoke(self.inputs, rng), "") for _ in range(self.count)]
            for edge, source in (self.edges or {}).items():
                if callable(source):
                    source = [invoke(source, rng) for _ in range(EDGE_DRAWS)]
                drawn += [(x, edge) for x in (source if isinstance(source, list) else [source])]
            self._drawn[seed] = [self.case(self._named(x), edge) for x, edge in drawn]
        return self._drawn[seed]

    def _named(self, values: Any) -> dict[str, Any]:
        if not isinstance(values, tuple) or len(self.arguments) == 1 != len(values):
            values = (values,)
        if len(values) != len(self.arguments):
            raise Misdeclared(f"each input of {self.name} must be a tuple of its arguments")
        return dict(zip(self.arguments, values, strict=True))

    def call(self, callback: Callback, inputs: Mapping[str, Any], *first: Any) -> Any:
        copies = [x.copy() if isinstance(x, np.ndarray | list) else x for x in inputs.values()]
        return invoke(callback, *first, *copies)


@dataclass(eq=False, kw_only=True)
class Symbolic(Exercise):
    """The answer is a SymPy expression or matrix, evaluated at random points."""

    ranges: Mapping[str, tuple[float, float]] | None
    _encoded: dict[int, Any] = field(default_factory=dict, init=False, repr=False)

    def cases(self, seed: int, student_id: str) -> list[Case]:
        rng = np.random.default_rng(digest(self.worksheet, self.name, seed))
        names = parameters(self.right) if callable(self.right) else parameters(self.judge)[1:]
        ranges = dict.fromkeys(names, (-np.pi, np.pi)) | dict(self.ranges or {})
        # Each symbol visits every part of its range, so that no quadrant is left to chance.
        shares = {
            name: (rng.permutation(SYMBOLIC_POINTS) + rng.uniform(0.1, 0.9, SYMBOLIC_POINTS))
            / SYMBOLIC_POINTS
            for name in ranges
        }
        return [
            self.case({x: float(np.interp(shares[x][i], (0, 1), ranges[x])) for x in ranges})
            for i in range(SYMBOLIC_POINTS)
        ]

    def answer(self, model: Any, inputs: Mapping[str, Any]) -> Any:
        import sympy as sp

        if not callable(model):
            return model
        return invoke(model, **{name: sp.Symbol(name, real=True) for name in parameters(model)})

    def outcome(self, model: Any, inputs: Mapping[str, Any]) -> Any:
        if id(model) not in self._encoded:
            self._encoded[id(model)] = serialization.encode(self.answer(model, inputs))
        return self.read(self._encoded[id(model)], inputs)

    def read(self, data: Any, inputs: Mapping[str, Any], strays: set[str] | None = None) -> Any:
        values = {symbol_key(name): value for name, value in inputs.items()}

        def value_of(symbol: str) -> float:
            key = symbol_key(symbol)
            if key not in values and strays is not None:
                strays.add(symbol)
            return values[key] if key in values else _arbitrary(symbol)

        return serialization.tidy(serialization.decode(data, value_of))


@dataclass(eq=False, kw_only=True)
class Numeric(Exercise):
    """The answer is a value, worked out from the student's own numbers or read off a scene."""

    given: Givens | None
    scene: Draw | None

    def givens(self, student_id: str) -> dict[str, Any]:
        """Return this student's numbers, the hidden ones too."""
        if self.given is None:
            return {}
        values = invoke(self.given, Pick(self.worksheet, self.name, student_id))
        if not isinstance(values, Mapping):
            raise Misdeclared("given must return a dict", self.given)
        return dict(values)

    def visible(self, student_id: str) -> dict[str, Any]:
        """Return the numbers that this student is shown."""
        return {key: x for key, x in self.givens(student_id).items() if not key.startswith("_")}

    def cases(self, seed: int, student_id: str) -> list[Case]:
        return [self.case(self.givens(student_id))]


@dataclass(eq=False, kw_only=True)
class Choice(Exercise):
    """The answer is one option, or all that apply."""

    right: Any
    wrong: Mapping[Any, str]

    def __post_init__(self) -> None:
        super().__post_init__()
        several = isinstance(self.right, set | frozenset | list | tuple)
        self.wanted = {_option(x) for x in (self.right if several else [self.right])}
        self.options = sorted(self.wanted | set(map(_option, self.wrong)))
        for option, message in self.wrong.items():
            answer = [*self.right, option] if several else option
            self.mistake(f"chose {option}", message, answer)

    def cases(self, seed: int, student_id: str) -> list[Case]:
        return [Case({})]

    def examine(self, got: Any, case: Case) -> Finding:
        chosen = self._chosen(got)
        if not chosen or not chosen <= set(self.options):
            return Slip("", f"Answer with one of {', '.join(self.options)}; put text in quotes.")
        if len(chosen) > 1 == len(self.wanted):
            return Slip("", "Only one option is right: choose one.")
        for option, mistake in zip(self.wrong, self.mistakes, strict=False):
            if _option(option) in chosen:
                return mistake.slip
        message = "What you chose is right, but it is not all that applies."
        return chosen == self.wanted or Slip("not all that apply", message, 0.5)

    def _chosen(self, got: Any) -> set[str]:
        if isinstance(got, np.ndarray | list | tuple):
            return {_option(x) for x in (got.flat if isinstance(got, np.ndarray) else got)}
        text = _option(got)
        if text in self.options:
            return {text}
        words = set(re.findall(r"\w+", text)) - {"and", "line", "option"}
        return words if words <= set(self.options) else set(text)


def _option(value: Any) -> str:
    if isinstance(value, bool | int | float):
        return f"{value:g}"
    return str(value).casefold().strip(" ().")


def _arbitrary(symbol: str) -> float:
    return 0.3 + digest(symbol_key(symbol)) % 1000 / 1000


@cache
def parameters(callback: Callback) -> list[str]:
    """Return the names of a function's parameters, with "**" for any number of keywords."""
    found = inspect.signature(callback).parameters.values()
    return ["**" if x.kind is x.VAR_KEYWORD else x.name for x in found]
