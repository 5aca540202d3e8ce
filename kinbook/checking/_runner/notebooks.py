"""Reading a filled-in worksheet: its code, and which worksheet it is. Outputs are never read."""

import ast
import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any

from kinbook._paths import course_root
from kinbook.checking._checks import Checks
from kinbook.checking._exchange import notebook_source
from kinbook.checking._loading import load_checks
from kinbook.errors import KinbookError

MAX_BYTES = 100_000_000  # saved pictures make notebooks large
MAX_CODE = 500_000  # characters
MAX_STATEMENTS = 5_000

_CELL_MARKER = re.compile(r"^# ?%%(.*)$|^# In\[[ \d]*\]:$", re.MULTILINE)
_SIGNATURES = {b"%PDF": "a PDF", b"PK\x03\x04": "a zip or an Office file", b"\x89PNG": "a picture"}


@dataclass(frozen=True)
class Notebook:
    """`stems` are the worksheets that it says it is. `student_id` is None with no set-up cell."""

    statements: list[notebook_source.Statement]
    stems: list[str]
    student_id: str | None

    def answered(self, names: Collection[str]) -> set[str]:
        """Return those of `names` that the code sets to more than a worksheet's `...`."""
        return {name for x in self.statements if not x.is_stub for name in x.binds if name in names}


def read_file(path: Path) -> Notebook:
    """Read an .ipynb, or its .py pair."""
    with path.open("rb") as file:
        return read(file.read(MAX_BYTES + 1), path.name)


def read(data: bytes, name: str) -> Notebook:
    """Read a file's contents, going by what they are more than by its name."""
    if len(data) > MAX_BYTES:
        raise KinbookError(f"{name} is over {MAX_BYTES // 10**6} MB. Clear its outputs and save.")
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise KinbookError(f"{name} is {kind}, not a notebook. Hand in the .ipynb file.")
    # UTF-8, or what a mark says. Bytes of an old code page can only be in comments and text.
    text = re.sub(r"\r\n?", "\n", data.decode(json.detect_encoding(data), "replace"))
    if not text.strip():
        raise KinbookError(f"{name} is empty. Save the notebook, and hand it in again.")
    if text.lstrip().startswith("{") or PurePath(name).suffix.lower() == ".ipynb":
        cells, stem = _read_json(text, name)
    elif ".py" in PurePath(name.lower()).suffixes:
        cells, stem = _read_script(text)
    else:
        raise KinbookError(f"{name} is not a notebook. Hand in the .ipynb file.")
    statements = notebook_source.parse(cells) if sum(map(len, cells)) <= MAX_CODE else None
    if statements is None or len(statements) > MAX_STATEMENTS:
        raise KinbookError(
            f"{name} has over {MAX_CODE:,} characters or {MAX_STATEMENTS:,} statements of code. "
            "Remove what the answers do not need."
        )
    named, student_id = notebook_source.find_set_up(statements) or ("", None)
    if "\ufffd" in (student_id or ""):  # it would be marked on another student's numbers
        raise KinbookError(f"{name} is not UTF-8, so its student id is lost. Save it as UTF-8.")
    return Notebook(statements, [x for x in (named, stem) if x and isinstance(x, str)], student_id)


def _read_json(text: str, name: str) -> tuple[list[str], Any]:
    try:
        notebook = json.loads(text)
        cells = ["".join(x["source"]) for x in notebook["cells"] if x["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise KinbookError(
            f"{name} is cut off, damaged or not a notebook. Open the original in JupyterLab, "
            "save it, and hand it in again."
        ) from None
    match notebook:
        case {"metadata": {"kinbook": {"worksheet": stem}}}:
            return cells, stem
    return cells, ""


def _read_script(text: str) -> tuple[list[str], str]:
    """Split at jupytext's or nbconvert's markers. Their prose and magics are comments already."""
    pieces = _CELL_MARKER.split(text)
    marked = zip(pieces[1::2], pieces[2::2], strict=True)
    cells = [
        cell for marker, cell in marked if not re.search(r"\[(markdown|md|raw)]", marker or "")
    ]
    if re.search(r"^[^#\n]", pieces[0], re.MULTILINE):
        cells.insert(0, pieces[0])
    stem = re.search(r"^# +worksheet: *['\"]?([\w.-]+)", pieces[0], re.MULTILINE)
    return cells, stem[1] if stem else ""


def names_passed_to(notebook: Notebook, *methods: str) -> set[str]:
    """Return the names in calls such as `sheet.check("name")`, without running any checks.

    The installed blank worksheet counts too, since a student may have deleted a call.
    """
    statements = list(notebook.statements)
    for blank in (course_root() / "exercises").glob("*.ipynb"):
        if blank.stem in notebook.stems[:1]:
            statements += read_file(blank).statements
    names = set()
    for node in (node for x in statements if x.node for node in ast.walk(x.node)):
        match node:
            case ast.Call(func=ast.Attribute(attr=method), args=[ast.Constant(value=str(name))]):
                names |= {name} if method in methods else set()
    return names


def identify(notebook: Notebook, name: str, modules: Mapping[str, Path]) -> Checks:
    """Return a notebook's checks: by its set-up cell, its metadata, or else its answers' names."""
    for stem in notebook.stems:
        if stem in modules:
            return load_checks(modules[stem])
    bound = {name for statement in notebook.statements for name in statement.binds}
    counts = {
        path: len(bound & load_checks(path).exercises.keys())
        for path in modules.values()
        if bound & set(re.findall(r'\(\s*["\'](\w+)', path.read_text(encoding="utf-8")))
    }
    best = [path for path in counts if counts[path] == max(counts.values()) > 0]
    if len(best) == 1 and (counts[best[0]] > 1 or not notebook.stems):
        return load_checks(best[0])
    if notebook.stems:
        raise KinbookError(f"{name} is worksheet {notebook.stems[0]!r}, which has no checks here.")
    raise KinbookError(f"{name} is not a worksheet: it has no set-up cell and no answer I know.")
