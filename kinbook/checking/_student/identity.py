"""A student's id: remembered once for their copy, and written into each worksheet."""

import json
import re
from pathlib import Path

from kinbook._atomic_write import draft_of
from kinbook.checking._exchange import notebook_source
from kinbook.checking._picking import normal_id
from kinbook.checking._runner import notebooks
from kinbook.checking._student.folder import copy_root

ID_FILE = "student-id.txt"
MAX_ID_LENGTH = 200  # as much of an id as the grader reads

_BLANK_LITERAL = re.compile(r"""(?=((["'])[ \t]*\2))""")  # a look-ahead finds overlapping ones


def remembered_id(folder: Path) -> str:
    """Return the id of the copy that holds `folder`, or "" if it has none that can be read."""
    root = copy_root(folder)
    try:
        data = (root / ID_FILE).read_bytes() if root else b""
        text = data.decode(json.detect_encoding(data))
    except (OSError, UnicodeError):  # to guess a code page could give another student's numbers
        return ""
    lines = [" ".join(line.split()) for line in text.replace("\ufeff", "").splitlines()]
    found = next(filter(None, lines), "")
    return found if found.isprintable() and len(found) <= MAX_ID_LENGTH else ""


def remember_id(folder: Path, student_id: str) -> bool:
    """Store the id of the copy that holds `folder`, unless it has one. Tell whether it did."""
    root = copy_root(folder)
    if root is None or not normal_id(student_id) or remembered_id(root):
        return False
    with draft_of(root / ID_FILE) as draft:
        draft.write_text(" ".join(student_id.split()) + "\n", encoding="utf-8", errors="replace")
    return True


def wants_id(notebook: notebooks.Notebook) -> bool:
    """Tell whether a worksheet's id is blank, and no answer in it rests on a blank id's numbers.

    Such answers are taken to be those passed to `sheet.given` or `sheet.show`, so that no checks
    module has to run.
    """
    if notebook.student_id is None or normal_id(notebook.student_id):
        return False
    return not notebook.answered(notebooks.names_passed_to(notebook, "given", "show"))


def with_id(cell: str, student_id: str) -> str | None:
    r"""Return a set-up cell with its blank id filled in, or None if it has no such blank.

    >>> print(with_id('sheet = kb.worksheet("01_a", student_id="")  # ""', 'O"Neil\\'))
    sheet = kb.worksheet("01_a", student_id="O\"Neil\\")  # ""
    """
    literal = json.dumps(student_id, ensure_ascii=False)
    for blank in _BLANK_LITERAL.finditer(cell):
        filled = cell[: blank.start(1)] + literal + cell[blank.end(1) :]
        # The right pair of quotes is the one from which the grader would read the id.
        if _id_in(filled) == student_id != _id_in(cell):
            return filled
    return None


def _id_in(cell: str) -> str | None:
    set_up = notebook_source.find_set_up(notebook_source.parse([cell]))
    return set_up[1] if set_up else None
