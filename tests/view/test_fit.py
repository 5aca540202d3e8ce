"""Every explorer of every lesson fits a laptop's JupyterLab, with the file browser open."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect
from support.lab import open_lab

pytestmark = pytest.mark.browser

LAPTOP, ZOOMED, LARGE = (1366, 768), (911, 512), (1920, 1080)  # the second is the first at 150%
SMALLEST_TYPE, SMALLEST_PICTURE = 12, 170  # pixels

SHOW_ALL = f"""import sys
sys.path.append({str(Path(__file__).parents[1])!r})
from support.explorers import explorers_of_every_lesson
explorers = explorers_of_every_lesson()
import ipywidgets  # one box, since JupyterLab shows only so many outputs of a cell
display(ipywidgets.VBox([explorer._live() for explorer in explorers]))
print(len(explorers))"""
# The last step of a construction has the longest readouts.
LAST_STEPS = """for widgets in filter(None, [getattr(e, "_widgets", None) for e in explorers]):
    dials = widgets.model.dials
    widgets.move([dial.high if dial.kind == "step" else dial.value for dial in dials])"""

MEASURE = """async () => {
    const nodes = document.querySelectorAll(".kb-explorer .kb-figure");
    const figures = [...nodes].map((node) => node.figure);
    do {
        for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    } while (figures.some((figure) => figure.frame || figure.fit.frame));
    const sides = (node) => [node.clientWidth, node.clientHeight];
    return figures.map(({ node, panels, data }) => {
        const output = node.closest(".kb-editor") ?? node.closest(".kb-explorer");
        const edge = output.getBoundingClientRect();
        const parts = [...output.querySelectorAll(
            "canvas, textarea, button, [role=slider], .widget-readout, .kb-readouts span")];
        const boxes = parts.map((part) => part.getBoundingClientRect()).filter((box) => box.width);
        return {
            name: data.panels[0].description.slice(0, 80),
            height: Math.max(edge.bottom, ...boxes.map((box) => box.bottom)) - edge.top,
            room: node.closest(".jp-WindowedPanel-outer").clientHeight,
            beyond: Math.max(...boxes.map((box) => box.right - edge.right)),
            type: parseFloat(getComputedStyle(node).fontSize),
            picture: Math.min(...panels.flatMap(({ canvas }) => sides(canvas))),
        };
    });
}"""


@pytest.fixture(scope="module")
def lab(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fit")
    cells = [nbformat.v4.new_code_cell(source) for source in (SHOW_ALL, LAST_STEPS)]
    notebook = nbformat.v4.new_notebook(cells=cells)
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, folder / "all.ipynb")
    with open_lab(folder, chromium, *ZOOMED) as lab:
        lab.open("all.ipynb")
        lab.command("application:set-mode", mode="multiple-document")
        lab.page.evaluate("jupyterapp.shell.activateById('filebrowser')")
        lab.run_cell(0)
        count = int(lab.output(0).locator("pre").last.text_content())
        assert count >= 74
        expect(lab.page.locator(".kb-controls")).to_have_count(count, timeout=120_000)
        expect(lab.page.locator(".kb-explorer .kb-figure")).to_have_count(count, timeout=120_000)
        yield lab


def measured(lab, window):
    lab.page.set_viewport_size(dict(zip(("width", "height"), window, strict=True)))
    expect(lab.page.locator("#filebrowser")).to_be_visible()
    return lab.page.evaluate(MEASURE)


def misfits(explorers):
    return [
        e
        for e in explorers
        if e["height"] > e["room"]
        or e["beyond"] > 2
        or e["type"] < SMALLEST_TYPE
        or e["picture"] < SMALLEST_PICTURE
    ]


def test_each_fits_at_150_percent_and_still_does_when_its_readouts_grow(lab):
    explorers = measured(lab, ZOOMED)
    assert explorers[0]["room"] < 400
    assert misfits(explorers) == []
    lab.run_cell(1)
    assert lab.output(1).text_content() == ""
    assert misfits(measured(lab, ZOOMED)) == []


def test_each_fits_a_laptop_and_the_first_leaves_room_for_a_title(lab):
    explorers = measured(lab, LAPTOP)
    assert misfits(explorers) == []
    assert 380 < explorers[0]["height"] <= 430


def test_a_large_window_gets_large_pictures(lab):
    explorers = measured(lab, LARGE)
    assert misfits(explorers) == []
    assert explorers[0]["picture"] > 560
