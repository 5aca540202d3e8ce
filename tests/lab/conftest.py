"""A student at a 1366x768 laptop, with JupyterLab's settings as they come."""

import contextlib

import pytest
from support.browser import open_page
from support.lab import serve
from support.student import Student


@pytest.fixture(scope="module")
def sitting(chromium):
    """Return a way to start a server and a browser, in a folder that holds copy/ and home/."""

    @contextlib.contextmanager
    def sit(folder, *flags, program=("kinbook", "lab")):
        command = [*program, str(folder / "copy")]
        with (
            serve(command, folder / "home", flags) as address,
            open_page(chromium, 1366, 768) as page,
        ):
            student = Student(page, *address)
            yield student
            assert not student.saw_a_dead_widget

    return sit
