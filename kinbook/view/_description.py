"""A panel in words, for someone who cannot see it.

Each drawing method leaves a `Mention` of what it drew. The description is the title, the author's
own words, the mentions kind by kind, and then the readouts, for as long as there is room.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from kinbook._values import Array
from kinbook.arms import Arm
from kinbook.view._primitives import speech
from kinbook.view._primitives.speech import counted, listed, spoken, spoken_runs

LONGEST = 700  # characters, which take under a minute to hear
MOST_DETAILED = 3  # of more things of one kind, only the labels are told
MOST_NAMED = 8
MOST_ENTRIES = 16  # a larger matrix or table is named, and not read out


class Mention(NamedTuple):
    """One thing drawn. Its `detail` is put into words only if there is room for it."""

    noun: str
    label: str
    detail: Callable[[], str] | None


def description(
    openings: Iterable[str], mentions: Sequence[Mention], readouts: Sequence[dict[str, Any]]
) -> str:
    """Return whole sentences, up to `LONGEST` characters of them."""
    text = ""
    for words in chain(openings, _things(mentions), map(_readout, readouts)):
        if not words:
            continue
        sentence = words if words[-1] in ".?!" else f"{words.rstrip(':')}."
        if len(text) + len(sentence) >= LONGEST:
            return text.lstrip() or sentence[: LONGEST - 1].rsplit(" ", 1)[0] + "…"
        text += f" {sentence}"
    return text.lstrip()


def posture(arm: Arm, q: Array, hand: Array, flat: bool) -> str:
    """Say which arm it is, how its joints stand and where its hand is."""
    values = [
        speech.degrees(value) if kind == "R" else f"a slide of {speech.number(round(value, 6))}"
        for kind, value in zip(arm.kinds, q.tolist(), strict=True)
    ]
    joints = listed(values)
    if "P" not in arm.kinds:
        joints = joints.replace(" degrees", "", arm.dof - 1)
    name = f"({spoken(arm.name)}) " if arm.name else ""
    return f"{name}with its joints at {joints}, and its hand at {speech.place(hand, flat)}"


def attitude(pose: Array) -> str:
    """Say how an aeroplane lies."""
    nose, fin = speech.direction(pose[:3, 0]), speech.direction(pose[:3, 2])
    return f"with its nose along {nose} and its fin along {fin}"


def _things(mentions: Sequence[Mention]) -> Iterator[str]:
    """A sentence for each kind of thing, in the order drawn, and one that counts the rest."""
    kinds: dict[str, list[Mention]] = {}
    for mention in mentions:
        kinds.setdefault(mention.noun, []).append(mention)
    rest = []
    for noun, group in kinds.items():
        few = len(group) <= MOST_DETAILED
        told = [each for each in group if each.label or (few and each.detail)]
        if len(told) <= MOST_DETAILED:
            yield from map(_thing, told)
        else:
            labels = [spoken(each.label) for each in told[:MOST_NAMED]]
            others = ["others"] * (len(told) > MOST_NAMED)
            yield f"{counted(len(told), noun)}: {'; '.join(labels + others)}"
        if len(told) < len(group):
            rest.append(counted(len(group) - len(told), noun))
    if rest:
        yield f"Unlabelled: {listed(rest)}"


def _thing(mention: Mention) -> str:
    noun, label, detail = mention
    name = f"{noun} “{spoken(label)}”" if label else counted(1, noun)
    return f"{name[0].upper()}{name[1:]} {detail() if detail else ''}".rstrip()


def _readout(readout: dict[str, Any]) -> str:
    if readout["kind"] == "note":
        return spoken_runs(readout.get("runs", ()))
    rows = readout["rows"]
    if readout["kind"] == "table":
        columns = listed([words for words in map(spoken_runs, readout["header"]) if words])
        name = f"A table of {columns}" if columns else "A table"
    else:
        name = f"Matrix {spoken_runs(readout['name']).rstrip(' =')}".rstrip()
    if sum(map(len, rows)) > MOST_ENTRIES:
        return f"{name}, with {counted(len(rows), 'row')}"
    return f"{name}, by rows: {'; '.join([', '.join(map(_entry, row)) for row in rows])}"


def _entry(cell: Any) -> str:
    """Numbers change at every move of a slider, so they skip the slow way of labels."""
    if len(cell) == 1 and "." in (text := cell[0][0]) and text.strip("−0123456789") == ".":
        return text.rstrip("0").rstrip(".").replace("−", "-")
    return spoken_runs(cell) or "blank"
