"""The live view in real JupyterLab. Broken JavaScript passes every other test."""

import io

import nbformat
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from support.axe import serious_problems
from support.lab import open_lab

import kinbook as kb
from kinbook.view._rendering.painter import Painter

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

PUMA, TARGET, SLOW, COUNT, PLANAR, EVERY_KIND = range(1, 7)
CELLS = [
    "import time\nimport kinbook as kb\nfrom kinbook.view import *",
    "kb.show(kb.catalog.puma560(), [0, 0, 0, 0, 0, 0])",
    """def reach(p):
    assert p[0] >= 0, "too far left"
    return Scene(flat=True, extent=2).arrow([0, 0], p).matrix("p", p, digits=1)
explore(reach, p=Target([1, 1], -2, 2))""",
    """calls = []
def slow(x, letter):
    calls.append(x)
    time.sleep(0.5)
    return Scene(extent=1).note(f"at {x:g}")
explore(slow, x=Slider(0, 0, 100, 1), letter=Choice(list("abcdefg")))""",
    "",
    "kb.show(kb.catalog.planar_2r())",
    """def notes(**_):
    scene = Scene(extent=1).table(["a", "b"], [[1, 2]], highlight=0)
    for colour in ["grey", "faint", "steel", *range(8)]:
        scene.note("words", colour)
    return scene
explore(notes, theta1=Angle(), stage=Step(["axes", "normals"]), order=Choice(["ZYZ", "ZYX"]),
        ghost=Toggle(), words=Text("some"))""",
]


@pytest.fixture(scope="module")
def lab(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, folder / "live.ipynb")
    with open_lab(folder, chromium) as lab:
        lab.open("live.ipynb")
        lab.run_all()
        expect(lab.page.locator(".kb-figure canvas")).to_have_count(5)
        yield lab


class View:
    """One cell's explorer, scrolled into view."""

    def __init__(self, lab, cell):
        self.page, self.output = lab.page, lab.output(cell)
        self.canvas = self.output.locator("canvas")
        self.readouts = self.output.locator(".kb-readouts")
        self.canvas.scroll_into_view_if_needed()

    def ask(self, expression):
        """Evaluate an expression of `figure` and `panel`, after the next painting."""
        return self.output.locator(".kb-figure").evaluate(f"""async ({{ figure }}) => {{
            await new Promise(requestAnimationFrame);
            const panel = figure.panels[0];
            return {expression};
        }}""")

    def picture(self):
        return self.ask("panel.canvas.toDataURL()")

    def camera(self):
        return self.ask("[panel.axes, panel.scale, panel.origin]")

    def drag(self, start, end):
        box = self.canvas.bounding_box()
        self.page.mouse.move(box["x"] + start[0], box["y"] + start[1])
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + end[0], box["y"] + end[1], steps=3)
        self.page.mouse.up()

    def handle(self):
        """Where the handle is on the canvas."""
        return np.array(self.ask("panel.placed.find(([shape]) => shape.handle)[1][0]")[:2])

    def spans(self):
        """The corners of what is drawn, as shares of the canvas."""
        size, points = self.ask(
            "[panel.size, panel.placed.flatMap(([s, points]) => s.layer === 1 ? points : [])]"
        )
        shares = np.array(points)[:, :2] / size
        return np.array([shares.min(axis=0), shares.max(axis=0)])

    def wait_for(self, expression):
        self.page.wait_for_function(
            f"({{ figure }}) => {{ const [panel] = figure.panels; return {expression}; }}",
            arg=self.output.locator(".kb-figure").element_handle(),
        )

    def wait_for_handle(self, at):
        there = "panel.placed.find(([shape]) => shape.handle)[1][0]"
        self.wait_for(f"Math.hypot({there}[0] - {at[0]}, {there}[1] - {at[1]}) < 6")

    def reset(self):
        """Press Reset and wait for the kernel's answer, which ends with a new camera."""
        self.ask("(panel.zoom = 1.001)")
        self.output.get_by_text("Reset").click()
        self.wait_for("panel.zoom === 1 && !figure.frame")

    def press(self, key, times=1):
        self.output.locator(".noUi-handle").first.focus()
        for _ in range(times):
            self.page.keyboard.press(key)


def test_the_canvas_puts_things_where_the_still_does(lab):
    view = View(lab, PUMA)
    size, data, placed = view.ask("[panel.size, panel.data, panel.placed]")
    scale, origin = view.ask("[panel.scale[0], [...panel.origin, 0]]")
    painter = Painter(data, size)
    for (_, live), (_, still) in zip(placed, painter.placed, strict=True):
        close_up = (still - [*painter.origin, 0]) * scale / painter.scale[0] + origin
        assert np.array(live) == pytest.approx(close_up, abs=1e-6)


@pytest.mark.parametrize("cell", [PUMA, PLANAR])
def test_an_arm_starts_large_is_never_cut_off_and_reset_comes_close_again(lab, cell):
    view = View(lab, cell)
    first, camera = view.spans(), view.camera()
    assert np.ptp(first, axis=0).max() > 0.55
    for slider in view.output.get_by_role("slider").all()[:3]:
        for key in ("Home", "End"):
            slider.press(key)
            lab.run_cell(COUNT, "")  # by now the kernel has answered the slider
            assert view.spans().min() > 0 and view.spans().max() < 1
    assert view.camera() != camera
    view.reset()
    assert view.camera() == camera


@pytest.mark.parametrize(("cell", "move"), [(PUMA, [-50, -40]), (PLANAR, [60, 110])])
def test_the_hand_follows_the_mouse_under_a_view_that_stands_still(lab, cell, move):
    view = View(lab, cell)
    start, camera, sliders = view.handle(), view.camera(), view.output.locator(".kb-controls")
    before, box = sliders.text_content(), view.canvas.bounding_box()
    corner = np.array([box["x"], box["y"]])
    lab.page.mouse.move(*(corner + start))
    lab.page.mouse.down()
    lab.page.mouse.move(*(corner + start + move), steps=5)
    view.wait_for_handle(start + move)
    expect(sliders).not_to_have_text(before)
    lab.page.mouse.move(*(corner + [start[0], -300]), steps=5)  # out of reach, and of the canvas
    view.wait_for(f"panel.placed.find(([s]) => s.handle)[1][0][1] < {start[1] - 40}")
    assert view.camera() == camera
    lab.page.mouse.up()
    assert view.spans().min() > 0
    expect(view.output.locator(".kb-error")).to_be_empty()
    view.reset()


def test_a_finger_on_the_gripper_drags_it_upwards_and_the_page_stays(lab):
    view = View(lab, PUMA)
    start, box = view.handle(), view.canvas.bounding_box()
    x, y, _ = view.ask("panel.placed.find(([shape]) => shape.kind === 'grip')[1].at(-1)")
    assert np.hypot(*(start - [x, y])) > 30
    browser = lab.page.context.new_cdp_session(lab.page)
    browser.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    for kind, rise in [("touchStart", 0), *[("touchMove", 10 * k) for k in range(1, 6)]]:
        finger = {"x": box["x"] + x, "y": box["y"] + y - rise}
        browser.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    assert view.canvas.bounding_box() == box
    view.wait_for_handle(start - [0, 50])
    browser.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    browser.send("Emulation.setTouchEmulationEnabled", {"enabled": False})
    view.reset()


def test_every_control_has_a_name_and_answers_the_keyboard(lab):
    output = View(lab, EVERY_KIND).output
    for role, name in [("slider", "stage"), ("button", "Previous: stage"), ("group", "order"),
                       ("checkbox", "ghost"), ("textbox", "words")]:  # fmt: skip
        expect(output.get_by_role(role, name=name, exact=True)).to_be_visible()
    expect(lab.output(SLOW).get_by_role("combobox", name="letter")).to_be_attached()
    assert "table" in output.locator("canvas[role=img]").get_attribute("aria-label").lower()

    slider = output.get_by_role("slider", name="theta 1, degrees")
    for key, value in [("ArrowRight", 1), ("ArrowUp", 2), ("ArrowDown", 1), ("End", 180)]:
        slider.press(key)
        expect(slider).to_have_attribute("aria-valuenow", f"{value}.0")
        expect(slider).to_be_focused()
    output.get_by_role("button", name="Next: stage").press("Enter")
    expect(output.locator(".kb-step").get_by_role("status")).to_have_text("normals")
    output.get_by_role("button", name="ZYX").press("Space")
    expect(output.get_by_role("button", pressed=True)).to_have_text("ZYX")
    assert serious_problems(lab.page, ".kb-explorer") == []


def test_a_slider_moves_the_arm_under_an_orbited_camera_and_reset_undoes_both(lab):
    view = View(lab, PUMA)
    start, first_camera, first_numbers = view.picture(), view.camera(), view.readouts.text_content()
    view.drag((100, 100), (160, 110))
    orbited, camera = view.picture(), view.camera()
    assert orbited != start

    view.press("ArrowRight", 10)
    x = kb.catalog.puma560().fk(np.radians([10, 0, 0, 0, 0, 0]))[0, 3]
    expect(view.readouts).to_contain_text(f"{x:.3f}")
    assert view.picture() != orbited
    assert view.camera() == camera

    view.output.get_by_text("Reset").click()
    expect(view.readouts).to_have_text(first_numbers)
    lab.page.wait_for_function("!document.querySelector('.kb-figure').figure.orbit[0]")
    assert view.camera() == first_camera


def test_the_wheel_scrolls_the_page_unless_control_is_held(lab):
    view = View(lab, PUMA)
    taken = """(canvas, ctrlKey) => !canvas.dispatchEvent(
        new WheelEvent("wheel", { deltaY: -100, ctrlKey, cancelable: true }))"""
    assert not view.canvas.evaluate(taken, False)
    assert view.ask("panel.zoom") == 1
    assert view.canvas.evaluate(taken, True)
    assert view.ask("panel.zoom") > 1
    view.canvas.dblclick()
    assert view.ask("panel.zoom") == 1


def test_a_target_follows_the_pointer_and_an_exception_shows_beside_it(lab):
    view = View(lab, TARGET)
    (x, y), (scale, _) = view.ask("[panel.origin, panel.scale]")
    view.drag((x + scale, y - scale), (x + 0.5 * scale, y + 1.5 * scale))
    expect(view.readouts).to_contain_text("0.5−1.5")
    view.drag((x + 0.5 * scale, y + 1.5 * scale), (x - scale, y))
    expect(view.output.locator(".kb-error")).to_contain_text("too far left")


def test_a_slow_function_skips_to_the_newest_value(lab):
    view = View(lab, SLOW)
    # The presses come in one burst, so the count does not depend on this machine's speed.
    view.output.locator(".noUi-handle").evaluate("""(handle) => {
        for (let i = 0; i < 30; i++) {
            handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        }
    }""")
    expect(view.readouts).to_have_text("at 30")
    lab.run_cell(COUNT, "len(calls)")
    assert int(lab.output(COUNT).locator("pre").text_content()) <= 5


def test_a_long_choice_is_a_menu_beside_its_label(lab):
    output = View(lab, SLOW).output
    menu, row = (output.locator(part).bounding_box() for part in ("select", ".kb-choice"))
    assert menu["width"] > 30
    assert menu["y"] + menu["height"] <= row["y"] + row["height"] + 1


def test_the_dark_theme_gets_light_ink(lab):
    view = View(lab, TARGET)
    lab.page.wait_for_timeout(500)  # for the layout to settle
    in_light = [view.canvas.element_handle(), view.canvas.evaluate("x => x.toDataURL()")]
    lab.command("apputils:change-theme", theme="JupyterLab Dark")
    lab.page.wait_for_function("([canvas, was]) => canvas.toDataURL() !== was", arg=in_light)
    expect(view.readouts).to_have_css("color", "rgb(232, 234, 237)")
    lab.page.locator("#jupyterlab-splash").wait_for(state="detached")
    grey = np.asarray(Image.open(io.BytesIO(view.canvas.screenshot())).convert("L"))
    assert np.median(grey) < 40
    assert (grey > 200).sum() > 100
    View(lab, EVERY_KIND)
    assert serious_problems(lab.page, ".kb-explorer") == []
