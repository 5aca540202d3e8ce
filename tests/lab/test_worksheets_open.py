"""Worksheets in real JupyterLab: from the id to the upload, and in a released copy."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_output
from playwright.sync_api import expect
from support.axe import serious_problems
from support.student import rewrite

from kinbook._commands.lab import jupyter_flags
from kinbook._teaching.notebooks import WIDGET
from kinbook.cli import main
from kinbook.view import Scene

pytestmark = pytest.mark.browser

RELEASED_COPY = Path(__file__).parents[1] / "release" / "v1" / "copy"
FIRST, SECOND = "exercises/07_standard_dh.ipynb", "exercises/13_planar_ik.ipynb"
CONTENTS = "notebooks/contents.ipynb"
ID = 'Zoë "7"\\'


def marked(path, capsys):
    assert main(["check", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_from_the_id_to_the_upload(sitting, tmp_path, capsys):
    with sitting(tmp_path) as student:
        page, dialog = student.page, student.page.get_by_role("dialog")
        student.arrive("lab/tree/notebooks/07_standard_dh.ipynb")
        student.open(CONTENTS)
        student.wait_until_awake()
        student.open(FIRST)
        for kind in ("Lesson", "Worksheet"):
            expect(page.get_by_role("tab", name=f"{kind} 07_standard_dh.ipynb")).to_be_visible()

        student.type_into("def link_transform", "link_transform = misspelt")
        student.type_into("wrong_column = ...", "wrong_column = 4")
        student.run_button.click()
        dialog.get_by_role("textbox").fill(ID)
        dialog.get_by_role("button", name="Start").click()
        student.wait_until_awake()
        assert student.ask("panel.content.outerNode.scrollTop") == 0
        expect(student.tab.locator(".kinbook-summary")).to_contain_text("1 of")  # past the error

        student.tab.get_by_role("button", name="Hand in").click()
        for words in ("07_standard_dh.ipynb", "misspelt", ID):
            expect(dialog).to_contain_text(words)
        assert serious_problems(page, ".kb-report") == []
        with page.expect_download() as download:
            dialog.get_by_role("button", name="Download").click()
        download.value.save_as(upload := tmp_path / download.value.suggested_filename)

        student.open(CONTENTS)  # its tab has been open all along
        expect(student.tab.get_by_role("row", name="Standard DH")).to_contain_text("1 of 14")

        student.open(SECOND)
        student.run_button.click()  # a dialog would stop the run
        student.wait_until_awake()
        student.save()
    marks = marked(upload, capsys)
    assert (marks["student_id"], marks["score"]) == (ID, 1)
    assert marked(tmp_path / "copy" / SECOND, capsys)["student_id"] == ID
    assert f"/lab/tree/{CONTENTS}" in " ".join(jupyter_flags(tmp_path / "copy", []))


def test_a_copy_from_the_first_release_opens_whole(sitting, tmp_path, capsys):
    copy = shutil.copytree(RELEASED_COPY, tmp_path / "copy")
    only_run = copy / "exercises" / "11_closed_chains_and_trees.ipynb"

    def as_the_release_saved_it(notebook):
        cell = next(x for x in notebook.cells if x.cell_type == "code")
        cell.source = cell.source.replace('student_id="bo"', 'student_id=""')
        bundle = Scene().point([1, 0, 0])._repr_mimebundle_()
        png = bundle["text/html"].partition("base64,")[2].partition('"')[0]
        cell.outputs = [new_output("display_data", {"image/png": png, WIDGET: bundle[WIDGET]})]

    for path in (copy / FIRST, only_run):
        rewrite(path, as_the_release_saved_it)
    (copy / "student-id.txt").write_text("given since", encoding="utf-8")
    work, before = (copy / FIRST).read_bytes(), marked(copy / FIRST, capsys)
    data = tmp_path / "home" / "JUPYTER_DATA_DIR"
    data.mkdir(parents=True)
    # Only in a notebook that its owner has run and saved does JupyterLab look for widgets.
    nbformat.sign.NotebookNotary(data_dir=str(data)).sign(nbformat.read(copy / FIRST, as_version=4))

    with sitting(tmp_path) as student:
        student.arrive("lab/tree/notebooks/00_start_here.ipynb")
        student.wait_until_awake()
        assert (copy / FIRST).read_bytes() == work
        assert "contents.ipynb" in only_run.read_text(encoding="utf-8")  # the newer edition

        student.open(FIRST)
        expect(student.stills.locator("img")).to_be_visible()
        assert student.cells_run() == 0
        assert student.ask("[...panel.model.cells].every((x) => x.type != 'code' || x.trusted)")
        student.run_button.click()
        student.wait_until_awake()
        student.save()
    assert marked(copy / FIRST, capsys) == before and before["score"] > 0
