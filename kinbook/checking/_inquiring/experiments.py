"""Running an answer again, edited or on other inputs, to find words. No mark depends on it."""

import itertools
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from kinbook.checking._diagnosing.trials import Trial, calls_for, read_trials
from kinbook.checking._exchange.answers import Reply
from kinbook.checking._exercises import Case, Exercise

BATCH = 40  # versions in one request: enough to hide its cost, and few to waste after a find
BATCH_SECONDS = 0.1  # the same, for an answer that is slow
LEAST_SECONDS = 0.05  # for one version, however quick the answer was before it was edited
SLOWDOWN = 5  # an edit that makes an answer this much slower has probably made a loop endless

Version = tuple[str, ...]  # statements to run before the answer is asked for
AS_IT_IS: Version = ()

# Takes the keywords of `answers.ask_versions`, and runs them where the answer lives.
Rerun = Callable[..., Reply]


class Experiments:
    """Tries versions of one answer until a deadline. After that, every trial comes to nothing."""

    def __init__(self, exercise: Exercise, rerun: Rerun, seconds: float) -> None:
        self.exercise, self._rerun = exercise, rerun
        self._deadline = time.monotonic() + seconds
        self._call_seconds = seconds

    @property
    def remaining(self) -> float:
        """The seconds that are left."""
        return self._deadline - time.monotonic()

    def has_time(self) -> bool:
        """Tell whether the deadline is still to come."""
        return self.remaining > 0

    def calibrate(self, version: Version, case: Case) -> Trial | None:
        """Try the unedited code on one case, and note how long that takes."""
        began = time.monotonic()
        trials = self.run_one(version, [case])
        self._call_seconds = time.monotonic() - began
        return trials[0] if trials else None

    def run_one(self, version: Version, cases: Sequence[Case]) -> list[Trial]:
        """Return the trials of one version, or none if it gave no results."""
        return next(self.run([version], cases), [])

    def run(self, versions: Iterable[Version], cases: Sequence[Case]) -> Iterator[list[Trial]]:
        """Yield the trials of each version in turn, for as long as there is time."""
        calls, waiting = calls_for(self.exercise, cases), iter(versions)
        judged: dict[str, list[Trial]] = {}  # many edits change nothing, or fail alike
        batch: list[Version] = []
        while self.has_time() and (batch := batch or list(itertools.islice(waiting, BATCH))):
            each = LEAST_SECONDS + SLOWDOWN * self._call_seconds * len(cases)
            replies = self._rerun(
                name=self.exercise.name,
                calls=calls,
                versions=batch,
                batch_seconds=min(BATCH_SECONDS, self.remaining / 2),
                seconds=min(each, self.remaining),
            ).get("replies")
            if not isinstance(replies, list) or not 0 < len(replies) <= len(batch):
                self._deadline = 0  # its process is lost, or does not play along
                return
            batch = batch[len(replies) :]
            for reply in replies:
                if not self.has_time():
                    return
                if (key := repr(reply)) not in judged:
                    judged[key] = self._read(reply, cases)
                yield judged[key]

    def _read(self, reply: Any, cases: Sequence[Case]) -> list[Trial]:
        try:
            return read_trials(self.exercise, cases, reply["results"])
        except Exception:  # it did not run, or sent nonsense
            return []
