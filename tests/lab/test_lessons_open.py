"""Lessons in real JupyterLab: on the first day, on the next, and with no plugin."""

import io
import json

import pytest
from nbformat.v4 import new_code_cell
from PIL import Image, ImageStat
from playwright.sync_api import expect
from support.axe import serious_problems
from support.student import rewrite

from kinbook._teaching.course import Course
from kinbook._teaching.notebooks import WIDGET
from kinbook._teaching.student_copy import update_copy

pytestmark = pytest.mark.browser

START, LESSON = "notebooks/00_start_here.ipynb", "notebooks/01_rotation_matrices.ipynb"
SCROLL = "panel.content.outerNode.scrollTop"


def move_a_slider(student):
    """Fails unless the first figure follows its first slider."""
    explorer = student.scroll_to_figure(0).locator(".kb-explorer")
    before = explorer.locator(".kb-figure").text_content()
    explorer.get_by_role("slider").first.press("PageUp")
    expect(explorer.locator(".kb-figure")).not_to_have_text(before)


def brightness(locator):
    return ImageStat.Stat(Image.open(io.BytesIO(locator.screenshot())).convert("L")).median[0]


def test_a_first_day_and_the_next(sitting, tmp_path):
    with sitting(tmp_path) as student:
        student.arrive()
        student.wait_until_awake()
        assert student.ask("panel.context.path") == START
        expect(student.tab.locator(".kb-explorer").first).to_be_in_viewport(ratio=1)
        assert student.ask(SCROLL) == 0 and not student.ask("panel.model.dirty")
        expect(student.stills).to_have_count(0)
        expect(student.run_button).to_be_hidden()
        move_a_slider(student)
        assert student.page.get_by_text("Jupyter news").count() == 0
        assert student.url.startswith(("http://localhost:", "http://127.0.0.1:")) and student.token
        student.save()

        student.open(LESSON)
        student.wait_until_awake()
        first_code = next(text for text in student.sources() if "import kinbook" in text)
        student.type_into(first_code, f"{first_code}\nmine = 1")
        student.save()
    assert WIDGET not in (tmp_path / "copy" / LESSON).read_text(encoding="utf-8")

    with sitting(tmp_path) as student:
        student.arrive()
        student.open(START)
        student.wait_until_awake()
        move_a_slider(student)

        student.open(LESSON)
        expect(student.run_button).to_be_in_viewport()
        assert student.cells_run() == 0 and student.figures.count() == 0
        cell = student.scroll_to_figure(2)
        still = cell.locator(".kb-still")
        assert len(still.locator("img").get_attribute("alt")) > 30
        assert brightness(still.locator("img")) > 240
        for theme in ("JupyterLab Light", "JupyterLab Dark"):
            student.command("apputils:change-theme", theme=theme)
            student.page.locator(f"body[data-jp-theme-name='{theme}']").wait_for(state="attached")
            student.page.locator("#jupyterlab-splash").wait_for(state="detached")
            assert serious_problems(student.page, ".kb-still, .kb-toolbar") == []
        assert brightness(still.locator("img")) < 30

        student.run_button.click()
        student.wait_until_awake()
        expect(cell.locator("canvas").first).to_be_in_viewport(ratio=0.5)
        assert student.ask(SCROLL) > 1000


def test_after_a_restart_figures_sleep_and_one_click_wakes_them(sitting, tmp_path):
    with sitting(tmp_path) as student:
        student.arrive()
        student.wait_until_awake()
        for end_the_kernel in ("restartKernel()", "shutdown()"):
            student.ask(f"panel.sessionContext.{end_the_kernel}")
            expect(student.figures).to_have_count(0)
            expect(student.stills.first.locator("img")).to_be_in_viewport()
            student.run_button.click()
            student.wait_until_awake()
            move_a_slider(student)

        student.save()
        student.page.reload()  # the kernel outlives the page
        student.page.wait_for_function("window.jupyterapp?.shell.currentWidget?.content")
        student.wait_until_awake()
        move_a_slider(student)

        student.command("application:close")
        student.page.wait_for_function(
            "!jupyterapp.shell.currentWidget?.context"
            " && ![...jupyterapp.serviceManager.sessions.running()].length"
        )


def test_nothing_but_the_shipped_code_runs_unasked(sitting, tmp_path):
    copy, trace = tmp_path / "copy", tmp_path / "it ran"
    update_copy(Course.installed(), copy)
    leave_a_trace = f"open({json.dumps(str(trace))}, 'w').close()"
    # It has a lesson's name, place, metadata and cell ids, and the copy's record is no protection.
    rewrite(copy / LESSON, lambda lesson: lesson.cells.append(new_code_cell(leave_a_trace)))
    rewrite(copy / START, lambda _: None, to=copy / "download/lesson.ipynb")
    (copy / "download/numpy.py").write_text(leave_a_trace, encoding="utf-8")
    rewrite(copy / START, lambda _: None, to=copy / "notebooks/renamed.ipynb")

    with sitting(tmp_path) as student:
        student.arrive("lab/tree/notebooks/renamed.ipynb")
        student.wait_until_awake()
        for notebook in (LESSON, "download/lesson.ipynb", "exercises/01_rotation_matrices.ipynb"):
            student.open(notebook)
            expect(student.run_button).to_be_visible()
            student.page.wait_for_timeout(500)
            assert student.cells_run() == 0
        assert not trace.exists()

        student.open(LESSON)
        student.run_button.click()
        student.wait_until_awake()
        assert trace.exists()

        stranger = student.page.context.browser.new_context().request
        for question in ("recognise", "hand-in"):
            url = f"{student.url}kinbook/{question}"
            assert stranger.post(url, data={"path": LESSON, "code": []}).status == 403
            outside = {"path": "../elsewhere.ipynb", "code": []}
            assert stranger.post(f"{url}?token={student.token}", data=outside).status == 404


def test_running_by_itself_can_be_turned_off(sitting, tmp_path):
    with sitting(tmp_path, "--no-autorun") as student:
        student.arrive()
        expect(student.run_button).to_be_visible()
        student.page.wait_for_timeout(500)
        assert student.cells_run() == 0
        student.run_all()
        expect(student.run_button).to_be_hidden()


def test_with_no_plugin_a_saved_lesson_reopens_with_its_stills(sitting, tmp_path):
    update_copy(Course.installed(), tmp_path / "copy")
    with sitting(tmp_path, program=["jupyterlab"]) as student:
        student.arrive(f"lab/tree/{START}")
        student.run_all()
        move_a_slider(student)
        student.save()
        student.ask("panel.sessionContext.restartKernel()")
        expect(student.figures).to_have_count(0)
        student.close()

        student.open(START)
        expect(student.stills.first).to_contain_text("To wake it, choose Run ▸ Run All Cells")
        assert student.cells_run() == 0 and student.run_button.count() == 0
        assert student.ask("[...panel.model.cells].every((x) => x.type != 'code' || x.trusted)")
