"""Nothing is told apart by colour alone, and all text can be read."""

import itertools

import numpy as np
import pytest
from support import vision

import kinbook as kb
from kinbook.view import Chart, Scene
from kinbook.view._panel import figure_of
from kinbook.view._primitives.colours import CYCLE, NAMES, PALETTE, RAMP
from kinbook.view._rendering import still

THEMES = pytest.mark.parametrize("theme", [0, 1], ids=["light", "dark"])
PLAIN = 20  # ΔE, or lightness in greyscale; about ten times what can just be noticed
X, Y, Z = np.eye(3)


def shapes_of(picture, kind):
    shapes = figure_of(picture)["panels"][0]["shapes"]
    return [shape for shape in shapes if shape["kind"] == kind and shape["layer"]]


def form(shape):
    """What is left of a shape without its colour, its place and its size."""
    return str({key: shape[key] for key in sorted(shape.keys() - {"colour", "points", "size"})})


def lightness(scene):
    return vision.seen(np.asarray(still.image(figure_of(scene), 1)) / 255, "greyscale")[..., 0]


def area_that_differs(first, second):
    """Pixels that plainly differ in greyscale."""
    return int((np.abs(lightness(first) - lightness(second)) > PLAIN).sum())


@THEMES
@pytest.mark.parametrize("colour", sorted(set(NAMES) - {"paper"}))
def test_text_has_contrast(colour, theme):
    scene = Scene().text(X, "label", colour).frame(ghost=True, colour=colour).note("note", colour)
    for text in [*shapes_of(scene, "label"), *figure_of(scene)["panels"][0]["readouts"]]:
        assert "opacity" not in text
        assert vision.contrast(PALETTE[text["colour"]][theme], PALETTE["paper"][theme]) >= 4.5


@THEMES
def test_lines_have_contrast(theme):
    for colour in CYCLE:
        assert vision.contrast(PALETTE[colour][theme], PALETTE["paper"][theme]) >= 3


@THEMES
@pytest.mark.parametrize("deficiency", ["deuteranopia", "protanopia"])
def test_the_usual_colours_stay_apart(deficiency, theme):
    for group in [("red", "green", "blue"), CYCLE[:3], ("orange", "grey")]:
        for first, second in itertools.combinations(group, 2):
            apart = vision.distance(PALETTE[first][theme], PALETTE[second][theme], deficiency)
            assert apart >= PLAIN, (first, second)


def test_the_ramp_rises_in_lightness():
    for name in vision.VISIONS:
        assert (np.diff([vision.seen(colour, name)[0] for colour in RAMP]) > 0).all()


def test_an_unlabelled_frame_of_one_colour_has_three_different_axes():
    def alone(name, turn):  # the same arrow on the page, as x, as y and as z
        pose = np.roll(np.eye(3), turn, axis=1)
        return Scene(extent=1).frame(pose, None, names=name, colour="ink")

    axes = [alone("x  ", 0), alone(" y ", 1), alone("  z", 2)]
    assert len({str(shapes_of(scene, "line")[0]["points"]) for scene in axes}) == 1
    for first, second in itertools.combinations(axes, 2):
        assert area_that_differs(first, second) >= 10


@pytest.mark.parametrize("colour", [None, "orange"])
@pytest.mark.parametrize("elevation", [60, -60])
def test_an_aeroplane_differs_from_its_mirror_image(colour, elevation):
    def drawn(pose):
        return Scene(extent=1, view=(0, elevation)).aeroplane(pose, colour=colour)

    assert area_that_differs(drawn(np.eye(3)), drawn(np.diag([1, -1, 1]))) > 200


@pytest.mark.parametrize(
    "draw",
    [
        lambda scene, on: scene.arm(kb.catalog.planar_2r(0.5, 0.4), ghost=on, colour="orange"),
        lambda scene, on: scene.aeroplane(ghost=on, colour="orange"),
        lambda scene, on: scene.frame(label=None, ghost=on, colour="orange"),
        lambda scene, on: scene.arrow(-Y, Y, dashed=on, colour="orange"),
        lambda scene, on: scene.circle(0 * X, 0.8, width=8, dashed=on, colour="orange"),
    ],
    ids=["arm", "aeroplane", "frame", "arrow", "ring"],
)
def test_ghosts_and_dashes_show_in_greyscale(draw):
    assert (
        area_that_differs(*(draw(Scene(extent=1, floor=False), on) for on in (False, True))) > 100
    )


@pytest.mark.parametrize("method", ["curve", "scatter", "bars"])
@pytest.mark.parametrize("colour", [None, "blue"])
def test_each_series_has_a_marker_that_the_legend_shows(method, colour):
    chart = Chart()
    for k in range(len(CYCLE)):
        getattr(chart, method)([0, 1, 2], [k, k + 1, k], f"series {k}", colour=colour)
    legend = [
        "".join(run[0] for run in shape.get("runs", ())) for shape in shapes_of(chart, "label")
    ]
    glyphs = [words[0] for words in legend if "series" in words]
    markers = shapes_of(chart, "dots")
    assert len(set(glyphs)) == len(set(map(form, markers))) == len(CYCLE)
    for glyph, marker in zip(glyphs, markers, strict=True):
        assert ("hollow" in marker) == (glyph in "○△◇□")
        assert len(marker.get("corners", ())) == (0 if glyph in "●○" else 3 if glyph in "▲△" else 4)


def test_clouds_of_different_colours_have_different_markers():
    scene = Scene().cloud([X], colour="red").cloud([Y], colour="green").cloud([Z], colour="red")
    first, second, third = map(form, shapes_of(scene, "dots"))
    assert first == third != second
