"""The id, hints and handing in, in a real kernel behind a stand-in for the notebook's editor."""

import json

import pytest
from jupyter_client.manager import start_new_kernel
from support.worksheets import (
    ANSWERS,
    AREA,
    GIVEN,
    HYPOTENUSE,
    STUBS,
    notebook,
    set_up,
    write_course,
)

from kinbook.checking._runner import notebooks
from kinbook.checking._student.identity import ID_FILE, remembered_id
from kinbook.checking._student.progress import progress
from kinbook.checking._student.record import has_marks

BLANK = set_up("")


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IPYTHONDIR", str(tmp_path_factory.mktemp("ipython")))
        manager, client = start_new_kernel()
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


class Editor:
    """Runs cells as JupyterLab does, and takes a cell's new text only if the cell succeeded."""

    def __init__(self, client, root):
        self.client, self.root = client, root
        self.path = root / "exercises" / "01_triangles.ipynb"

    def open(self, *cells):
        self.save(*cells)
        self.run(
            f"import os; os.chdir({str(self.path.parent)!r})\n"
            f"os.environ['JPY_SESSION_NAME'] = {str(self.path)!r}; get_ipython().reset()"
        )

    def save(self, *cells):
        self.path.write_bytes(notebook(*cells))

    def run(self, cell, names_its_cells=True):
        """Return what the cell shows. `self.cell` is then its text, and `self.html` its page."""
        content = {"code": cell, "silent": False, "store_history": True, "stop_on_error": False}
        metadata = {"cellId": "a"} if names_its_cells else {}
        request = self.client.session.msg("execute_request", content, metadata=metadata)
        self.client.shell_channel.send(request)
        shown, self.html = [], ""
        while True:
            message = self.client.get_iopub_msg(timeout=180)
            if message["parent_header"].get("msg_id") != request["msg_id"]:
                continue
            content = message["content"]
            if content.get("execution_state") == "idle":
                break
            shown += [content.get("data", {}).get("text/plain", ""), *content.get("traceback", [])]
            self.html += content.get("data", {}).get("text/html", "")
        while (reply := self.client.get_shell_msg(timeout=180))["msg_type"] != "execute_reply":
            pass
        self.succeeded, self.cell = reply["content"]["status"] == "ok", cell
        for payload in reply["content"]["payload"] if self.succeeded else []:
            self.cell = payload["text"]
        return "\n".join(filter(None, shown))


@pytest.fixture
def editor(kernel, tmp_path):
    (write_course(tmp_path) / "solutions" / "01_triangles.ipynb").unlink()  # now a hand-out
    editor = Editor(kernel, tmp_path)
    editor.open(BLANK, *STUBS)
    return editor


def remember(editor, student_id):
    (editor.root / ID_FILE).write_text(student_id, encoding="utf-8")


@pytest.mark.parametrize("student_id", ["s1024", 'Zoë "O\'Neil\\" <b>'])
def test_the_first_id_typed_is_written_into_the_next_worksheet(editor, student_id):
    assert ID_FILE in editor.run(set_up(student_id, "02_squares"))
    editor.open(BLANK, *STUBS)
    assert "is now in this cell" in editor.run(BLANK)
    assert "<b>`" not in editor.html and " <b></code>" not in editor.html
    assert notebooks.read(notebook(editor.cell), "a.ipynb").student_id == student_id
    assert f"Your numbers, {student_id}:" in editor.run(GIVEN)


def test_with_no_id_each_personal_problem_says_so_before_any_work(editor):
    for cell in (BLANK, GIVEN, "area = ...\nsheet.check('area')"):
        assert "No student id yet" in editor.run(cell)
    assert "No student id" not in editor.run("sheet.check('longest')")
    assert not has_marks(editor.root)
    (editor.root / ID_FILE).write_bytes("Zoë".encode("cp1252"))
    assert "saved as UTF-8" in editor.run(BLANK)


def test_another_id_wins_and_both_can_be_corrected(editor):
    remember(editor, "ada")
    told = editor.run(set_up("bo"))
    assert all(word in told for word in ("`ada`", "`bo`", ID_FILE))
    assert (editor.run("sheet.student_id"), remembered_id(editor.root)) == ("'bo'", "ada")
    assert editor.run(set_up(" ADA ")) == ""


@pytest.mark.parametrize("work", ["saved", "renamed", "only run"])
def test_work_under_a_blank_id_keeps_its_numbers(editor, work):
    if work == "only run":
        for cell in (BLANK, GIVEN, AREA):
            editor.run(cell)
    else:
        editor.save(BLANK, *ANSWERS)
    if work == "renamed":
        editor.path.rename(editor.path.with_name("mine.ipynb"))
    remember(editor, "ada")
    assert "keeps its blank id" in editor.run(BLANK)
    assert (editor.cell, editor.run("sheet.student_id")) == (BLANK, "''")


@pytest.mark.parametrize("hindrance", ["the cell fails", "no editor", "no id argument"])
def test_an_id_that_cannot_get_into_the_cell_is_not_used(editor, hindrance):
    remember(editor, "ada")
    cell = {
        "the cell fails": BLANK + "\n1 / 0",
        "no id argument": BLANK.replace(", student_id=''", ""),
    }.get(hindrance, BLANK)
    told = editor.run(cell, names_its_cells=hindrance != "no editor")
    assert (told == "") == (hindrance == "no id argument")
    assert (editor.cell, editor.run("sheet.student_id")) == (cell, "''")


def test_nothing_is_stored_in_a_courses_sources(editor):
    write_course(editor.root)
    before = set(editor.root.rglob("*"))
    for cell in (set_up("ada"), *ANSWERS, "sheet.summary()"):
        editor.run(cell)
    assert set(editor.root.rglob("*")) == before


def test_givens_are_shown_by_the_name_that_holds_them(editor):
    editor.run(set_up("ada"))
    assert 'sheet.given("area").base = ' in editor.run("sheet.given('area')")
    assert "    sides.base = " in editor.run("sides = sheet.given('area')\nsides")
    assert "    sides.base = " in editor.run("sides")


def test_a_slip_in_a_call_gets_help_and_no_traceback(editor):
    editor.run(set_up("ada"))
    for call in ('hint("name")', "hint()", 'check("name")', "check()", "check(3.0)"):
        assert f'`sheet.{call.split("(")[0]}("longest")`' in editor.run(f"sheet.{call}")
        assert editor.succeeded
    assert "no drawing" in editor.run("sheet.show('area')")
    assert "longest: Right" in editor.run("area = longest = 'c'\nsheet.check(longest)")
    assert editor.run('sheet.given("name")').endswith('worksheet: `sheet.given("area")`.')
    assert "changes nothing" in editor.run("sheet.student_id = 'bo'")
    assert editor.run("sheet.student_id") == "'ada'"


def test_handing_in_marks_the_saved_file_and_says_what_it_lacks(editor):
    cells = [set_up("ada"), "x = 1 / 0", *ANSWERS, "sheet.hand_in()"]
    editor.open(cells[0], *STUBS)
    for cell in cells[:-1]:
        editor.run(cell)
    told = editor.run("sheet.hand_in()")
    assert "0 of 4 points" in told and "last ran for `hypotenuse`, `area`, `longest`" in told

    editor.path.with_name("Ada's.ipynb").write_bytes(notebook(*cells))  # Save As
    told = editor.run("sheet.hand_in()")
    assert "4 of 4 points" in told and "x = 1 / 0" in told and "last ran" not in told
    assert "upload is `Ada's.ipynb`" in told and "the id `ada`" in told

    for path in editor.path.parent.glob("*.ipynb"):
        path.unlink()
    assert "cannot find" in editor.run("sheet.hand_in()")


def test_the_record_follows_the_work(editor):
    def standing():
        chapter = progress(editor.root)[0]
        return chapter.record.score, chapter.is_current

    for cell in (set_up("ada"), HYPOTENUSE):
        editor.run(cell)
    assert standing() == (2, False)
    editor.save(set_up("ada"), HYPOTENUSE, *STUBS[1:])
    assert standing() == (2, True)

    editor.open(set_up("ada"), HYPOTENUSE, *STUBS[1:])  # on the next day, not every cell is run
    for cell in (set_up("ada"), GIVEN, AREA, "sheet.summary()"):
        editor.run(cell)
    editor.save(set_up("ada"), HYPOTENUSE, GIVEN, AREA)
    assert standing() == (3, True)
    editor.save(set_up("ada"), HYPOTENUSE.replace("+", "-"), GIVEN, AREA)
    assert standing() == (3, False)
    assert (
        json.loads((editor.root / ".kinbook-marks/01_triangles.json").read_bytes())["format"] == 1
    )
