"""The report on a saved worksheet that is about to be handed in."""

from collections.abc import Sequence
from pathlib import Path

from kinbook.checking._reporting import feedback, wording
from kinbook.checking._reporting.verdicts import Marks


def of_saved_file(
    marks: Marks, title: str, path: Path, warnings: Sequence[str]
) -> feedback.Display:
    """Return the marks, the cells that failed, whose numbers were used, and the file to upload."""
    whose = f"the id {wording.code(marks.student_id)}" if marks.student_id else "a blank id"
    upload = feedback.of_message(
        f"**The file to upload is** {wording.code(path.name)}, in {wording.code(path.parent)}.\n"
        f"These are its marks as it was last saved, with the numbers for {whose}.",
        "upload",
    )
    alerts = [feedback.of_message(warning, "warning") for warning in warnings]
    errors = [feedback.of_message(note, "failure") for note in marks.notes]
    scores = feedback.of_marks(marks, title)
    told = [x for x in marks.verdicts if x.status != "unanswered" or x.fault]
    # A console is read from its last line up, and a page from its first line down.
    console = [*map(feedback.of_verdict, told), scores, *errors, *alerts, upload]
    faulted = [feedback.of_verdict(x) for x in told if x.status != "correct" or x.fault]
    html = "".join(part.html for part in [*alerts, upload, scores, *errors, *faulted])
    text = "\n\n".join(part.text for part in console)
    return feedback.Display(text, f'<div class="kinbook-hand-in">{html}</div>')
