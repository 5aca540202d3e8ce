"""An explorer: a function from control values to a picture, tied to sliders."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from kinbook._values import Array
from kinbook.arms import Arm, Mechanism
from kinbook.view._interactive.controls import Control, Joints
from kinbook.view._interactive.hand import Hand
from kinbook.view._interactive.model import ExplorerModel
from kinbook.view._mechanisms import with_tool_poses
from kinbook.view._panel import Data, Picture
from kinbook.view._primitives import bodies
from kinbook.view._primitives.inputs import one_posture
from kinbook.view._scene import Scene


class Explorer(Picture):
    """What `explore` returns. Show it as a cell's last expression."""

    def __init__(self, function: Callable[..., Picture], controls: dict[str, Control]) -> None:
        self._model = ExplorerModel(function, controls)
        self._widgets: Any = None  # made when it is first shown
        self._hand: Hand | None = None

    def __repr__(self) -> str:
        return f"<Explorer: {', '.join(self._model.names)}>"

    @property
    def scene(self) -> Picture:
        """What the function last returned."""
        return self._model.shown.picture

    @property
    def widget(self) -> Any:
        """The picture and its controls, as an ipywidgets box."""
        if self._widgets is None:
            from kinbook.view._interactive.widgets import Widgets  # ipywidgets is slow to load

            self._widgets = Widgets(self._model, self._hand)
        return self._widgets.box

    def set(self, **arguments: Any) -> None:
        """Move controls, giving each the value that the function should get."""
        (self._widgets or self._model).move(self._model.setting_for(arguments))

    def _options(self) -> list[str]:
        return self._model.names

    def _remedy(self, name: str) -> str:
        control = name if name in self._model.names else next(iter(self._model.names), "control")
        return f"Move a control with .set({control}=...), or call explore with another function."

    def _live(self) -> Any:
        return self.widget

    def _figure(self) -> Data:
        return self._model.shown.panels._figure()


def model_of(picture: Picture) -> ExplorerModel | None:
    """Return the model behind an explorer, or None for any other picture."""
    return picture._model if isinstance(picture, Explorer) else None


def explore(function: Callable[..., Picture], /, **controls: Control) -> Explorer:
    """Tie each argument of a function that returns a scene to a control.

    >>> from kinbook.view import Slider
    >>> explore(lambda x: Scene().point([x, 0, 0]), x=Slider(1, 0, 2))
    <Explorer: x>
    """
    return Explorer(function, controls)


def show(arm: Arm | Mechanism, q: ArrayLike | None = None, frames: bool = False) -> Explorer:
    """Show an arm live, with a slider for each joint and the tool's pose beside it.

    Drag the ring on a serial arm's hand, and the joints follow by inverse kinematics.
    """
    joints = Joints(arm, q)
    flat = bodies.is_planar(arm)
    shown = explore(lambda q: with_tool_poses(_posed(arm, q, flat, frames), arm.fk(q)), q=joints)
    if isinstance(arm, Arm) and Hand.can_move(arm):
        shown._hand = Hand(arm, shown._model.dials)
    return shown


def plot(arm: Arm | Mechanism, q: ArrayLike | None = None, ax: Any = None) -> Any:
    """Draw an arm with matplotlib, on `ax` or on a new figure, and return the axes.

    A planar arm is drawn in its own x and y, so that you can plot over it.
    """
    from kinbook.view._rendering import still  # matplotlib is slow to load

    posture = one_posture(arm, q)
    flat = bodies.is_planar(arm) and getattr(ax, "name", "") != "3d"
    return still.draw_on(ax, _posed(arm, posture, flat, False)._figure()["panels"][0])


def _posed(arm: Arm | Mechanism, q: Array, flat: bool, frames: bool) -> Scene:
    return Scene(flat=flat).arm(arm, q, frames=frames or [0, -1])
