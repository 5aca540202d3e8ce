"""What a check concludes."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

Status = Literal["correct", "partial", "wrong", "unanswered", "error", "timeout"]

NOT_ANSWERED = "Not answered yet."
NEARLY_RIGHT = "Nearly right."
UNJUDGED = "The checks are at fault, not your answer, which may well be right."
INCOMPLETE = "The checks are at fault too, so you may be owed more feedback or credit."


@dataclass(frozen=True)
class Slip:
    """A named mistake, what to tell the student, and the share of the points that it keeps."""

    name: str
    message: str
    credit: float = 0.0


@dataclass(frozen=True)
class Verdict:
    """The mark for one answer. `picture`, if there is one, returns a `Scene` when called.

    `fault` is empty, unless the checks themselves went wrong: then it says where and how.
    `inquiry`, given a way to experiment on the answer, returns this verdict in better words.
    """

    name: str
    status: Status
    score: float
    max_score: float
    message: str
    mistake: str = ""
    picture: Callable[[], Any] | None = field(default=None, compare=False, repr=False)
    fault: str = ""
    inquiry: Callable[..., "Verdict"] | None = field(default=None, compare=False, repr=False)

    @property
    def is_unjudged(self) -> bool:
        """Whether a fault left it unknown if the answer is right."""
        return bool(self.fault) and self.message.startswith(UNJUDGED)

    def with_fault(self, fault: str, words: str = INCOMPLETE) -> "Verdict":
        """Return this verdict with a fault that is told after its message. The first one stays."""
        if self.fault:
            return self
        message = f"{self.message}\n{fault_notice(words, fault)}".lstrip("\n")
        message = message.replace("```\n\n", "```\n")
        return replace(self, message=message, fault=fault, inquiry=None)

    def as_json(self) -> dict[str, Any]:
        """Return the stored form, as in `kinbook check --json`."""
        return {
            "name": self.name,
            "status": self.status,
            "score": points(self.score),
            "max_score": points(self.max_score),
            "message": self.message,
            "mistake": self.mistake,
            "fault": self.fault,
        }


@dataclass(frozen=True)
class Marks:
    """The verdicts on one worksheet, and notes on the cells that failed."""

    worksheet: str
    student_id: str
    verdicts: list[Verdict]
    notes: list[str] = field(default_factory=list)

    @property
    def score(self) -> float:
        return points(sum(verdict.score for verdict in self.verdicts))

    @property
    def max_score(self) -> float:
        return points(sum(verdict.max_score for verdict in self.verdicts))

    def as_json(self) -> dict[str, Any]:
        """Return the stored form, as in `kinbook check --json`."""
        return {
            "format": 1,
            "worksheet": self.worksheet,
            "student_id": self.student_id,
            "score": self.score,
            "max_score": self.max_score,
            "exercises": [verdict.as_json() for verdict in self.verdicts],
            "notes": self.notes,
        }


def fault_notice(words: str, fault: str) -> str:
    """Return what a student is told of a fault in the checks."""
    return f"{words} Show your instructor this:\n```\n{fault}\n```"


def points(score: float) -> float:
    """Round a score to two decimals, so that a whole one prints as 2 and not 2.0."""
    score = round(float(score), 2)
    return int(score) if score.is_integer() else score
