"""Drive a real JupyterLab in Chromium.

with open_lab(folder, chromium) as lab:
    lab.open("lesson.ipynb")
    lab.run_all()
    lab.cell(2).locator("canvas").screenshot()
"""

import contextlib
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from support.browser import open_page

PATIENCE = 180  # seconds; generous, for a loaded machine

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # every cell is in the page
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


class Lab:
    def __init__(self, page, url, token):
        self.page, self.url, self.token = page, url, token
        page.set_default_timeout(PATIENCE * 1000)

    def open(self, notebook):
        """Open a notebook alone in the window, and wait for its kernel."""
        self.page.goto(f"{self.url}doc/tree/{notebook}?token={self.token}&reset")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
            " === 'idle'"
        )
        self.page.evaluate("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft())")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def command(self, name, **arguments):
        """Run one of JupyterLab's commands to its end."""
        self.page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }",
            [name, arguments],
        )

    def run_all(self):
        self.command("notebook:run-all-cells")

    def run_cell(self, index, source=None):
        """Run a cell, first replacing its text if `source` is given."""
        self.page.evaluate(
            """([index, source]) => {
                const notebook = jupyterapp.shell.currentWidget.content;
                notebook.deselectAll();
                notebook.activeCellIndex = index;
                if (source !== null) notebook.activeCell.model.sharedModel.setSource(source);
            }""",
            [index, source],
        )
        self.command("notebook:run-cell")

    def cell(self, index):
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def output(self, index):
        return self.cell(index).locator(".jp-Cell-outputArea")


@contextlib.contextmanager
def serve(program, home, flags=()):
    """Run a Jupyter server with all its settings in `home`, and yield its address and token."""
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR",
             "JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR")  # fmt: skip
    with socket.create_server(("127.0.0.1", 0)) as free:  # an older server reports port 0 as 0
        port = free.getsockname()[1]
    command = [sys.executable, "-m", *program, "--no-browser", "--allow-root", f"--port={port}"]
    command += ["--expose-app-in-browser", *flags]
    # Neither changes the page. One asks the network for extensions, the other hunts for programs.
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--ServerApp.jpserver_extensions=jupyter_lsp=False"]
    home.mkdir(exist_ok=True)
    for stale in (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*"):
        stale.unlink()
    with (home / "log").open("wb") as log:
        environment = os.environ | {name: str(home / name) for name in names}
        server = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        yield _address(server, home)
    finally:
        _stop(server)


@contextlib.contextmanager
def open_lab(folder, chromium, width=1100, height=900):
    """Serve `folder` in plain JupyterLab, with SETTINGS and no plugin, and yield a Lab."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        home = Path(scratch)
        for name, settings in SETTINGS.items():
            file = home / "JUPYTERLAB_SETTINGS_DIR" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(settings), encoding="utf-8")
        with (
            serve(["jupyterlab"], home, [f"--ServerApp.root_dir={folder}"]) as address,
            open_page(chromium, width, height) as page,
        ):
            yield Lab(page, *address)


def _address(server, home):
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        for file in (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json"):
            with contextlib.suppress(ValueError):  # it may be half written
                details = json.loads(file.read_text(encoding="utf-8"))
                return details["url"], details["token"]
        time.sleep(0.1)
    log = (home / "log").read_text(encoding="utf-8", errors="replace")
    raise RuntimeError(f"JupyterLab did not start:\n{log}")


def _stop(server):
    """End the server and the kernels that it started."""
    if server.poll() is None:
        for process in [*psutil.Process(server.pid).children(recursive=True), server]:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
    server.wait()
