"""Values and failures in words. Messages are plain text with `code`, ``` blocks and **bold**."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

import numpy as np

from kinbook.arms import Arm
from kinbook.checking._exchange.serialization import Opaque, from_scipy, tidy
from kinbook.checking._reporting.python_errors import in_plain_words

SHOWN_AS_ZERO = 1e-13  # anything smaller is rounding error, which would only distract
SMALLEST_DECIMAL = 1e-3  # below this, four decimals would show too few digits
LARGEST_DECIMAL = 1e6  # above this, an exponent is easier to read

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")


def code(text: object) -> str:
    """Quote a student's text on one line, so that none of it is read as markup."""
    return "`" + " ".join(_printable(str(text)).split())[:300] + "`"


def block(text: str) -> str:
    """Quote several lines."""
    return f"\n```\n{_printable(text)[:2000]}\n```\n"


def listed(items: Sequence[str]) -> str:
    """Join words as a sentence does.

    >>> listed(["x"]), listed(["x", "y", "z"])
    ('x', 'x, y and z')
    """
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def sentence_case(text: str) -> str:
    """Begin with a capital, unless the first word is a symbol such as x or θ₁."""
    word = text.partition(" ")[0].rstrip(",")
    is_word = word.isascii() and word.isalpha() and len(word) > 2
    return text[0].upper() + text[1:] if is_word else text


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text).replace("`", "'")


def show(value: Any, indent: int = 0) -> str:
    """Write a value briefly, as a student would type it.

    >>> show((np.array([0.123456, -0.0]), 2))
    '([0.1235, 0], 2)'
    """
    value = from_scipy(value)
    if isinstance(value, np.ndarray | np.generic):
        if (
            isinstance(value, np.ndarray)
            and value.ndim == 2
            and 1 < len(value) <= 16
            and 0 < value.shape[1] <= 8
        ):
            cells = [[show(x) for x in row] for row in value.tolist()]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            rows = [", ".join(map(str.rjust, row, widths)) for row in cells]
            return "[[" + f"],\n{' ' * indent} [".join(rows) + "]]"
        value = value.tolist()
    if isinstance(value, float):
        if SHOWN_AS_ZERO < abs(value) < SMALLEST_DECIMAL or abs(value) > LARGEST_DECIMAL:
            return f"{value:.3g}"
        return f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")
    if isinstance(value, list | tuple):
        items = ", ".join([*map(show, value[:8]), *(["…"] if len(value) > 8 else [])])
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{k!r}: {show(v)}" for k, v in list(value.items())[:8]) + "}"
    if isinstance(value, Arm):
        return f"<{value.name or 'an arm'}, joints {''.join(value.kinds)}>"
    return f"<{value.description}>" if isinstance(value, Opaque) else repr(value)[:200]


def assignments(values: Mapping[str, Any], angles: Container[str] = ()) -> str:
    """Write one `name = value` a line, with those named in `angles` in degrees as well.

    >>> assignments({"yaw": np.pi / 6}, angles=["yaw"])
    'yaw = 0.5236  # 30°'
    """
    lines = []
    for name, value in values.items():
        lines.append(f"{name} = {show(value, len(name) + 3)}")
        numbers = tidy(value) if name in angles else None
        if isinstance(numbers, np.ndarray) and numbers.ndim < 2 and 0 < numbers.size <= 8:
            degrees = np.degrees(numbers).round(1).ravel().tolist()
            lines[-1] += "  # " + ", ".join(f"{show(angle)}°" for angle in degrees)
    return "\n".join(lines)


def kind_of(value: Any) -> str:
    """Say what sort of thing a value is, without saying what is in it."""
    if isinstance(value, np.ndarray):
        return shape_of(value.shape)
    if isinstance(value, Opaque):
        return code(value.description)
    if isinstance(value, list | tuple):
        return f"a {type(value).__name__} of {len(value)} unlike items"
    names = {type(None): "`None`", str: "text", Arm: "an arm", dict: "a dict"}
    return names.get(type(value), "a number")


def shape_of(shape: tuple[int, ...]) -> str:
    """Name an array's shape.

    >>> shape_of(()), shape_of((3,)), shape_of((4, 4))
    ('a single number', '3 numbers', 'a 4×4 array')
    """
    if 0 in shape:
        return "empty"
    if len(shape) > 1:
        return f"a {'×'.join(map(str, shape))} array"
    return f"{shape[0]} numbers" if shape and shape[0] > 1 else "a single number"


def entry(index: Sequence[Any]) -> str:
    """Name a place in an array, counting from one as books do."""
    if len(index) == 2:
        return f"the entry in row {index[0] + 1}, column {index[1] + 1}"
    if len(index) == 1 and index[0] < len(_ORDINALS):
        return f"the {_ORDINALS[index[0]]} number"
    return f"the entry at index {list(map(int, index))}"


def entries(indices: Sequence[Sequence[Any]]) -> str:
    """Name several places in an array, or the first few.

    >>> entries([(0,), (2,)]), entries([(0, 3), (1, 3)])
    ('the first and third numbers', 'the entries at row 1, column 4 and row 2, column 4')
    """
    names = [entry(index) for index in indices]
    if len(names) == 1:
        return names[0]
    if all(name.endswith(" number") for name in names):
        return f"the {listed([name.split()[1] for name in names])} numbers"
    places = [name.split(maxsplit=3)[3] if " entry " in name else name for name in names]
    places = places[:4] + ["others"] * (len(places) > 4)
    return f"the entries at {'; '.join(places[:-1])} and {places[-1]}"


def name_reused(name: str, statement: str) -> str:
    """Say that a later statement has replaced an answer."""
    line = block(statement.partition("\n")[0])
    return f"The name `{name}` is set again later:{line}The last value counts: use another name."


def failure(report: Mapping[str, Any]) -> str:
    """Say how a student's code failed, from a report of `answers.describe_failure`."""
    what = {
        "time": "ran out of time",
        "output": "printed without end",
        "memory": "ran out of memory",
        "processes": "started too many processes",
        "exit": "tried to exit Python",
        "crash": "stopped Python",
        "size": "returned far too much",
        "syntax": f"is not valid Python ({code(report.get('error'))})",
    }.get(str(report.get("kind")), f"raised {code(report.get('error'))}")
    line = report.get("line")
    _, plainly = in_plain_words(report) or ("", "")
    if line:
        return f"{what} at this line:{block(str(line))}{plainly}"
    return f"{what}. {plainly}".rstrip()
