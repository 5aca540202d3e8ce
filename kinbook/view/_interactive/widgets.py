"""The ipywidgets inputs that drive an explorer's canvas in a notebook."""

import math
from collections.abc import Sequence
from typing import Any

import ipywidgets

from kinbook.view._interactive.dial import Dial
from kinbook.view._interactive.hand import Hand
from kinbook.view._interactive.model import ExplorerModel
from kinbook.view._panel import Data
from kinbook.view._primitives.labels import label_html
from kinbook.view._rendering.canvas import Canvas


class Widgets:
    """A canvas and its inputs.

    Frames cannot queue up: a widget sends its next value only when the kernel has dealt with the
    last, and the canvas paints only the newest figure that it has.
    """

    def __init__(self, model: ExplorerModel, hand: Hand | None) -> None:
        self.model, self.hand, dials = model, hand, model.dials
        self.canvas = Canvas(self._with_handle(model.shown_figure()))
        self.inputs = [_input(*pair) for pair in zip(dials, model.setting, strict=True)]
        self.moving = False
        for field in self.inputs:
            field.observe(self._changed, "value")
            field._value_metadata = {"echo_update": False}  # an echo would travel before the figure
        self.canvas.observe(self._dragged, "dragged")
        self.reset = ipywidgets.Button(description="Reset", tooltip="Back to the start")
        self.reset.add_class("kb-reset").on_click(self._reset)
        rows = [_row(dial, field) for dial, field in zip(dials, self.inputs, strict=True)]
        controls = ipywidgets.Box([*rows, self.reset]).add_class("kb-controls")
        self.box = ipywidgets.VBox([self.canvas, controls]).add_class("kb-explorer")

    def move(self, setting: Sequence[Any]) -> None:
        """Set every input, then draw once."""
        self.moving = True
        try:
            for field, value in zip(self.inputs, setting, strict=True):
                field.value = value
        finally:
            self.moving = False
        self._changed()

    def _changed(self, _: Any = None) -> None:
        if not self.moving:
            result = self.model.redraw([field.value for field in self.inputs])
            self.canvas.show(result if isinstance(result, str) else self._with_handle(result))

    def _with_handle(self, figure: Data) -> Data:
        return self.hand.with_handle(figure, self.model.shown.picture) if self.hand else figure

    def _dragged(self, change: Any) -> None:
        setting = [field.value for field in self.inputs]
        if self.hand:
            setting = self.hand.follow(setting, [value for _, value in change.new])
        else:
            for index, value in change.new:
                setting[index] = self.model.dials[index].nearest(value)
        self.move(setting)

    def _reset(self, _: Any) -> None:
        self.move(self.model.start)
        self.canvas.send("reset")


def _input(dial: Dial, value: Any) -> Any:
    named = {
        "description": label_html(dial.label),
        "description_allow_html": True,
        "tooltip": dial.name,  # js/names.js hands this on to screen readers
        "style": {"description_width": "initial"},
    }
    if dial.kind == "toggle":
        return ipywidgets.Checkbox(bool(value), indent=False, **named)
    if dial.kind == "text":
        return ipywidgets.Textarea(value, rows=value.count("\n") + 2, **named)
    if dial.kind == "choice":
        options = [(name, index) for index, name in enumerate(dial.options)]
        if len(options) > 5 or len("".join(dial.options)) > 50:
            return ipywidgets.Dropdown(options=options, value=value, **named)
        named["style"] = {"description_width": "initial", "button_width": "auto"}
        return ipywidgets.ToggleButtons(options=options, value=value, **named)
    if dial.kind == "step":
        return ipywidgets.IntSlider(value, 0, dial.high, readout=not dial.options, **named)
    decimals = len(f"{dial.step:.8f}".rstrip("0").partition(".")[2]) if dial.step % 1 else 0
    decimals = min(decimals, max(0, 2 - math.floor(math.log10(dial.step))))
    return ipywidgets.FloatSlider(
        value, min=dial.low, max=dial.high, step=dial.step, readout_format=f".{decimals}f", **named
    )


def _row(dial: Dial, field: Any) -> Any:
    if dial.kind != "step":
        return field.add_class(f"kb-{dial.kind}")
    back = ipywidgets.Button(description="‹", tooltip=f"Previous: {dial.name}")
    forward = ipywidgets.Button(description="›", tooltip=f"Next: {dial.name}")
    back.on_click(lambda _: setattr(field, "value", field.value - 1))
    forward.on_click(lambda _: setattr(field, "value", field.value + 1))
    name = ipywidgets.HTML()
    if dial.options:
        ipywidgets.dlink((field, "value"), (name, "value"), lambda k: label_html(dial.options[k]))
    return ipywidgets.Box([field, back, forward, name]).add_class("kb-step")
