"""A DH table to edit beside its live arm, with a button to upload a table or a URDF."""

import html
import warnings
from typing import Any

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm
from kinbook.arms._printing import dh_cells
from kinbook.errors import KinbookError, KinbookWarning
from kinbook.formats._files import RIGHT_ANGLE_TOLERANCE, read_arm, table_text
from kinbook.formats._reading import Reading
from kinbook.view._interactive.controls import Joints
from kinbook.view._interactive.explorer import Explorer
from kinbook.view._panel import Data, Picture
from kinbook.view._scene import Scene

__all__ = ["edit_arm"]

_CONVENTIONS = {"as the table says": None, "standard": "standard", "modified": "modified"}


class ArmEditor(Picture):
    """What `edit_arm` returns. `arm` is the last table that could be read."""

    def __init__(self, table: str, convention: str | None) -> None:
        self._text, self._convention = table.strip("\n"), convention
        self._reading = _drawable(read_arm(self._text + "\n", convention))
        self._explorer = self._new_explorer(None)
        self._upload: bytes | None = None  # a URDF or workbook that may need another answer
        self._box: Any = None

    def __repr__(self) -> str:
        return "<ArmEditor>"

    @property
    def arm(self) -> Arm:
        return self._reading.arm

    def _remedy(self, name: str) -> str:
        return "Edit the table, upload a file, or call edit_arm with other text."

    def _scene(self, q: Array) -> Scene:
        self._q = q
        x, y, z = self.arm.fk(q)[:3, 3].round(4) + 0
        scene = Scene().arm(self.arm, q, frames=[0, -1])
        unit = "metres" if self.arm.unit == "m" else self.arm.unit  # a lone m is set as a variable
        return scene.note(f"Tool at ({x:.5g}, {y:.5g}, {z:.5g}) {unit}".replace("-", "−"))

    def _new_explorer(self, q: Array | None) -> Explorer:
        self._framed = self.arm  # the arm that the sliders and the camera were made for
        return Explorer(self._scene, {"q": Joints(self.arm, q)})

    def _figure(self) -> Data:
        scene = self._scene(self._q)
        if not (self.arm.rows and self.arm.convention):
            return scene._figure()
        header, *rows = dh_cells(self.arm.rows, self.arm.convention)
        return scene.table(header[:5], [row[:5] for row in rows])._figure()

    def _live(self) -> Any:
        if self._box is None:
            self._build()
        return self._box

    def _build(self) -> None:
        import ipywidgets as widgets  # slow to load

        wide = {"description_width": "initial"}
        self._table = widgets.Textarea(self._text, description="DH table").add_class("kb-source")
        self._choice = widgets.Dropdown(
            options=list(_CONVENTIONS), description="Convention", style=wide,
            value=self._convention or "as the table says",
        )  # fmt: skip
        self._button = widgets.FileUpload(description="Upload", tooltip="A DH table or a URDF")
        self._tip = widgets.Text(
            description="Tip link", placeholder="the obvious one", style=wide,
            continuous_update=False, layout={"display": "none"},
        )  # fmt: skip
        self._status = widgets.HTML()
        self._table.observe(self._typed, "value")
        self._choice.observe(self._chosen, "value")
        self._button.observe(self._uploaded, "value")
        self._tip.observe(self._read_upload, "value")
        self._quiet = False
        buttons = widgets.Box([self._choice, self._button, self._tip]).add_class("kb-buttons")
        left = widgets.Box([self._table, buttons, self._status]).add_class("kb-form")
        self._box = widgets.Box([left, self._explorer.widget]).add_class("kb-editor")
        self._report(self._reading)

    def _set(self, field: Any, value: Any) -> None:
        """Fill in a field as if nobody had typed."""
        self._quiet = True
        field.value = value
        self._quiet = False

    def _typed(self, _: Any = None) -> None:
        if self._quiet:
            return
        self._upload, self._tip.layout.display = None, "none"
        try:
            reading = read_arm(self._table.value + "\n", _CONVENTIONS[self._choice.value])
            self._show(_drawable(reading))
        except KinbookError as error:
            self._complain(error)

    def _chosen(self, _: Any) -> None:
        (self._typed if self._upload is None else self._read_upload)()

    def _uploaded(self, change: Any) -> None:
        if not change.new:
            return
        self._upload, self._button.value = bytes(change.new[0]["content"]), ()
        self._set(self._choice, "as the table says")  # the last table's says nothing of this one
        self._set(self._tip, "")
        self._tip.layout.display = "" if b"<robot" in self._upload else "none"
        self._read_upload()

    def _read_upload(self, _: Any = None) -> None:
        if self._quiet or self._upload is None:
            return
        convention, tip = _CONVENTIONS[self._choice.value], self._tip.value.strip() or None
        try:
            reading = read_arm(self._upload, convention, tip_link=tip)
            if reading.is_urdf:
                with warnings.catch_warnings(action="ignore", category=KinbookWarning):
                    arm = reading.arm.to_dh(convention or "standard", RIGHT_ANGLE_TOLERANCE)
                rounding = f"right angles are rounded by up to {RIGHT_ANGLE_TOLERANCE:g} rad"
                how = f"{arm.convention}; {rounding}"
                reading = Reading(arm, reading.facts | {"convention": how}, reading.cautions)
            self._set(self._table, table_text(reading.arm))
            self._show(_drawable(reading))
        except KinbookError as error:
            self._complain(error)

    def _show(self, reading: Reading) -> None:
        self._reading, old = reading, self._framed
        alike = self.arm.kinds == old.kinds and np.array_equal(self.arm.limits, old.limits)
        if alike and 0.5 < self.arm.size / old.size < 2:
            self._explorer.set()  # the same canvas, so the camera stays put
        else:
            self._explorer = self._new_explorer(self._q if alike else None)
            left, stale = self._box.children
            self._box.children = left, self._explorer.widget
            _close(stale)
        self._report(reading)

    def _report(self, reading: Reading) -> None:
        facts = [f"<b>{k}:</b> {html.escape(v)}" for k, v in reading.facts.items() if k != "format"]
        self._say([*(_fault(caution) for caution in reading.cautions), *facts])

    def _complain(self, error: KinbookError) -> None:
        self._say([_fault(str(error)), "The picture shows the last table that could be read."])

    def _say(self, lines: list[str]) -> None:
        self._status.value = f'<div class="kb-facts" tabindex="0">{"<br>".join(lines)}</div>'


def _drawable(reading: Reading) -> Reading:
    if names := sorted(map(str, reading.arm.free_symbols)):
        raise KinbookError(f"A picture needs numbers. Write values for {', '.join(names)}.")
    return reading


def _fault(text: str) -> str:
    return f'<span class="kb-fault">{html.escape(text)}</span>'


def _close(widget: Any) -> None:
    for child in getattr(widget, "children", ()):
        _close(child)
    widget.close()


def edit_arm(table: str, convention: str | None = None) -> ArmEditor:
    """Show the text of a DH table beside its arm, which follows every edit.

    >>> edit_arm("a, alpha, d, theta \\n 2, 0, 0, q1 \\n 1, 0, 0, q2", "standard").arm.kinds
    'RR'
    """
    if not isinstance(table, str):
        raise KinbookError("Give edit_arm the text of a DH table. Its button uploads a file.")
    return ArmEditor(table, convention)
