"""A panel in words, for someone who cannot see it.

Each drawing method leaves a `Mention` of what it drew. The description is the title, the author's
own words, the mentions kind by kind, and then the readouts, as far as there is room.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm, Mechanism
from kinbook.view._primitives import speech
from kinbook.view._primitives.speech import counted, listed, spoken, spoken_runs

LONGEST = 800  # characters, which take about a minute to hear
LONGEST_SENTENCE = 390  # so that the first always fits, whatever is kept for the readouts
MOST_DETAILED = 4  # of more things of one kind, only the labels are told
MOST_NAMED = 8
MOST_ENTRIES = 30  # a six-joint DH table; anything larger is named, and not read out
BLANKS = ("", "·")  # a dot stands for an entry still to be found
_BLANKS_TO_THE_END = re.compile(r"(, blank){2,}(?=;|$)")


class Mention(NamedTuple):
    """One thing drawn. Its `detail` is put into words only if there is room for it."""

    noun: str
    label: str
    detail: Callable[[], str] | None


def description(
    openings: Iterable[str], mentions: Sequence[Mention], readouts: Sequence[dict[str, Any]]
) -> str:
    """Return sentences, up to `LONGEST` characters of them."""
    last = list(map(_readout, readouts))
    kept = len(_fitting(last, LONGEST // 2))  # a crowd of things must not push out the numbers
    first = _fitting(chain(openings, _things(mentions)), LONGEST - kept)
    return (first + _fitting(last, LONGEST - len(first))).lstrip()


def noun(thing: str, ghost: bool = False, dashed: bool = False) -> str:
    return "see-through " * bool(ghost) + "dashed " * bool(dashed) + thing


def handle_mention(shape: dict[str, Any]) -> Mention:
    """An explorer adds its targets' handles to a finished scene."""
    at, flat = np.array(shape["points"][0]), len(shape["handle"]) == 2
    return Mention("draggable handle", "", lambda: f"at {speech.place(at, flat)}")


def posture(arm: Arm | Mechanism, q: Array, hands: Array | dict[str, Array], flat: bool) -> str:
    """Say which arm it is, how its joints stand and where its hand is."""
    values = [
        speech.degrees(value) if kind == "R" else f"a slide of {speech.number(round(value, 6))}"
        for kind, value in zip(arm.kinds, q.tolist(), strict=True)
    ]
    joints = listed(values)
    if "P" not in arm.kinds:
        joints = joints.replace(" degrees", "", arm.dof - 1)
    name = f"({spoken(arm.name)}) " if arm.name else ""
    poses = hands if isinstance(hands, dict) else {"": hands}
    places = [
        f"its {side + ' ' if side else ''}hand at {speech.place(pose[:3, 3], flat)}"
        for side, pose in poses.items()
    ]
    return f"{name}with its joints at {joints}, and {listed(places)}"


def attitude(pose: Array) -> str:
    """Say how an aeroplane lies."""
    nose, fin = speech.direction(pose[:3, 0]), speech.direction(pose[:3, 2])
    return f"with its nose along {nose} and its fin along {fin}"


def _fitting(sentences: Iterable[str], room: int) -> str:
    """Those that fit, each after a space. One that is too long leaves room for a shorter."""
    text = ""
    for words in filter(None, sentences):
        sentence = words if words[-1] in ".?!" else f"{words.rstrip(':')}."
        if len(sentence) > LONGEST_SENTENCE:
            sentence = sentence[:LONGEST_SENTENCE].rsplit(" ", 1)[0] + "…"
        if len(text) + len(sentence) < room:
            text += f" {sentence}"
    return text


def _things(mentions: Sequence[Mention]) -> Iterator[str]:
    """A sentence for each kind of thing, in the order drawn, and one that counts the rest."""
    kinds: dict[str, list[Mention]] = {}
    for mention in mentions:
        kinds.setdefault(mention.noun, []).append(mention)
    rest = []
    for kind, group in kinds.items():
        few = len(group) <= MOST_DETAILED
        told = [each for each in group if each.label or (few and each.detail)]
        if len(told) > (1 if kind == "label" else MOST_DETAILED):
            labels = [spoken(each.label) for each in told[:MOST_NAMED]]
            others = ["and others"] * (len(told) > MOST_NAMED)
            yield f"{counted(len(told), kind)}: {'; '.join(labels + others)}"
        else:
            yield from map(_thing, told)
        if len(told) < len(group):
            rest.append(counted(len(group) - len(told), kind))
    if rest:
        yield f"Unlabelled: {listed(rest)}"


def _thing(mention: Mention) -> str:
    kind, label, detail = mention
    name = f"{kind} “{spoken(label)}”" if label else counted(1, kind)
    return f"{name[0].upper()}{name[1:]} {detail() if detail else ''}".rstrip()


def _readout(readout: dict[str, Any]) -> str:
    if readout["kind"] == "note":
        return spoken_runs(readout["runs"])
    rows = readout["rows"]
    entries = sum(map(len, rows))
    is_vector = readout["kind"] == "matrix" and entries == len(rows)
    if readout["kind"] == "table":
        columns = listed([words for words in map(spoken_runs, readout["header"]) if words])
        name = f"A table of {columns}" if columns else "A table"
    else:
        name = f"{'Vector' if is_vector else 'Matrix'} {spoken_runs(readout['name'])}".rstrip(" =")
    if not 0 < entries <= MOST_ENTRIES:
        return f"{name}, with {counted(len(rows), 'row')}"
    lines = [", ".join(map(_entry, row)) for row in rows]
    if is_vector or len(rows) == 1:
        return f"{name}: {', '.join(lines)}"
    return f"{name}, by rows: {_BLANKS_TO_THE_END.sub(', the rest blank', '; '.join(lines))}"


def _entry(cell: Any) -> str:
    text = cell[0][0] if cell else ""
    if len(cell) <= 1 and text in BLANKS:
        return "blank"
    # Numbers change at every move of a slider, so they skip the slow way of labels.
    if len(cell) == 1 and text.strip("−0123456789") == ".":
        return text.rstrip("0").rstrip(".").replace("−", "-")
    return spoken_runs(cell)
