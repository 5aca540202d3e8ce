"""Labels, numbers and places in words that read aloud well."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from kinbook._values import Array
from kinbook.view._primitives.labels import Run, runs

ROUNDING = 1e-9  # a length below this is spoken as 0, so that every machine says the same
ALONG_AN_AXIS = 0.9999  # cosine; a direction within a degree of an axis is called by its name

_SIGNS = {"°": " degrees", "−": "-", "′": " prime", "″": " double prime", "·": " times ",
          "×": " times ", "@": " times ", "→": " to ", "≈": " about ", "±": " plus or minus ",
          "∞": " infinity ", "ϕ": " phi ", "ϑ": " theta ",
          "|": " ", "‖": " ", "_": " ", "^": " ", "{": "", "}": ""}  # fmt: skip
_GREEK = {
    letter: f" {unicodedata.name(letter).split()[-1].lower()} "
    for letter in map(chr, range(ord("α"), ord("ω") + 1))
} | {"λ": " lambda "}  # which Unicode spells with no b
_CAPITALS = {letter.upper(): f" capital{name}" for letter, name in _GREEK.items()}
_WORDS = str.maketrans(_GREEK | _CAPITALS | _SIGNS)
_POWERS = {"T": " transposed ", "−1": " inverse "}


@lru_cache(maxsize=4096)
def spoken(label: str) -> str:
    """Return a label with its scripts and its Greek letters spelt out.

    >>> spoken("θ_2 = 30°"), spoken("R_1^0"), spoken("|e|")
    ('theta 2 = 30 degrees', 'R 1 superscript 0', 'the size of e')
    """
    return spoken_runs(runs(str(label).replace("²", " squared ")))


@lru_cache(maxsize=4096)
def spoken_runs(pieces: Sequence[Run]) -> str:
    text, previous = "", 0
    for words, level, _ in pieces:
        if level > 0 and previous <= 0:
            words = _POWERS.get(words, f"superscript {words}")
        text += words if level == previous else f" {words}"
        previous = level
    text = re.sub(r"[|‖]([^|‖]+)[|‖]", r" the size of \1 ", text)
    text = re.sub(r"(?<=\b[a-zα-ω])[−-](?=\d)|−(?![\d.])", " minus ", text).translate(_WORDS)
    return re.sub(r" (?=[,.;:?)](?!\d))|(?<=\() ", "", " ".join(text.split()))


def number(value: float) -> str:
    """Return a number to three figures.

    >>> number(1234.5), number(-0.25), number(2.04e-7)
    ('1230', '-0.25', '2.04 times 10 to the -7')
    """
    if not math.isfinite(value):
        return "undefined"
    figures, _, power = f"{float(f'{value:.3g}'):zg}".partition("e")
    return f"{figures} times 10 to the {int(power)}".removeprefix("1 times ") if power else figures


def degrees(angle: float) -> str:
    return f"{math.degrees(angle):z.0f} degrees" if math.isfinite(angle) else "undefined"


def place(point: Array, flat: bool = False) -> str:
    """Return a point's coordinates, to a hundredth or so of the largest."""
    values = point.tolist()[: 2 if flat else 3]
    if not math.isfinite(size := math.hypot(*values)):
        return "an undefined place"
    if size < ROUNDING:
        return "the origin"
    digits = max(0, 1 - math.floor(math.log10(size / 3)))
    return f"({', '.join([f'{round(value, digits):zg}' for value in values])})"


def direction(vector: Array, names: Sequence[str] = "xyz") -> str:
    """Return "minus z", say, for a vector along an axis, and otherwise its coordinates."""
    values = vector.tolist()
    size = math.hypot(*values)
    for name, value in zip(names, values, strict=False):
        if abs(value) > ALONG_AN_AXIS * size:
            return spoken(name) if value > 0 else f"minus {spoken(name)}"
    return place(vector / size, flat=len(names) == 2) if size > 0 else "no direction"


def listed(items: Sequence[str]) -> str:
    """Return "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: int, noun: str) -> str:
    """Return "an arrow", or "3 arrows"."""
    if count == 1:
        return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
    return f"{count} {noun[:-2] + 'es' if noun.endswith('axis') else noun + 's'}"
