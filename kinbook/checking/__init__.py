"""Checked exercises: `worksheet` and `contents` for students, and the rest for authors."""

from kinbook.checking import compare, sample
from kinbook.checking._checks import Checks
from kinbook.checking._judging.pictures import draw_postures
from kinbook.checking._reporting.verdicts import Slip
from kinbook.checking._sheet import worksheet
from kinbook.checking._student.contents import contents
from kinbook.checking.dh_tables import dh_table

__all__ = [
    "Checks",
    "Slip",
    "compare",
    "contents",
    "dh_table",
    "draw_postures",
    "sample",
    "worksheet",
]
