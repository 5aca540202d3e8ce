"""The editable table and its upload button, in real JupyterLab."""

import nbformat
import pytest
from playwright.sync_api import expect
from support.arm_files import chain, robot
from support.axe import serious_problems
from support.lab import open_lab

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

TABLE = "standard DH\na, alpha, d, theta\n2, 0, 0, q1\n1, 0, 0, q2"
CELLS = [f"from kinbook.view.editor import edit_arm\nmine = edit_arm({TABLE!r})\nmine", ""]


def test_the_arm_follows_typing_and_uploads(chromium, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "editor.ipynb")
    two_arms = robot(*chain("base", "l1", "l2", "l3"), *chain("base", "r1", "r2", "r3"))

    with open_lab(tmp_path, chromium) as lab:
        lab.open("editor.ipynb")
        lab.run_cell(0)
        editor = lab.output(0)
        text = editor.get_by_role("textbox", name="DH table")

        def upload(name, content):
            with lab.page.expect_file_chooser() as chooser:
                editor.get_by_role("button", name="Upload").click()
            (tmp_path / name).write_text(content, encoding="utf-8")
            chooser.value.set_files(tmp_path / name)

        expect(editor).to_contain_text("Tool at (3, 0, 0)")
        text.fill(TABLE.replace("2, 0", "2.5, 0"))
        expect(editor).to_contain_text("Tool at (3.5, 0, 0)")
        text.fill(TABLE.replace("2, 0", "<u>2, 0"))
        expect(editor).to_contain_text("Row 3, column 1 ('a') has '<u>2'")
        expect(editor).to_contain_text("Tool at (3.5, 0, 0)")

        assert serious_problems(lab.page, ".kb-editor") == []

        upload("two.urdf", two_arms)
        expect(editor).to_contain_text("The tips: 'l3', 'r3'")
        editor.get_by_label("Tip link").fill("r3")
        editor.get_by_label("Tip link").press("Enter")
        expect(editor).to_contain_text("Tool at (0.3, 0, 0.6) metres")
        assert "q3" in text.input_value()

        upload("plain.csv", "a,alpha,d,theta\n7,0,0,q1\n")
        expect(editor).to_contain_text("standard or modified")
        editor.get_by_label("Convention").select_option("standard")
        expect(editor).to_contain_text("Tool at (7, 0, 0)")
        lab.run_cell(1, "mine.arm.kinds")
        expect(lab.output(1)).to_contain_text("'R'")
        assert editor.locator("canvas").count() == 1
        expect(editor.get_by_role("slider", name="theta 1, degrees")).to_be_visible()

        lab.command("apputils:change-theme", theme="JupyterLab Dark")
        text.fill("nonsense")
        expect(editor).to_contain_text("the last table that could be read")
        lab.page.locator("#jupyterlab-splash").wait_for(state="detached")
        assert serious_problems(lab.page, ".kb-editor") == []
