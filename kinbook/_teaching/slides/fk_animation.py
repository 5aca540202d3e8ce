"""Finds whether forward kinematics alone explains how an explorer's picture moves.

It does if, over a dozen settings, every moving point is fixed to some link and every changing
number is a slider's value or an entry of some frame. The page then needs no recorded scenes:
web/motion.js poses the links and fills in the same template.
"""

import itertools
import math
import re
from typing import Any

import numpy as np

from kinbook._values import Array
from kinbook.arms._chain import motion
from kinbook.view._interactive.dial import Dial
from kinbook.view._interactive.model import ExplorerModel, Setting, Snapshot
from kinbook.view._panel import Data

DISCRETE = ("choice", "toggle", "step")
MOST_CHOICES = 24
FIXED_TO_A_LINK = 5e-4  # of half the view: above a figure's rounding, and well under a pixel
LINEAR_DRIVE = 1e-9  # a joint that is linear in a slider strays from the line only by rounding
_NUMBER = re.compile(r"([−-]?\d+(?:\.\d+)?)")
_SHARES = np.arange(24, 0, -1) / 24  # the points of an angle's arc follow a share of its joint

Bone = tuple[int, int, float]  # chain, joint, share of that joint's motion


class Unexplained(Exception):
    """Something in the picture is not forward kinematics."""


def discrete_settings(dials: list[Dial]) -> list[Setting]:
    """Every combination of the choices, toggles and steps; none if they are too many."""
    axes = [dial.spread(1000) if dial.kind in DISCRETE else [dial.value] for dial in dials]
    few = math.prod(map(len, axes)) <= MOST_CHOICES
    return [list(setting) for setting in itertools.product(*axes)] if few else []


def undescribed(figure: Data) -> Data:
    """Drop a figure's descriptions, which no rig can fill in and a deck has no room for."""
    return figure | {"panels": [panel | {"description": ""} for panel in figure["panels"]]}


def rig(explorer: ExplorerModel, dials: list[Dial]) -> Data | None:
    """Return a rig for each combination of the discrete dials, or None if one has no rig."""
    sliders = [i for i, dial in enumerate(dials) if dial.kind in ("angle", "number")]
    if not sliders or not explorer.shown.postures:
        return None
    explorer.keep_in_view(explorer.shown)
    low, high = np.array([(dials[i].low, dials[i].high) for i in sliders]).T
    special = [low, high, np.clip(0, low, high), [dials[i].value for i in sliders]]
    values = np.vstack([np.random.default_rng(0).uniform(low, high, (8, len(low))), *special])
    rigs = []
    for origin in discrete_settings(dials):
        settings = [list(origin) for _ in values]
        for setting, row in zip(settings, values.tolist(), strict=True):
            for index, value in zip(sliders, row, strict=True):
                setting[index] = value
        try:
            drawn = [explorer.snapshot(setting) for setting in settings]
        except Exception:  # the author's function fails somewhere in its range
            return None
        try:
            figures = [undescribed(explorer.figure(snapshot)) for snapshot in drawn]
            found = _Rig(sliders, values, drawn, figures)
        except Unexplained:
            return None
        rigs.append({"setting": origin, "sliders": sliders, **found.data})
    return {"rigs": rigs} if rigs else None


class _Rig:
    def __init__(
        self, sliders: list[int], values: Array, drawn: list[Snapshot], figures: list[Data]
    ) -> None:
        self.bones: list[Bone] = []
        poses: list[Array] = []
        chains: list[Data] = []
        quantities = [values, np.radians(values)]
        for postures in zip(*(snapshot.postures for snapshot in drawn), strict=False):
            arm, q = (
                postures[0][0],
                np.array([q for other, q in postures if other.dof == postures[0][0].dof]),
            )
            if len(q) < len(values):
                raise Unexplained
            drives = [_drive(column, values, sliders) for column in q.T]
            lead = arm.joint_frames(q)
            for joint, kind in enumerate(arm.kinds):
                for share in _SHARES:
                    self.bones.append((len(chains), joint, float(share)))
                    poses.append(lead[:, joint] @ [motion(kind, share * x) for x in q[:, joint]])
            frames = arm.frames(q)
            links = [
                np.eye(4),
                *(pose[0] for pose in poses[-arm.dof * len(_SHARES) :: len(_SHARES)]),
            ]
            mounts = [np.linalg.solve(links[min(i, arm.dof)], f) for i, f in enumerate(frames[0])]
            quantities.append(frames[:, :, :3].reshape(len(q), -1))
            chains.append({"kinds": arm.kinds, "constants": arm.constants.tolist(),
                           "drives": drives, "mounts": np.array(mounts).tolist()})  # fmt: skip
        self.quantities = np.hstack(quantities)
        self.inverses = np.linalg.inv([np.tile(np.eye(4), (len(values), 1, 1)), *poses])
        self.tolerance = FIXED_TO_A_LINK * max(
            max(panel["window"]["half"]) for panel in figures[0]["panels"]
        )
        self.data = {"chains": chains, "bones": self.bones, "template": self._template(figures)}

    def _template(self, versions: list[Any], key: str = "") -> Any:
        """What the versions of one part of a figure share, with a recipe where they differ."""
        first = versions[0]
        if all(version == first for version in versions):
            return first
        if isinstance(first, str):
            return {"$text": self._text(versions)}
        if not isinstance(first, dict | list | tuple) or len({len(v) for v in versions}) > 1:
            raise Unexplained
        if key == "points":
            return {"$points": self._points(np.array(versions))}
        if not isinstance(first, dict):
            return [self._template(list(parts)) for parts in zip(*versions, strict=True)]
        if any(version.keys() != first.keys() for version in versions):
            raise Unexplained
        return {name: self._template([v[name] for v in versions], name) for name in first}

    def _points(self, points: Array) -> list[Any]:
        """For each point, its bone (-1 for the world) and its place on that bone."""
        turned = points @ self.inverses[..., :3, :3].mT
        local = turned + self.inverses[:, :, None, :3, 3]  # bone, setting, point, coordinate
        still = np.ptp(local, axis=1).max(axis=-1) < self.tolerance
        if not still.any(axis=0).all():
            raise Unexplained
        bones = still.argmax(axis=0).tolist()
        return [
            [bone - 1, *local[bone, :, k].mean(axis=0).tolist()] for k, bone in enumerate(bones)
        ]

    def _text(self, versions: list[str]) -> list[Any]:
        """Fixed words, and [quantity, decimals] for each number that changes."""
        split = [_NUMBER.split(version) for version in versions]
        if len({tuple(pieces[::2]) for pieces in split}) > 1:
            raise Unexplained
        recipe: list[Any] = []
        for pieces in zip(*split, strict=True):
            if len(set(pieces)) == 1:
                recipe.append(pieces[0])
                continue
            decimals = max(len(piece.partition(".")[2]) for piece in pieces)
            shown = np.array([[float(piece.replace("−", "-"))] for piece in pieces])
            errors = np.abs(self.quantities - shown).max(axis=0)
            if errors.min() > 0.501 * 10.0**-decimals:
                raise Unexplained
            recipe.append([int(errors.argmin()), decimals])
        return recipe


def _drive(q: Array, values: Array, sliders: list[int]) -> tuple[int, float, float]:
    """Return (dial, gain, offset) such that a joint's value is gain × dial + offset."""
    for dial, column in zip(sliders, values.T, strict=True):
        gain = (q[1] - q[0]) / (column[1] - column[0] or 1)
        if np.allclose(q, q[0] + gain * (column - column[0]), rtol=LINEAR_DRIVE, atol=LINEAR_DRIVE):
            return dial, float(gain), float(q[0] - gain * column[0])
    raise Unexplained
