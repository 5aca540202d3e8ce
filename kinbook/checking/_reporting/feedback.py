"""Verdicts as plain text, and as HTML that suits a light or a dark page."""

import re
from dataclasses import dataclass
from html import escape

from kinbook.checking._reporting.verdicts import NOT_ANSWERED, Marks, Verdict, points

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
            style = f"{_CODE};margin:.4em 0;padding:.4em .6em;overflow-x:auto;white-space:pre"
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


def _box(colour: str, body: str, kind: str) -> str:
    style = (
        f"border-left:4px solid rgb({colour});background:rgba({colour},.1);border-radius:3px;"
        "padding:.5em .8em;margin:.2em 0;line-height:1.5;max-width:52em;overflow-wrap:anywhere"
    )
    return f'<div class="kinbook-{kind} tex2jax_ignore mathjax_ignore" style="{style}">{body}</div>'


def _look(verdict: Verdict) -> tuple[str, str, str]:
    return ("?", "Could not be checked", _BLUE) if verdict.is_unjudged else _LOOKS[verdict.status]


def _out_of(score: float, most: float) -> str:
    return f"{points(score)} of {points(most)}"


def of_verdict(verdict: Verdict, footer: str = "") -> Display:
    """Return one verdict, with a line under it."""
    sign, words, colour = _look(verdict)
    heading = f"{words}, {_out_of(verdict.score, verdict.max_score)}."
    message = verdict.message.removeprefix(NOT_ANSWERED).lstrip("\n")  # the heading says that
    html = f'<b style="color:rgb({colour})">{sign}</b> {markup(f"`{verdict.name}`")} '
    html += f"<b>{heading}</b> {markup(message)}"
    if footer:
        html += f'<div style="opacity:.75;font-size:.92em">{markup(footer)}</div>'
    text = "\n".join(filter(None, [f"{verdict.name}: {heading}", as_text(message), footer]))
    return Display(text, _box(colour, html, verdict.status))


def of_note(heading: str, message: str, kind: str = "note") -> Display:
    """Return a hint, or a student's numbers."""
    html = _box(_BLUE, f"<b>{escape(heading)}</b> {markup(message)}", kind)
    return Display(f"{heading}\n{as_text(message)}", html)


def of_message(message: str, kind: str = "note") -> Display:
    """Return a message in a box. Its own words must say if it is a warning or a failure."""
    colour = {"warning": _LOOKS["partial"][2], "failure": _LOOKS["error"][2]}.get(kind, _BLUE)
    return Display(as_text(message), _box(colour, markup(message), kind))


def of_marks(marks: Marks, title: str, footer: str = "") -> Display:
    """Return the score of each exercise, and the total."""
    total = f"{title}: {_out_of(marks.score, marks.max_score)} points"
    width = max(len(verdict.name) for verdict in marks.verdicts)
    lines, rows = [total], []
    for verdict in marks.verdicts:
        sign, words, colour = _look(verdict)
        words += f": {verdict.mistake}" if verdict.mistake else ""
        words += " (the checks are at fault)" if verdict.fault else ""
        score = _out_of(verdict.score, verdict.max_score)
        lines.append(f"  {verdict.name:{width}}  {score:>9}  {words}")
        mark = f'<b style="color:rgb({colour})">{sign}</b>'
        cells = [mark, markup(f"`{verdict.name}`"), score, escape(words)]
        cells = [f'<td style="{_CELL}">{cell}</td>' for cell in cells]
        rows.append(f'<tr style="background:none">{"".join(cells)}</tr>')
    style = "margin:.3em 0;font-size:inherit;color:inherit;table-layout:auto"
    html = f'<b>{escape(total)}</b><table style="{style}">{"".join(rows)}</table>{markup(footer)}'
    colour = _LOOKS["correct"][2] if marks.score == marks.max_score else _BLUE
    return Display("\n".join(filter(None, [*lines, footer])), _box(colour, html, "summary"))
