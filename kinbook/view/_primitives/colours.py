"""Named colours, each with a value for the light theme and one for the dark."""

import numpy as np

from kinbook.errors import KinbookError

Colour = str | int

# Hues that colour blindness confuses differ in lightness: red from green, and purple from blue.
PALETTE = {
    "paper": ("#ffffff", "#111111"),
    "ink": ("#1f2630", "#e8eaed"),
    "grey": ("#6b7480", "#a2aab5"),
    "faint": ("#d5dae1", "#3a4048"),
    "steel": ("#a9b8ca", "#8496ac"),
    "brass": ("#e6cb8f", "#bfa263"),
    "red": ("#b81f2d", "#f65e5e"),
    "green": ("#2fa168", "#8ae8b4"),
    "blue": ("#1f6bdb", "#6fabff"),
    "orange": ("#e8710a", "#ffa04a"),
    "purple": ("#602a94", "#a066cf"),
    "teal": ("#0b8fb0", "#5fdcf0"),
    "gold": ("#b88a00", "#f5dc5a"),
    "pink": ("#d1478f", "#ff8fc6"),
    "brown": ("#8c5a36", "#c9966f"),
}
NAMES = tuple(PALETTE)
CYCLE = ("blue", "orange", "green", "purple", "teal", "red", "gold", "pink")

# Purple to yellow with rising lightness, stopping short of what either paper would swallow.
RAMP = ("#56279a", "#4a45a5", "#3c62a8", "#2f7ca3", "#25949a", "#27aa8a", "#4bbd72", "#82ca53",
        "#bfd037", "#f0cd22")  # fmt: skip
PALETTE |= {f"ramp{level}": (value, value) for level, value in enumerate(RAMP)}

# Text needs a contrast of 4.5 with the paper. These colours have less, so it takes a deeper shade.
PALETTE |= {
    "green text": ("#17824d", PALETTE["green"][1]),
    "orange text": ("#bd5600", PALETTE["orange"][1]),
    "teal text": ("#087c99", PALETTE["teal"][1]),
    "gold text": ("#8f6c00", PALETTE["gold"][1]),
    "pink text": ("#c2357f", PALETTE["pink"][1]),
    "steel text": ("#5e738e", PALETTE["steel"][1]),
    "brass text": ("#8a6d2b", PALETTE["brass"][1]),
    "faint text": PALETTE["grey"],
}


def colour_name(colour: Colour) -> str:
    """Return the palette's name for a colour given by name or by its place in the cycle."""
    if isinstance(colour, int | np.integer):
        return CYCLE[colour % len(CYCLE)]
    if colour == "gray":
        return "grey"
    if not isinstance(colour, str) or colour not in PALETTE:
        names = ", ".join(NAMES)
        raise KinbookError(f"There is no colour {colour!r}. Use an integer or one of: {names}.")
    return colour


def text_colour(colour: Colour) -> str:
    """Return the palette's name for the shade of a colour that text is legible in."""
    name = colour_name(colour)
    return f"{name} text" if f"{name} text" in PALETTE else name
