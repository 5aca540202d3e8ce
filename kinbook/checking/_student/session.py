"""The notebook in which a sheet lives: its running cell, what has run, and its saved file."""

import os
import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from kinbook.checking._exchange import notebook_source
from kinbook.checking._runner import notebooks
from kinbook.errors import KinbookError


def shell() -> Any:
    """Return IPython's shell, or None in a script."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def show(thing: Any) -> None:
    """Display something in a notebook, or print it in a script."""
    if shell():
        from IPython.display import display

        display(thing)
    else:
        print(repr(thing))


def running_cell() -> str:
    """Return the text of the cell that is running, or "" outside a notebook."""
    return _request().get("content", {}).get("code", "")


def is_in_an_editor() -> bool:
    """Tell whether the cell can be rewritten. Editors name it, and nbconvert does not."""
    return "cellId" in (_request().get("metadata") or {})


def _request() -> dict[str, Any]:
    return getattr(shell(), "parent_header", None) or {}


def history(namespace: dict[str, Any]) -> list[notebook_source.Statement]:
    """Return the code that has run: IPython's history, or the script."""
    if "_ih" in namespace:
        is_recorded = _request().get("content", {}).get("store_history", True)
        return notebook_source.parse(
            [*namespace["_ih"], *([] if is_recorded else [running_cell()])]
        )
    script = Path(namespace.get("__file__", ""))
    return notebook_source.parse([script.read_text(encoding="utf-8")] if script.is_file() else [])


def named_file(namespace: dict[str, Any]) -> Path | None:
    """Return the file that the editor said this is. It may since have been renamed."""
    name = namespace.get("__vsc_ipynb_file__") or namespace.get("__file__")
    name = name or (os.environ.get("JPY_SESSION_NAME") if shell() else None)
    return Path(name).absolute() if name else None


def saved_files(namespace: dict[str, Any], stem: str) -> dict[Path, notebooks.Notebook]:
    """Return the saved files that this notebook may be: those of its worksheet, in its folder."""
    named = named_file(namespace)
    paths = [named] if named else []
    if shell():
        folder = named.parent if named and named.parent.is_dir() else Path.cwd()
        paths += sorted(folder.glob("[!.]*.ipynb"))
    found = {}
    for path in dict.fromkeys(paths):
        with suppress(KinbookError, OSError):
            if path == named or stem.encode() in path.read_bytes():  # far quicker than parsing
                found[path] = notebooks.read_file(path)
    return {path: notebook for path, notebook in found.items() if stem in notebook.stems[:1]}


def saved_file(
    namespace: dict[str, Any], stem: str, answers: Collection[str]
) -> tuple[Path, notebooks.Notebook] | None:
    """Return the likeliest of `saved_files`. After Save As, that is not the one first named."""
    files, named, ran = saved_files(namespace, stem), named_file(namespace), history(namespace)

    def doubt(path: Path) -> tuple[int, bool, float]:
        return len(unsaved(files[path], ran, answers)), path != named, -path.stat().st_mtime

    best = min(files, key=doubt, default=None)
    return (best, files[best]) if best else None


def unsaved(
    saved: notebooks.Notebook, ran: list[notebook_source.Statement], answers: Collection[str]
) -> list[str]:
    """Return the answers, and the file's other names, that last ran otherwise than it has them."""
    in_file = notebook_source.digests(saved.statements)
    known = {*answers, *(name for x in saved.statements for name in x.binds)}
    latest = {name: x for x in ran if not x.is_stub for name in sorted(x.binds & known)}
    return [name for name, x in latest.items() if notebook_source.digests([x]) - in_file]
