"""The still and the live canvas paint the same picture from the same plain data."""

import copy
import re

import numpy as np
import pytest
from support import painters
from support.browser import load_renderer, open_page

import kinbook as kb
from kinbook.view import Chart, Scene, Target, dimensioned, explore
from kinbook.view._panel import figure_of
from kinbook.view._primitives import shapes as primitives

pytestmark = pytest.mark.browser

STRAY_AREA = 3  # square pixels; a letter's hairline may disagree by one, and a dot covers seven
SQUARE = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])


def plane():
    return Scene(flat=True, axes=None, extent=2)


def lines():
    scene, turns = plane(), np.linspace(0, 6, 80)
    for i, width in enumerate([0, 0.8, 1.5, 4]):
        scene.line([[-2, 2 - 0.2 * i], [-1, 1.9 - 0.2 * i], [-1.2, 1.8 - 0.2 * i]], width=width)
    scene.line(np.column_stack([turns / 3 - 0.3, 1.6 + 0.3 * np.sin(turns)]), dashed=True)
    scene.line([[-2, 1], [0, 0.6], [np.nan, 0], [1, 1], [2, 0.6]], width=6, opacity=0.4)
    scene.arrow([-2, 0], [-0.5, 0.4], width=4, colour="red").arrow([0, 0], [0.08, 0.05])
    scene.arrow([0.5, 0], [1.99, 0.3], dashed=True, colour="blue")
    scene.dimension([-2, -0.8], [-0.5, -0.6], offset=[0, 0.3], colour="teal")
    scene.arc([1, -1], [0, 0, 1], [1, 0], 4, radius=0.6).right_angle([-1, -2], [1, 0], [0, 1], 0.4)
    return scene.circle([-1.5, -1.5], 0.4, dashed=True).axis([0, -1.8], [1, 0.1])


def faces():
    scene, fifths = plane(), np.arange(5) * 4 * np.pi / 5
    holes = [0.2 * SQUARE + [-1.4, 1], 0.2 * SQUARE[::-1] + [-0.7, 1.2]]
    scene.polygon(0.8 * SQUARE + [-1, 1], holes).polygon(0.5 * SQUARE, opacity=1, colour="gold")
    scene.polygon(0.6 * SQUARE + [0.8, 0.8], opacity=0.5, edge=False, colour="red")
    star = 0.8 * np.column_stack([np.sin(fifths), np.cos(fifths)])
    return scene.polygon(star + [1.1, -1.1], opacity=0.6, colour="green")


def dots():
    points = np.random.default_rng(0).uniform(-1, 1, (120, 3))
    scene = Scene(extent=1.6).cloud(points[:60]).cloud(points[60:], points[60:, 2], 5, 1)
    scene.point([0, 0, 1.4], size=8, colour="orange")
    return explore(lambda p: scene, p=Target(points[70] - [0.1, 0, 0]))


def markers():
    scene = plane()
    for k in range(8):
        scene.cloud([[k / 2 - 1.8, 1], [k / 2 - 1.8, 0]], size=4 + k, opacity=1, colour=k)
    return scene.circle([0, -1.2], 0.7, width=20, dashed=True, colour="green")


def solids(ghost=False):
    scene = Scene(extent=1.6)
    scene.rod([-1, -1.2, 1], [1, -0.5, 1.4], 0.1, ghost)
    scene.rod([0, 1, 1.2], [0, 0.3, 1], 0.07, ghost, "red")
    ball = primitives.rod([[0, 1.3, -1]], 0.2, "steel")  # only an arm's corners have one
    scene._solid([ball], None, ghost)
    scene.joint([0, -1.2, 0], [1, 1, 1], "R", 0.2, ghost)
    scene.joint([0, 0, 0], [0, 1, 1], "P", 0.2, ghost, "blue")
    scene.box(kb.transform(kb.rot_x(0.4), [0, 1.2, 0]), [0.6, 0.4, 0.3], ghost=ghost)
    return scene.aeroplane(kb.transform(kb.rot_z(1), [0, 0, -1]), 1.2, ghost)


def depth_order():
    """Things that pass in front of one another and behind, added in no helpful order."""
    scene, turns = Scene(extent=1.4), np.linspace(0, 20, 200)
    scene.point([-1, -0.6, 0], size=7, colour="pink")
    scene.line(np.column_stack([0.3 * np.cos(turns), 0.3 * np.sin(turns), turns / 10 - 1]), width=3)
    scene.circle([0, 0, 0], 1, width=8, colour="blue").circle([0, 0, 0], 1.15, [0, 1, 0], width=6)
    scene.rod([0, 0, -1.2], [0, 0, 1.2], 0.1).rod([1.5, 0.3, 0.5], [-1.5, 0.6, -0.4], 0.06)
    for x, colour in [(0.5, "red"), (-0.5, "green")]:
        outline = np.column_stack([np.full(4, x), 0.35 * SQUARE + [x / 2 - 0.7, 0.5]])
        scene.polygon(outline, opacity=1, colour=colour)
    return scene


def clipping():
    scene = Scene(flat=True, extent=([-1.2, -1], [1.2, 1])).circle(
        [0.8, 0.8], 0.6, width=3, colour="blue"
    )
    scene.polygon(0.5 * SQUARE - 0.9).rod([0, 0], [2, -1], 0.05)
    return scene.point([-0.5, 0.5], "in").point([-0.5, 1.12], "out")


def labels():
    scene = plane().text([-1, 1.8], "R_1^0 = a_{i-1} + θ_2").point([2.35, 0], "at the edge")
    for label in "ABCDEF":
        scene.point([1, 1], label, colour="blue")
    scene.line([[-2, 0], [-2, 1]], "upright").line([[0, 0], [-1, 0.5]], "leftward")
    scene.polygon(0.4 * SQUARE + [1, -1], label="W", opacity=0.8, colour="gold")
    scene.arrow([-2, -1], [-1, -1], "blocked").rod([-0.6, -1.5], [-0.6, -0.8], 0.1)
    return scene.frame(kb.transform(kb.rot_z(0.3), [-1.5, -2, 0]), "g", 0.5, ghost=True)


def chart():
    drawn = Chart(x="joint", y="error").bars("abc", [1, 2, -1], "before").bars("abc", [0.5, 1, 0.2])
    return drawn.rule(y=1.5, label="limit").point(2, 1, "best").scatter([0, 1], [1.8, -0.5], "seen")


def log_chart():
    drawn = Chart(x="step", y="e", x_range=(0, 3), y_range=(1e-6, 1), log_y=True).rule(x=1)
    drawn.curve(range(5), [1, 0.1, 1e-3, 1e-5, 0], "Newton", dots=True)
    return drawn.curve(range(5), [9, 0.5, 0.2, 0.1, 0.05], "slow", dashed=True)


PICTURES = {
    "lines": lines,
    "faces": faces,
    "dots": dots,
    "markers": markers,
    "solids": solids,
    "ghosts": lambda: solids(ghost=True),
    "depth order": depth_order,
    "clipping": clipping,
    "labels": labels,
    "chart": chart,
    "log chart": log_chart,
    "flat arm": lambda: Scene(flat=True, extent=2).arm(kb.catalog.planar_3r(), [1, -1, 2], "up"),
    "puma": lambda: Scene().arm(kb.catalog.puma560(), [0.3, 0.5, -0.4, 1, 1, 0], frames=True),
    "stanford": lambda: dimensioned(kb.catalog.stanford()),
}


@pytest.fixture(scope="module")
def page(chromium):
    with open_page(chromium) as page:
        load_renderer(page, painters.CANVAS_SIZE)
        painters.use_the_stills_font(page)
        yield page
        assert page.errors == []


def figure_named(name):
    return painters.with_whole_width(figure_of(PICTURES[name]()))


def compare(page, for_still, for_live):
    """Return the largest area that disagrees, in square pixels, then both pictures and the mask."""
    still = painters.paint_still(for_still)
    live = painters.paint_live(page, for_live, still)
    mask = painters.disagreement(still, live, painters.where_shaded(for_still))
    return painters.largest_patch(mask), still, live, mask


@pytest.mark.parametrize("name", PICTURES)
def test_both_painters_draw_the_same(page, tmp_path, name):
    figure = figure_named(name)
    area, *pictures = compare(page, figure, figure)
    if area > STRAY_AREA:
        painters.save_side_by_side(tmp_path / "both.png", *pictures)
    assert area <= STRAY_AREA, f"see {tmp_path / 'both.png'}: the still, live, and the difference"


@pytest.mark.parametrize(
    ("name", "option", "change"),
    [
        ("lines", "heads", lambda heads: heads - 1),
        ("lines", "dashed", lambda _: False),
        ("dots", "size", lambda size: size + 1),
        ("markers", "hollow", lambda _: False),
        ("markers", "corners", lambda corners: corners[:3]),
        ("puma", "doubled", lambda _: False),
        ("solids", "radius", lambda radius: 1.1 * radius),
        ("solids", "colour", lambda colour: "brass" if colour == "steel" else colour),
        ("faces", "opacity", lambda opacity: 0.85 * opacity),
        ("depth order", "layer", lambda _: 0),  # the backdrop is painted in the order given
        ("labels", "beside", lambda _: False),
    ],
)
def test_a_small_difference_is_not_forgiven(page, name, option, change):
    figure = figure_named(name)
    changed = copy.deepcopy(figure)
    for shape in changed["panels"][0]["shapes"]:
        if option in shape:
            shape[option] = change(shape[option])
    assert compare(page, figure, changed)[0] > STRAY_AREA


def test_the_pictures_hold_every_shape_and_option():
    shapes = [shape for name in PICTURES for shape in figure_named(name)["panels"][0]["shapes"]]
    for kind in ("line", "rod", "face", "dots", "label"):
        documented = re.findall(r"`(\w+)`", getattr(primitives, kind).__doc__)
        used = {option for shape in shapes if shape["kind"] == kind for option in shape}
        assert documented and set(documented) <= used, kind
