"""An explorer without its widgets: its dials, and its figure at any setting of them.

A notebook's widgets, the slide recorder and the tests all drive an explorer through this class.
`explorer.model_of` gets it from the object that users hold.
"""

import contextlib
import copy
import io
import random
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from kinbook._paths import PACKAGE
from kinbook._values import Array
from kinbook.arms import Arm
from kinbook.errors import KinbookError
from kinbook.view._interactive.controls import Control, Target
from kinbook.view._interactive.dial import Dial
from kinbook.view._panel import Data, Panel, Panels, union
from kinbook.view._primitives import shapes
from kinbook.view._primitives.inputs import as_point
from kinbook.view._primitives.labels import label_from_name
from kinbook.view._scene import Scene

Setting = list[Any]  # a value for every dial, in the units that the dial shows

OVERHANG = 0.04  # a picture may pass the view's edge by this share of it, into the margin


class Snapshot(NamedTuple):
    """What the author's function returned at one setting."""

    picture: Panel | Panels
    panels: Panels  # the same, with a handle added for each target

    @property
    def postures(self) -> list[tuple[Arm, Array]]:
        """Each arm in the picture with its joint values, in the order drawn."""
        scenes = [panel for panel in self.panels._panels if isinstance(panel, Scene)]
        return [pair for scene in scenes for pair in scene._postures]


class ExplorerModel:
    """A function that returns a picture, the dials that give it its arguments, and the view.

    `redraw` moves to a setting and draws it. To draw several settings in one view without
    moving, take a `snapshot` of each, `keep_in_view` each, and then ask for each `figure`.

    Attributes
    ----------
    names : the function's arguments, one for each control.
    dials : the inputs on the page. A control has one or more.
    start : the setting that Reset goes back to.
    setting : where the dials are now.
    shown : the snapshot at that setting, or the last good one if the function failed there.
    """

    def __init__(self, function: Callable[..., Any], controls: Mapping[str, Control]) -> None:
        self._function = function
        self._controls: dict[str, tuple[Control, slice]] = {}  # each with the place of its dials
        self._fitted: list[Array] = []  # the bounds of each panel's view
        self.names = list(controls)
        self.dials: list[Dial] = []
        for name, control in controls.items():
            if not isinstance(control, Control):
                raise KinbookError(
                    f"{name} must be a control, such as {name}=Angle(30) or {name}=Slider(1, 0, 2)."
                )
            first = len(self.dials)
            self.dials += control._labelled_dials(label_from_name(name))
            self._controls[name] = control, slice(first, len(self.dials))
        self.start: Setting = [dial.value for dial in self.dials]
        self.setting = list(self.start)
        self.shown = self.snapshot(self.start)

    def setting_for(self, arguments: Mapping[str, Any]) -> Setting:
        """Return the present setting, changed so that the function gets these arguments."""
        setting = list(self.setting)
        for name, argument in arguments.items():
            if name not in self._controls:
                raise KinbookError(f"There is no control {name}. Use {', '.join(self.names)}.")
            control, place = self._controls[name]
            setting[place] = control._dial_values(argument)
        return [dial.held(value) for dial, value in zip(self.dials, setting, strict=True)]

    def move(self, setting: Setting) -> None:
        """Go to a setting. If the function fails there, raise its exception and stay."""
        self.shown, self.setting = self.snapshot(setting), setting

    def redraw(self, setting: Sequence[Any]) -> Data | str:
        """Go to a setting, and return the figure there or the text of what went wrong."""
        self.setting = list(setting)
        try:
            self.shown = self.snapshot(self.setting)
            return self.shown_figure()
        except Exception as error:  # a widget's callback has no cell to raise into
            return _describe(error)

    def shown_figure(self) -> Data:
        """Return what the live canvas should draw now."""
        self.keep_in_view(self.shown)
        return self.figure(self.shown)

    def snapshot(self, setting: Setting) -> Snapshot:
        """Call the function at a setting. The dials and the view stay as they are."""
        arguments = {
            name: control._argument(setting[place])
            for name, (control, place) in self._controls.items()
        }
        picture = self._function(**arguments)
        if not isinstance(picture, Panel | Panels):
            raise KinbookError(
                "An explorer's function must end with `return scene` (a Scene, Chart or Panels); "
                f"this one returned {type(picture).__name__}."
            )
        whole = picture if isinstance(picture, Panels) else Panels(picture)
        panels = list(whole._panels)
        first = next((i for i, panel in enumerate(panels) if isinstance(panel, Scene)), None)
        for name, (control, place) in self._controls.items():
            if isinstance(control, Target) and first is not None:
                at = as_point(arguments[name])
                dials = list(range(place.start, place.stop))
                marks = [shapes.dots([at], "pink", 9, handle=dials)]
                marks += [shapes.label(control._label, at, at, "pink")] if control._label else []
                panels[first] = copy.copy(panels[first])
                panels[first]._shapes = panels[first]._shapes + marks
        return Snapshot(picture, Panels(*panels, columns=whole._columns))

    def keep_in_view(self, snapshot: Snapshot) -> None:
        """Widen the view if it would cut something off. The first call fits it to all the dials."""
        if not self._fitted and not all(panel._is_fixed() for panel in snapshot.panels._panels):
            for setting in self._trial_settings():
                # A failure is reported if and when a slider gets there.
                with quietly(), contextlib.suppress(Exception):
                    self._widen(self.snapshot(setting).panels, slack=0)
        self._widen(snapshot.panels, OVERHANG)

    def figure(self, snapshot: Snapshot) -> Data:
        """Return a snapshot as the plain data that the painters draw, in the view as it is."""
        bounds = [
            panel._bounds() if panel._is_fixed() or i >= len(self._fitted) else self._fitted[i]
            for i, panel in enumerate(snapshot.panels._panels)
        ]
        return snapshot.panels._figure(bounds)

    def _trial_settings(self) -> Iterator[Setting]:
        """Each control moved alone, then all moved together."""
        each = [(place, control._trial_values()) for control, place in self._controls.values()]
        for place, trials in each:
            for values in trials if len(each) < 5 else trials[::2]:
                yield [*self.start[: place.start], *values, *self.start[place.stop :]]
        chance = random.Random(0)
        for _ in range(10 if len(each) > 1 else 0):
            yield [value for _, trials in each for value in chance.choice(trials)]

    def _widen(self, panels: Panels, slack: float) -> None:
        for i, bounds in enumerate(panels._bounds()):
            if i == len(self._fitted):
                self._fitted.append(bounds)
            low, high = self._fitted[i][:, :2]
            spare = slack * (high - low).clip(0)
            if (bounds[0, :2] < low - spare).any() or (bounds[1, :2] > high + spare).any():
                self._fitted[i] = union([self._fitted[i], bounds])


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Keep the prints and warnings of calls that the student did not make out of their notebook."""
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
        yield


def _describe(error: Exception) -> str:
    """An exception, with the last line of the author's own code that led to it."""
    own = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if PACKAGE not in Path(frame.filename).resolve().parents
        and "site-packages" not in frame.filename
    ]
    where = f"\nline {own[-1].lineno}: {own[-1].line}" if own else ""
    return f"{type(error).__name__}: {error}{where}"
