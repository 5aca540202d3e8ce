import nbformat
import pytest

from kinbook import cli
from kinbook._commands import lab
from kinbook._teaching.course import Course
from kinbook._teaching.student_copy import update_copy
from kinbook.checking._student.folder import COPY_MARKER


def publish(root, name, text):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
    notebook.metadata.jupytext = {"formats": "ipynb,py:percent"}
    (root / name).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, root / name)


def test_an_upgrade_adds_and_renews_but_keeps_what_the_student_changed(tmp_path):
    course, copy = Course(tmp_path / "course"), tmp_path / "copy"
    lesson, worksheet = "notebooks/01_a.ipynb", "exercises/01_a.ipynb"
    for name in (lesson, worksheet, "solutions/01_a.ipynb"):
        publish(course.root, name, "first edition")
    assert update_copy(course, copy).added == [lesson, worksheet]
    assert "jupytext" not in (copy / lesson).read_text()

    (copy / worksheet).write_text("my work")
    assert update_copy(course, copy).kept == []  # there is no newer edition to speak of
    for name in (lesson, worksheet, "notebooks/02_b.ipynb"):
        publish(course.root, name, "second edition")
    report = update_copy(course, copy)
    assert (report.added, report.updated) == (["notebooks/02_b.ipynb"], [lesson])
    assert report.kept == [worksheet]
    assert "second edition" in (copy / lesson).read_text()

    (copy / COPY_MARKER).write_text("damaged")
    update_copy(course, copy)
    assert (copy / worksheet).read_text() == "my work"


@pytest.mark.parametrize(
    ("change", "is_work"),
    [
        (lambda cells: cells[0].metadata.update(scrolled=True), False),
        (lambda cells: cells.append(nbformat.v4.new_code_cell("")), False),  # from Shift+Enter
        (lambda cells: cells.append(nbformat.v4.new_raw_cell("a thought")), True),
        (lambda cells: cells[0].update(source="first edition, with a note"), True),
        (lambda cells: cells.clear(), True),
    ],
)
def test_a_notebook_that_was_only_run_and_saved_is_renewed(tmp_path, change, is_work):
    course, copy, lesson = Course(tmp_path / "course"), tmp_path / "copy", "notebooks/01_a.ipynb"
    publish(course.root, lesson, "first edition")
    update_copy(course, copy)
    notebook = nbformat.read(copy / lesson, as_version=4)
    change(notebook.cells)
    nbformat.write(notebook, copy / lesson)
    saved = (copy / lesson).read_bytes()
    update_copy(course, copy)
    assert (copy / lesson).read_bytes() == saved

    publish(course.root, lesson, "second edition")
    report = update_copy(course, copy)
    assert (report.kept, report.updated) == (([lesson], []) if is_work else ([], [lesson]))
    assert ((copy / lesson).read_bytes() == saved) == is_work


@pytest.mark.parametrize(
    ("words", "folder", "flags"),
    [
        ("", None, ""),
        ("mine --port 8890", "mine", "--port 8890"),
        ("--port 8890", None, "--port 8890"),
        ("--port 8890 mine", "mine", "--port 8890"),
        ("--no-autorun mine --port=1", "mine", "--port=1"),
        ("--no-browser mine --port=1", "mine", "--no-browser --port=1"),
    ],
)
def test_other_flags_go_to_jupyterlab(words, folder, flags):
    args = cli._parse(["lab", *words.split()])
    assert (args.folder and str(args.folder), args.jupyter_flags) == (folder, flags.split())


def test_the_token_and_the_address_are_left_alone(tmp_path):
    publish(tmp_path, "notebooks/00_start.ipynb", "hello")
    flags = " ".join(lab.jupyter_flags(tmp_path, []))
    assert "/lab/tree/notebooks/00_start.ipynb" in flags
    assert ".token" not in flags and "--ip" not in flags


def test_a_file_is_no_folder(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert cli.main(["lab", str(tmp_path / "notes")]) == 1
    assert "is a file" in capsys.readouterr().err
