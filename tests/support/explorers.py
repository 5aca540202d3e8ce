"""Every picture of a lesson, with each control moved to its ends."""

import ast
import json
from pathlib import Path

import jupytext
import matplotlib

from kinbook._teaching.course import Course
from kinbook.view._interactive.explorer import Explorer, model_of
from kinbook.view._interactive.model import quietly
from kinbook.view._panel import figure_of
from kinbook.view.editor import ArmEditor


def views_of(picture):
    """Yield (caption, figure or error) at the start, then with each dial at its ends.

    Choices and steps are taken at up to ten of their values.
    """
    model = model_of(picture)
    if model is None:
        yield "start", figure_of(picture)
        return
    start = model.start
    yield "start", model.redraw(start)
    for index, dial in enumerate(model.dials):
        for value in dial.spread(10 if dial.kind in ("step", "choice") else 2):
            if value != start[index]:
                name = dial.options[int(value)] if dial.options else f"{value:g}"
                setting = [*start[:index], value, *start[index + 1 :]]
                yield f"{dial.label} = {name}", model.redraw(setting)


def explorers_of_every_lesson():
    """Run each lesson in a namespace of its own, and return what ends a cell and has controls."""
    matplotlib.use("agg")
    course, last_values = Course.installed(), []
    for stem in course.stems:
        names = {"_keep": last_values.append, "display": print}
        for cell in jupytext.read(course.lesson(stem)).cells:
            if cell.cell_type == "code" and "raises-exception" not in cell.metadata.get("tags", []):
                *lines, last = ast.parse(cell.source).body or [ast.Pass()]
                ending = ast.unparse(last)
                ending = f"_keep(({ending}))" if isinstance(last, ast.Expr) else ending
                with quietly():
                    exec("\n".join([*map(ast.unparse, lines), ending]), names)
    return [value for value in last_values if isinstance(value, Explorer | ArmEditor)]


class Watch:
    """Made in a kernel before a lesson runs, this keeps every explorer that the lesson makes."""

    def __init__(self):
        self.explorers, make = [], Explorer.__init__

        def make_and_keep(explorer, *arguments):
            make(explorer, *arguments)
            self.explorers.append(explorer)

        Explorer.__init__ = make_and_keep

    def save_views(self, file):
        """Move them once the whole lesson has run, as a student does after Run All."""
        with quietly():
            views = [[repr(explorer), list(views_of(explorer))] for explorer in self.explorers[:]]
        Path(file).write_text(json.dumps(views), encoding="utf-8")
