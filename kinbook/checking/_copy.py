"""Which student's copy of the course a folder lies in."""

from pathlib import Path

from kinbook._paths import course_root

COPY_MARKER = ".kinbook.json"  # `kinbook lab` writes it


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
