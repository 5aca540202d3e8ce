"""Where the course's notebooks are."""

from itertools import takewhile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def course_root() -> Path:
    """Return the folder that holds notebooks/ and exercises/: in the wheel, or the checkout."""
    return PACKAGE / "course" if (PACKAGE / "course").is_dir() else PACKAGE.parent


def chapter_number(stem: str) -> int:
    """Return the number with which a chapter's file names begin."""
    return int("".join(takewhile(str.isdecimal, stem)))
