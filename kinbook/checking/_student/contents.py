"""The contents page: every chapter, the marks so far, and what to do next."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from kinbook.checking._reporting import feedback
from kinbook.checking._student.folder import copy_root
from kinbook.checking._student.progress import Chapter, chapters, progress
from kinbook.errors import KinbookError


def contents() -> feedback.Display:
    """Return the table of chapters for notebooks/contents.ipynb, with the marks last recorded.

    It runs no worksheet and no checks, so it is safe in a folder that came from anyone.
    """
    root = copy_root(Path.cwd())
    found = progress(root) if root else chapters(Path.cwd().parent) or chapters(Path.cwd())
    if not found:
        raise KinbookError("There are no chapters here. Run this in the course's notebooks folder.")
    return of_chapters(found)


def of_chapters(found: list[Chapter]) -> feedback.Display:
    """Return the table. Its links lead from the folder of the lessons."""
    advice = _advice(found)
    width = max(len(x.title) for x in found)
    lines = [f"{x.number:>3}  {x.title:{width}}  {_standing(x)}".rstrip() for x in found]
    rows = [
        [
            str(x.number),
            _link(x.title, x.lesson).html,
            _link(f"Worksheet {x.number}", x.worksheet).html if x.worksheet else "",
            escape(_standing(x)),
        ]
        for x in found
    ]
    html = feedback.box("<br>".join(x.html for x in advice), "next")
    html += feedback.table(["Chapter", "Lesson", "Worksheet", "Marks"], rows)
    text = "\n".join([*lines, "", *(x.text for x in advice)])
    return feedback.Display(text, f'<div class="kinbook-contents {feedback.NO_TEX}">{html}</div>')


def _link(words: str, file: str) -> feedback.Display:
    if not file:
        return feedback.Display(words, escape(words))
    style = "text-decoration:underline"  # so that it is not known by its colour alone
    html = f'<a href="../{quote(file, errors="replace")}" style="{style}">{escape(words)}</a>'
    return feedback.Display(f"{words} ({file})", html)


def _sentence(*parts: str | feedback.Display) -> feedback.Display:
    pieces = [_link(part, "") if isinstance(part, str) else part for part in parts]
    return feedback.Display("".join(x.text for x in pieces), "".join(x.html for x in pieces))


def _standing(chapter: Chapter) -> str:
    if chapter.problem:
        return "cannot be marked"
    if chapter.record is None:
        return "begun, not marked yet" if chapter.work else ""
    words = feedback.out_of(chapter.record.score, chapter.record.max_score)
    if not chapter.is_current:
        words += (
            ", but the saved file has changed since"
            if chapter.was_saved_later
            else ", but not saved"
        )
    if Path(chapter.worksheet).stem not in ("", chapter.stem):
        words += f" (in {Path(chapter.worksheet).name})"
    return f"{words} ✓" if chapter.is_done else words


def _advice(found: list[Chapter]) -> list[feedback.Display]:
    """Return the total, and what to do: mend, finish or go on."""
    records = [x.record for x in found if x.record]
    lines = []
    if records:
        score = feedback.out_of(sum(x.score for x in records), sum(x.max_score for x in records))
        count = "1 worksheet" if len(records) == 1 else f"{len(records)} worksheets"
        lines.append(_sentence(f"So far: {score} points, on {count}."))
    lines += [_sentence(f"Worksheet {x.number}: {x.problem}") for x in found if x.problem]
    lines += _next_steps([x for x in found if x.worksheet or x.is_begun] or found)
    if any(x.work and not (x.record and x.is_current) for x in found):
        lines.append(_sentence("To renew a worksheet's marks, run all of it and save it."))
    return lines


def _next_steps(found: list[Chapter]) -> list[feedback.Display]:
    """Go on from the furthest chapter begun, since a class does not wait for full marks."""
    furthest = max((i for i, x in enumerate(found) if x.is_begun), default=-1)
    latest, following = found[furthest], found[furthest + 1 : furthest + 2]
    steps: list[str | feedback.Display] = []
    if furthest >= 0 and not latest.is_done:
        steps += ["finish ", _link(f"worksheet {latest.number}", latest.worksheet)]
        steps += [", then " if following else ""]
    for x in following:
        steps += ["read ", _link(f"lesson {x.number}", x.lesson)] if x.lesson else []
        steps += [" and "] if x.lesson and x.worksheet else []
        steps += ["do ", _link(f"worksheet {x.number}", x.worksheet)] if x.worksheet else []
    lines = [_sentence("Next: ", *steps, ".")] if steps else []
    if behind := [str(x.number) for x in found[: max(furthest, 0)] if not x.is_done]:
        which = "worksheets" if len(behind) > 1 else "worksheet"
        lines.append(_sentence(f"There are still points to earn in {which} {', '.join(behind)}."))
    return lines or [_sentence("Every worksheet has full marks.")]
