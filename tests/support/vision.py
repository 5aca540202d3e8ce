"""Colours as they look with deuteranopia, protanopia or no colour at all, and how far apart."""

import numpy as np
from matplotlib.colors import to_rgb

LUMINANCE = np.array([0.2126, 0.7152, 0.0722])
# On linear RGB. The first two are those of Machado, Oliveira and Fernandes (2009), at severity 1.
VISIONS = {
    "deuteranopia": np.array(
        [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413],
         [-0.011820, 0.042940, 0.968881]]
    ),
    "protanopia": np.array(
        [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216],
         [-0.003882, -0.048116, 1.051998]]
    ),
    "greyscale": np.tile(LUMINANCE, (3, 1)),
}  # fmt: skip
XYZ = np.array([[0.4124, 0.3576, 0.1805], LUMINANCE, [0.0193, 0.1192, 0.9505]])


def linear(colour):
    """From a hex colour, or an array of sRGB values from 0 to 1."""
    rgb = np.asarray(to_rgb(colour) if isinstance(colour, str) else colour)
    return np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)


def seen(colour, vision):
    """Return CIE L*a*b*."""
    xyz = (linear(colour) @ VISIONS[vision].T).clip(0, 1) @ XYZ.T / XYZ.sum(axis=1)
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 4 / 29), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=-1)


def distance(first, second, vision):
    """Return CIE76 ΔE, of which about 2 can just be noticed."""
    return np.linalg.norm(seen(first, vision) - seen(second, vision), axis=-1)


def contrast(first, second):
    """Return the WCAG contrast ratio."""
    darker, lighter = sorted(linear(colour) @ LUMINANCE for colour in (first, second))
    return (lighter + 0.05) / (darker + 0.05)
