"""Verdicts as plain text, and as HTML that suits a light or a dark page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from kinbook.checking._reporting.verdicts import NEARLY_RIGHT, Marks, Verdict, points

# A mark beside the colour, and colours that are legible on white and on black.
_LOOKS = {
    "correct": ("✓", "Right", "46,160,67"),
    "partial": ("◐", "Partly right", "210,140,0"),
    "wrong": ("✗", "Not right yet", "225,75,70"),
    "error": ("!", "It raised an error", "225,75,70"),
    "timeout": ("!", "It ran out of time", "225,75,70"),
    "unanswered": ("○", "Not answered yet", "128,134,142"),
}
_BLUE = "56,132,220"
_CODE = "background:rgba(128,128,128,.15);color:inherit;border-radius:3px;font-size:.92em"
_CELL = "text-align:left;padding:.2em .9em .2em 0;background:none"
_SUMMARY = "cursor:pointer;display:list-item;font-weight:600;padding:.15em 0"
NO_TEX = "tex2jax_ignore mathjax_ignore"  # classes that keep a $ in a student's text as it is


@dataclass(frozen=True, repr=False)
class Display:
    """Something to show in a notebook or on a console."""

    text: str
    html: str

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return self.html


def markup(message: str) -> str:
    """Return a message as HTML. Nothing in it but `code`, ``` blocks and **bold** is markup."""
    html = []
    for index, part in enumerate(re.split(r"\n?```\n?", message)):
        if index % 2:
            # It wraps, since a block that scrolls is out of a keyboard's reach.
            style = f"{_CODE};margin:.4em 0;padding:.4em .6em;white-space:pre-wrap"
            html.append(f'<pre style="{style}">{escape(part)}</pre>')
            continue
        for place, piece in enumerate(escape(part).split("`")):
            if place % 2:
                html.append(f'<code style="{_CODE};padding:0 .25em">{piece}</code>')
            else:
                html.append(re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", piece).replace("\n", "<br>"))
    return "".join(html)


def as_text(message: str) -> str:
    """Return a message for a console: blocks are indented and bold is dropped."""
    parts = re.split(r"\n?```\n?", message)
    return "\n".join(
        "    " + part.replace("\n", "\n    ") if index % 2 else re.sub(r"\B\*\*|\*\*\B", "", part)
        for index, part in enumerate(parts)
        if part
    )


def box(body: str, kind: str, colour: str = _BLUE) -> str:
    """Return HTML in a tinted box. Its text keeps the page's own colour, and so its contrast."""
    style = (
        f"border-left:4px solid rgb({colour});background:rgba({colour},.1);border-radius:3px;"
        "padding:.5em .8em;margin:.2em 0;line-height:1.5;max-width:52em;overflow-wrap:anywhere"
    )
    return f'<div class="kinbook-{kind} {NO_TEX}" style="{style}">{body}</div>'


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a plain table of cells that are HTML already."""

    def row(tag: str, cells: Sequence[str]) -> str:
        html = "".join(f'<{tag} style="{_CELL}">{cell}</{tag}>' for cell in cells)
        return f'<tr style="background:none">{html}</tr>'

    body = "".join(row("td", cells) for cells in rows)
    style = "margin:.3em 0;font-size:inherit;color:inherit;table-layout:auto"
    return f'<table style="{style}"><thead>{row("th", headings)}</thead>{body}</table>'


def _look(verdict: Verdict) -> tuple[str, str, str]:
    if verdict.status == "partial" and verdict.message.startswith(NEARLY_RIGHT):
        return "≈", NEARLY_RIGHT.rstrip("."), _LOOKS["partial"][2]
    return ("?", "Could not be checked", _BLUE) if verdict.is_unjudged else _LOOKS[verdict.status]


def out_of(score: float, most: float) -> str:
    """Write a score as "2 of 3"."""
    return f"{points(score)} of {points(most)}"


def of_verdict(verdict: Verdict, hints: Sequence[str] = (), remark: str = "") -> Display:
    """Return one verdict, with a remark under it, and hints that open one at a time."""
    sign, words, colour = _look(verdict)
    heading = f"{words}, {out_of(verdict.score, verdict.max_score)}."
    message = verdict.message.removeprefix(f"{words}.").lstrip()  # the heading says that
    html = f"<b>{sign}</b> {markup(f'`{verdict.name}`')} <b>{heading}</b> {markup(message)}"
    html += f"<div>{markup(remark)}</div>" if remark else ""
    offer = f'For a hint, run `sheet.hint("{verdict.name}")`.' if hints else ""
    lines = [f"{verdict.name}: {heading}", as_text(message), as_text(remark), offer]
    return Display(
        "\n".join(filter(None, lines)), box(html + _folded(hints), verdict.status, colour)
    )


def _folded(hints: Sequence[str]) -> str:
    """Put each hint inside the one before. That needs no kernel and no script, so it is saved."""
    html = ""
    for number, hint in reversed(list(enumerate(hints, 1))):
        label = f'<summary style="{_SUMMARY}">Hint {number} of {len(hints)}</summary>'
        html = f'<details class="kinbook-hint">{label}<div>{markup(hint)}</div>{html}</details>'
    return html


def of_note(heading: str, message: str, kind: str = "note") -> Display:
    """Return a hint, or a student's numbers."""
    html = box(f"<b>{escape(heading)}</b> {markup(message)}", kind)
    return Display(f"{heading}\n{as_text(message)}", html)


def of_message(message: str, kind: str = "note") -> Display:
    """Return a message in a box. Its own words must say if it is a warning or a failure."""
    colour = {"warning": _LOOKS["partial"][2], "failure": _LOOKS["error"][2]}.get(kind, _BLUE)
    return Display(as_text(message), box(markup(message), kind, colour))


def of_marks(marks: Marks, title: str, footer: str = "") -> Display:
    """Return the score of each exercise, and the total."""
    total = f"{title}: {out_of(marks.score, marks.max_score)} points"
    width = max(len(verdict.name) for verdict in marks.verdicts)
    lines, rows = [total], []
    for verdict in marks.verdicts:
        sign, words, _ = _look(verdict)
        words += f": {verdict.mistake}" if verdict.mistake not in ("", words.lower()) else ""
        words += " (the checks are at fault)" if verdict.fault else ""
        score = out_of(verdict.score, verdict.max_score)
        lines.append(f"  {verdict.name:{width}}  {score:>9}  {words}")
        rows.append([markup(f"`{verdict.name}`"), score, f"<b>{sign}</b> {escape(words)}"])
    html = f"<b>{escape(total)}</b>{table(['Answer', 'Points', 'Verdict'], rows)}{markup(footer)}"
    colour = _LOOKS["correct"][2] if marks.score == marks.max_score else _BLUE
    text = "\n".join(filter(None, [*lines, as_text(footer)]))
    return Display(text, box(html, "summary", colour))
