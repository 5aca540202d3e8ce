"""JupyterLab as a student meets it: tabs, buttons and scrolling, with no setting changed."""

import json

import nbformat
from playwright.sync_api import expect
from support.lab import PATIENCE, Lab

# Even one that is shown for a single frame counts.
WATCH_FOR_DEAD_WIDGETS = """new MutationObserver((changes) => {
    const nodes = changes.flatMap((change) => [...change.addedNodes]);
    if (nodes.some((node) => node.data?.includes("Error displaying widget"))) sawDeadWidget();
}).observe(document, { childList: true, subtree: true });"""

PANEL = "jupyterapp.shell.currentWidget"


class Student(Lab):
    def __init__(self, page, url, token):
        super().__init__(page, url, token)
        expect.set_options(timeout=PATIENCE * 1000)
        self.saw_a_dead_widget = False
        page.expose_function("sawDeadWidget", lambda: setattr(self, "saw_a_dead_widget", True))
        page.add_init_script(WATCH_FOR_DEAD_WIDGETS)
        self.tab = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden, [style*='opacity: 0'])")
        self.run_button = self.tab.get_by_role("button", name="▶ Run")
        self.stills, self.figures = self.tab.locator(".kb-still"), self.tab.locator(".kb-figure")

    def arrive(self, path=""):
        """Follow the link that the server prints, or one to a notebook."""
        self.page.goto(f"{self.url}{path}?token={self.token}")
        self.page.wait_for_function(f"window.jupyterapp && {PANEL}?.sessionContext?.isReady")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def open(self, notebook):
        """Open a notebook in a tab, as a double click does, and wait for its kernel."""
        self.command("docmanager:open", path=notebook)
        self.page.wait_for_function(
            f"path => {PANEL}?.context?.path === path && {PANEL}.sessionContext.isReady",
            arg=notebook,
        )

    def close(self):
        """Close the tab and end its kernel, saving nothing."""
        self.page.evaluate(
            f"""async () => {{
                const panel = {PANEL};
                await panel.sessionContext.shutdown();
                panel.dispose();
            }}"""
        )

    def save(self):
        self.page.evaluate(f"{PANEL}.context.save()")

    def ask(self, expression):
        """Return the value of a JavaScript expression about the open notebook's `panel`."""
        return self.page.evaluate(f"() => {{ const panel = {PANEL}; return {expression}; }}")

    def wait_until_awake(self):
        """Wait until the plugin has run the whole notebook."""
        self.page.wait_for_function(
            f"""() => {{
                const button = {PANEL}.node.querySelector(".kb-toolbar button");
                return button && !button.disabled && !button.matches(".kb-urged");
            }}"""
        )

    def cells_run(self):
        """Return how many cells this notebook's kernel has run, once it is idle."""
        return self.ask(
            """panel.sessionContext.session.kernel.requestExecute({ code: "0" }).done
                .then((reply) => reply.content.execution_count - 1)"""
        )

    def scroll_to_figure(self, number):
        """Return the cell of a figure, counted from 0. Until now it may not be in the page."""
        index = self.ask(
            f"""[...panel.model.cells].flatMap((cell, i) =>
                cell.outputs?.toJSON().some((x) => x.data?.["image/png"]) ? [i] : [])[{number}]"""
        )
        self.ask(f"panel.content.scrollToItem({index}, 'end')")
        cell = self.tab.locator(f".jp-Cell[data-windowed-list-index='{index}']")
        cell.locator(".jp-Cell-outputArea").scroll_into_view_if_needed()
        return cell

    def type_into(self, holding, source):
        """Replace the text of the first cell that holds these words, and do not run it."""
        index = next(i for i, text in enumerate(self.sources()) if holding in text)
        self.ask(f"panel.model.cells.get({index}).sharedModel.setSource({json.dumps(source)})")

    def sources(self):
        return self.ask("panel.content.widgets.map((x) => x.model.sharedModel.getSource())")


def rewrite(path, change, to=None):
    """Save a notebook after `change` has had its way with it."""
    notebook = nbformat.read(path, as_version=4)
    change(notebook)
    (to or path).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, to or path)
