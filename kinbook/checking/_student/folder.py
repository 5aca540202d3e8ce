"""Which student's copy of the course a folder lies in."""

from pathlib import Path

from kinbook._paths import course_root

COPY_MARKER = ".kinbook.json"  # `kinbook lab` lists in it each file as it was handed out
DEFAULT_FOLDER = Path("my-kinbook")  # and makes the copy here, unless told otherwise


def copy_root(folder: Path) -> Path | None:
    """Return the copy, or the unzipped hand-out, that holds `folder`.

    The course's sources and the installed course are nobody's copy: nothing is stored there.
    """
    folder = folder.resolve()
    for place in (folder, *folder.parents):
        try:
            if place == course_root():
                return None
            if (place / COPY_MARKER).is_file():
                return place
            if (place / "exercises" / "checks").is_dir():
                return None if any((place / "solutions").glob("[0-9]*")) else place
        except OSError:  # a folder further up may be closed to this user
            return None
    return None


def may_hold_work(root: Path, path: Path) -> bool:
    """Tell whether a file lies where a copy's worksheets are looked for: not among the lessons."""
    parts = path.relative_to(root).parts
    is_hidden = any(part.startswith(".") for part in parts)
    is_near = len(parts) <= (3 if parts[0] == "exercises" else 2)
    return path.suffix == ".ipynb" and parts[0] != "notebooks" and is_near and not is_hidden


def work_files(root: Path) -> list[Path]:
    """Return the notebooks of a copy that may be worksheets, whatever they are called."""
    patterns = ("*.ipynb", "*/*.ipynb", "exercises/*/*.ipynb")
    return sorted(x for pattern in patterns for x in root.glob(pattern) if may_hold_work(root, x))
