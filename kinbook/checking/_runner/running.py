"""Marking a whole notebook: its code runs in a worker, and the judge stays here."""

import ast
import time
from functools import cache
from typing import Any

from kinbook.checking._checks import Checks
from kinbook.checking._exchange.answers import Reply
from kinbook.checking._exchange.limits import PATIENCE, Limits
from kinbook.checking._exchange.notebook_source import Statement
from kinbook.checking._exercises import Numeric
from kinbook.checking._givens import encoded_givens
from kinbook.checking._judging.marking import INQUIRY_SECONDS, inquired, mark
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Marks
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher, Lost
from kinbook.errors import KinbookError

MAX_NOTES = 20
_HURRIED_SECONDS = 0.5
# The modules to import ahead, by the word in a submission that calls for them.
_PRELOAD = {
    "sympy": "sympy",
    "symbolic": "kinbook.symbolic",
    "catalog": "kinbook.catalog",
    "solve_ik": "kinbook.ik",
    "kinbook.view": "kinbook.view",
    "scipy": "scipy.spatial.transform",
    "optimize": "scipy.optimize",
    "matplotlib": "matplotlib.pyplot",
    "ipywidgets": "ipywidgets",
    "IPython": "IPython.display",
}


def mark_notebook(
    notebook: notebooks.Notebook,
    checks: Checks,
    launcher: Launcher,
    student_id: str | None = None,
    seed: int = 0,
    limits: Limits = Limits(),  # noqa: B008 (frozen)
    is_solution: bool = False,
    inquiry_seconds: float = INQUIRY_SECONDS,
) -> Marks:
    """Run a notebook and mark its answers, with the numbers of `student_id` or else its own.

    `inquiry_seconds` may be spent on each wrong answer, to find better words for it.
    """
    student_id = (notebook.student_id or "" if student_id is None else student_id).strip()
    givens = {
        name: encoded_givens(exercise, student_id)
        for name, exercise in checks.exercises.items()
        if isinstance(exercise, Numeric)
    }
    run = _Run(_restored(notebook.statements, checks), launcher, givens, limits)
    try:
        run.start()
        exercises = checks.exercises.values()
        verdicts = [mark(x, run.ask, student_id, seed, run.program, is_solution) for x in exercises]
        notes = run.notes()
        # Only now that every mark is settled, since edited code may leave the worker in any state.
        verdicts = [inquired(x, run.rerun, inquiry_seconds) for x in verdicts]
    finally:
        launcher.stop()
    return Marks(checks.stem, student_id, verdicts, notes)


def _restored(statements: list[Statement], checks: Checks) -> list[Statement]:
    """Drop stubs that would undo an answer, and put back deleted parts of the hand-out."""
    real = [statement for statement in statements if not statement.is_stub]
    bound = {name for statement in real for name in statement.binds} | checks.exercises.keys()
    own = [x for x in statements if not (x.is_stub and x.binds & bound)]
    lost = [x for x in _handed_out(checks) if x.binds and not x.binds & bound and not x.is_stub]
    return [Statement(0, x.text, x.node, x.binds) for x in lost if x.node] + own


@cache
def _handed_out(checks: Checks) -> list[Statement]:
    blanks = [checks.path.parent.with_name(checks.stem + suffix) for suffix in (".py", ".ipynb")]
    blank = next((path for path in blanks if path.is_file()), None)
    try:
        statements = notebooks.read_file(blank).statements if blank else []
    except (KinbookError, OSError):  # beside a student's checks, this is their own notebook
        return []
    # Where that file is itself filled in, its working must not stand in for another's.
    return [x for x in statements if _is_given(x, statements, checks)]


def _is_given(statement: Statement, statements: list[Statement], checks: Checks) -> bool:
    is_blank = any(x.is_stub and x.binds & checks.exercises.keys() for x in statements)
    return is_blank or isinstance(statement.node, ast.Import | ast.ImportFrom)


class _Run:
    """One submission in a worker, which is started again, without the culprit, if it is lost."""

    def __init__(
        self, program: list[Statement], launcher: Launcher, givens: dict[str, Any], limits: Limits
    ) -> None:
        self.program, self.launcher, self.givens, self.limits = program, launcher, givens, limits
        self.failures: dict[Statement, Reply] = {
            x: {"kind": "syntax", "error": x.error, "line": x.error_line}
            for x in program
            if x.node is None
        }
        self.skipped = set(self.failures)
        self.alive = False
        self.began = time.monotonic()

    def start(self) -> None:
        source = "\n".join(statement.text for statement in self.program)
        preload = [module for word, module in _PRELOAD.items() if word in source]
        while not self.alive and self._remaining() > 0:
            self.launcher.start(self.givens, self.limits, preload)
            self.alive = True
            self.spent: dict[int, float] = {}
            for statement in self.program:
                self._execute(statement)
            self._run_what_came_too_early()

    def _run_what_came_too_early(self) -> None:
        """Finish the cells that needed a name which a later cell defines."""
        tried: set[tuple[Statement, str]] = set()
        while self.alive and self._remaining() > 0:
            working = [x for x in self.program if x not in self.failures]
            defined = {name for statement in working for name in statement.binds}
            waiting = [(x, str(failure.get("undefined"))) for x, failure in self.failures.items()]
            ready = [pair for pair in waiting if pair[1] in defined and pair not in tried]
            if not ready:
                return
            tried.add(ready[0])
            first = ready[0][0]
            later = {name for x in working if x.cell > first.cell for name in x.binds}
            for statement in self.program[self.program.index(first) :]:
                if statement.cell == first.cell and not statement.binds & later:
                    self._execute(statement)

    def _execute(self, statement: Statement) -> None:
        if statement in self.skipped or not self.alive:
            return
        seconds = self.limits.cell_seconds - self.spent.get(statement.cell, 0)
        if self._remaining() < self.limits.submission_seconds / 2:  # the rest is the answers'
            seconds = 0
        seconds = max(seconds, min(_HURRIED_SECONDS, self.limits.cell_seconds))
        reply = self._request({"code": statement.text}, seconds)
        self.failures.pop(statement, None)
        if isinstance(failure := reply.get("failure"), dict):
            first_line = statement.text.partition("\n")[0][:200]
            self.failures[statement] = {**failure, "line": failure.get("line") or first_line}
            if failure.get("kind") == "time":
                self.spent[statement.cell] = self.limits.cell_seconds
            if failure.get("kind") != "exception":
                self.skipped.add(statement)

    def ask(self, name: str, calls: list[Any] | None) -> Reply:
        self.start()
        reply = self._request({"name": name, "calls": calls}, self.limits.answer_seconds)
        if reply.get("blank") and (failure := self._why_undefined(name)):
            return {"failure": failure}
        return reply

    def _why_undefined(self, name: str) -> Reply | None:
        """Return the failure that left a name unset: the first, if one led to the next."""
        failure = None
        for statement in reversed(self.program):
            if name in statement.binds and statement in self.failures:
                failure = self.failures[statement]
                name = str(failure.get("undefined"))
        return failure

    def rerun(self, seconds: float, **request: Any) -> Reply:
        self.start()
        return self._request(request, min(seconds, self.limits.answer_seconds))

    def _request(self, message: dict[str, Any], seconds: float) -> Reply:
        if self._remaining() <= 0 or not self.alive:
            return {"failure": {"kind": "time"}}
        try:
            reply = self.launcher.request(message, min(seconds, self._remaining() / PATIENCE))
        except Lost as lost:
            self.alive = False
            return {"failure": {"kind": lost.kind}}
        if isinstance(reply.get("failure"), dict) and reply["failure"].get("kind") == "memory":
            self.alive = False  # what filled the memory may still hold it
        return reply

    def _remaining(self) -> float:
        return self.limits.submission_seconds - (time.monotonic() - self.began)

    def notes(self) -> list[str]:
        failed = [x for x in self.program if x in self.failures and x.cell][:MAX_NOTES]
        notes = [f"Code cell {x.cell} {wording.failure(self.failures[x])}".strip() for x in failed]
        if self._remaining() <= 0:
            notes.append(f"The notebook used all of its {self.limits.submission_seconds:g} s.")
        return notes
