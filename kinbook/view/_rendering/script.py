"""The live renderer's JavaScript, joined into one module that needs no bundler and no server."""

import json
import re
from importlib.resources import files

from kinbook.view._primitives.colours import PALETTE

_PARTS = ("paint.js", "labels.js", "readouts.js", "closeup.js", "figure.js", "names.js", "fit.js")


def source(name: str) -> str:
    return joinable((files("kinbook.view._rendering") / "js" / name).read_text(encoding="utf-8"))


def joinable(text: str) -> str:
    """Return a module without its imports and exports, which joining makes needless."""
    return re.sub(r"^import .*\n|^export (?!default)", "", text, flags=re.MULTILINE)


def renderer() -> str:
    """Return the script that defines `Figure`, `FittedFigure` and `PALETTE`."""
    return f"const PALETTE = {json.dumps(PALETTE)};\n" + "".join(map(source, _PARTS))
