import json

import pytest
from support.axe import serious_problems
from support.lab import open_lab

from kinbook._teaching.course import Course
from kinbook._teaching.student_copy import unpaired, update_copy
from kinbook.checking._student.identity import ID_FILE

WRONG = """\
def rpy_from_matrix(R):
    return np.arctan(R[2, 1] / R[2, 2]), -np.arcsin(R[2, 0]), np.arctan(R[1, 0] / R[0, 0])
sheet.check("rpy_from_matrix")"""
RIGHT = """\
def rpy_from_matrix(R):
    yaw = np.arctan2(R[1, 0], R[0, 0])
    rest = kb.rot_z(-yaw) @ R
    return np.arctan2(-rest[1, 2], rest[1, 1]), np.arctan2(-rest[2, 0], rest[0, 0]), yaw
sheet.check("rpy_from_matrix")"""


@pytest.mark.browser
def test_a_wrong_answer_is_named_and_drawn_and_a_right_one_passes(tmp_path, chromium):
    blank = unpaired(Course.installed().worksheet("03_euler_angles"))
    (tmp_path / "sheet.ipynb").write_bytes(blank)
    sources = ["".join(cell["source"]) for cell in json.loads(blank)["cells"]]
    answer = next(i for i, source in enumerate(sources) if "def rpy_from_matrix" in source)
    with open_lab(tmp_path, chromium) as lab:
        output = lab.output(answer)
        lab.open("sheet.ipynb")
        lab.run_all()
        assert "Not answered yet" in output.locator(".kinbook-unanswered").inner_text()

        lab.run_cell(answer, WRONG)
        assert "opposite quadrants" in output.locator(".kinbook-partial").inner_text()
        output.locator("canvas").first.wait_for()

        lab.run_cell(answer, RIGHT.replace("(-yaw) @ R", "(-yaw) * R"))
        assert "line 3 of rpy_from_matrix" in output.locator(".kinbook-wrong").inner_text()

        lab.run_cell(answer, RIGHT.replace("yaw = np", "yaw = 1 / 0 + np"))
        assert "yaw = 1 / 0" in output.locator(".kinbook-error").inner_text()

        lab.run_cell(answer, 'sheet.hint("rpy_from_matrix")')
        assert "Hint 1 of 3" in output.locator(".kinbook-hint").inner_text()

        lab.run_cell(answer, RIGHT)
        assert "Right, 3 of 3" in output.locator(".kinbook-correct").inner_text()
        lab.run_cell(sources.index("sheet.summary()"))
        assert "3 of 10 points" in lab.page.locator(".kinbook-summary").inner_text()


def source_of(lab, index):
    cell = f"jupyterapp.shell.currentWidget.content.model.cells.get({index})"
    return lab.page.evaluate(f"{cell}.sharedModel.getSource()")


def problems_in_both_themes(lab):
    problems = []
    for theme in ("Dark", "Light"):
        lab.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        lab.page.locator(f"body[data-jp-theme-name='JupyterLab {theme}']").wait_for(
            state="attached"
        )
        lab.page.locator("#jupyterlab-splash").wait_for(state="detached")
        problems += serious_problems(lab.page, ".jp-RenderedHTML > [class^=kinbook-]")
    return problems


@pytest.mark.browser
def test_from_the_id_to_handing_in_and_the_contents_page(tmp_path, chromium):
    update_copy(Course.installed(), tmp_path)
    (tmp_path / ID_FILE).write_text("s1024", encoding="utf-8")
    name = "exercises/07_standard_dh.ipynb"
    sources = ["".join(x["source"]) for x in json.loads((tmp_path / name).read_bytes())["cells"]]
    choice = next(i for i, source in enumerate(sources) if source.startswith("wrong_column"))
    with open_lab(tmp_path, chromium, height=4000) as lab:
        lab.open(name)
        lab.run_all()
        assert 'student_id="s1024"' in source_of(lab, 1)
        assert "marked.longer = " in lab.page.locator(".kinbook-given").first.inner_text()

        lab.run_cell(choice, 'wrong_column = 4\nsheet.check("wrong_column")\n1 / 0')
        lab.command("docmanager:save")
        lab.run_cell(sources.index("sheet.summary()"), "sheet.hand_in()")
        report = lab.page.locator(".kinbook-hand-in").inner_text()
        for words in ("1 of 14 points", "1 / 0", "07_standard_dh.ipynb", "s1024"):
            assert words in report
        assert "last ran" not in report
        assert problems_in_both_themes(lab) == []

        # The outputs of a changed file are untrusted, and pass through the sanitiser.
        saved = json.loads((tmp_path / name).read_bytes())
        saved["metadata"]["title"] = "changed since it was signed"
        (tmp_path / "shared.ipynb").write_text(json.dumps(saved), encoding="utf-8")
        lab.open("shared.ipynb")
        assert not lab.page.evaluate(
            "[...jupyterapp.shell.currentWidget.model.cells].filter(x => x.type == 'code')"
            ".every(x => x.trusted)"
        )
        verdict = lab.page.locator(".kinbook-unanswered").first
        folded = verdict.inner_text()
        assert "Hint 1 of" in folded and "Hint 2" not in folded
        verdict.get_by_text("Hint 1 of").click()
        assert "Hint 2 of" in verdict.inner_text() and "Hint 3" not in verdict.inner_text()

        lab.open("notebooks/contents.ipynb")
        lab.run_all()
        assert "1 of 14" in lab.page.locator(".kinbook-contents table").inner_text()
        assert problems_in_both_themes(lab) == []
        lab.page.locator(".kinbook-next").get_by_text("lesson 8").click()
        lab.page.wait_for_function(
            "jupyterapp.shell.currentWidget.context?.path == 'notebooks/08_modified_dh.ipynb'"
        )
