"""Python's errors in plain words. Each sentence says no more than the error and its line show."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from kinbook import transforms

_MODULES = {"np": "numpy as np", "sp": "sympy as sp", "kb": "kinbook as kb", "math": "math"}
_SYMBOL = (
    "A SymPy symbol has got in among the numbers. In a function, use its own arguments, and not "
    "symbols made outside it. In a formula, use `sp.sin` and the like, not NumPy's."
)

# A name for the class report, a pattern for "error\nline", and the sentence, which may use the
# pattern's groups. Those match only names and numbers, so no student's markup gets through.
_ERRORS = [
    ("^ for **", r"xor|operand type\(s\) for \^",
     "In Python `^` is not a power. Write `x**2`."),
    ("brackets round the rows",
     r"(Field elements must|array\(\) takes from|Cannot interpret|data type .*not understood"
     r"|Data type not understood).*\n.*(array|Matrix)\(",
     "A matrix is one list of rows, so its rows need a pair of brackets round them all: "
     "`np.array([[1, 2], [3, 4]])`."),
    ("brackets round the shape", r"Cannot interpret '\d+' as a data type",
     "An array's shape is one argument, in brackets of its own: `np.zeros((3, 3))`."),
    ("comma between rows", r"list indices must be .*not tuple\n(.*\]\s*\[|\[|.*\[\[)",
     "Python reads `[...] [...]` as an index. Is a comma missing between two rows?"),
    ("list for array", r"(list|tuple) indices must be .*not tuple",
     "A plain list takes one index at a time, as in `M[0][1]`. Only an array takes `M[0, 1]`. If "
     "this is a matrix written out, a comma is missing between two rows."),
    ("index that is no integer", r"indices must be integers|only integers, slices",
     "An index must be a whole number, and `/` always gives a float."),
    ("empty result indexed",
     r"out of bounds for axis \d+ with size 0|of an empty sequence|zero-size",
     "This takes an item from something that is empty. Test for that case first."),
    ("index out of range", r"index (\d+) is out of bounds for axis \d+ with size \1\b",
     r"Python counts from 0, so of \1 rows, columns or items none has the index \1."),
    ("index out of range", r"index (-?\d+ is )?out of (bounds|range)",
     "This asks for an item past the end. Python counts from 0, so the last of n is n − 1."),
    ("too many indices", r"too many indices|invalid index to scalar",
     "This has more indices than the array has dimensions. A vector takes one, and a number none."),
    ("array as a condition", r"truth value of an array",
     "Comparing arrays gives an answer for each entry, but `if`, `and` and `or` need just one. "
     "Say which you mean, with `np.all`, `np.any` or `np.allclose`."),
    ("symbol for an argument",
     r"no callable \w+ method|convert expression to float|truth value of Relational"
     r"|'(Symbol|Add|Mul|Pow|Float)' object has no attribute '(sin|cos|sqrt|arc\w+|radians)'",
     _SYMBOL),
    ("array for a number", r"only (length-1|size-1|0-dimensional) arrays",
     "This needs a single number, and gets an array. The functions of `math` take only numbers; "
     "NumPy's take arrays too."),
    ("rows of unequal length", r"inhomogeneous|setting an array element with a sequence",
     "The parts of this array are not all of one size: a row is short, or a vector stands where "
     "one number should."),
    ("sizes do not fit", r"matmul: Input operand|not aligned|Matrix size mismatch: .*\*",
     "The sizes do not fit a matrix product: the left factor needs as many columns as the right "
     "one has rows. Print the `.shape` of each."),
    ("sizes do not fit", r"could not (be )?broadcast",
     "These arrays differ in shape, so they cannot be combined entry by entry, as `*`, `+` and `=` "
     "do. Print the `.shape` of each. A matrix product is `@`."),
    ("sizes do not fit", r"all the input array|incompatible dimensions for cross|cannot reshape",
     "The arrays here do not have the sizes that this call needs. Print the `.shape` of each."),
    ("joining unlike things", r"can only concatenate",
     "After a list or a tuple, `+` joins and does not add, so it needs another of the same kind."),
    ("list for array",
     r"can't multiply sequence|operand type.*'(list|tuple)'"
     r"|'(list|tuple)' object has no attribute '(T|shape|dot|transpose|reshape)'",
     "This does arithmetic on a plain list or tuple. Make it an array first, with `np.array`."),
    ("integer array", r"Cannot cast ufunc .*float.*int",
     "This stores fractions in an array of integers. Make it with `dtype=float`."),
    ("no result from a call", r"'NoneType'",
     "Something here is `None`, which is what a function gives if it reaches no `return`, or is "
     "not written yet. So do `append` and `sort`."),
    ("not answered yet", r"'ellipsis'", "Something that this line uses is still `...`."),
    ("square brackets for a call",
     r"'(\w*function\w*|method|[\w.]*ufunc|\w+Dispatcher)' object is not subscriptable",
     "A function is called with round brackets, as in `np.array([1, 2])`."),
    ("function not called", r"operand.*'(\w*function\w*|method)'|'\w*(function|method)' object",
     "A function is used here without being called. It needs its brackets, as in `R.transpose()`."),
    ("round brackets for an index", r"'(numpy.ndarray|list|tuple)' object is not callable",
     "Round brackets call a function, but this is an array. Index it with square ones, or write "
     "the `*` or `@` out. Has a function's name been used for a variable?"),
    ("* left out", r"'(int|float|numpy.float64|Add|Mul|Symbol)' object is not callable",
     "A number is followed by a bracket, which Python takes for a call. Write the `*` out. Has a "
     "function's name been used for a variable?"),
    ("number indexed", r"'(int|float|numpy.float64)' object is not (subscriptable|iterable)",
     "This treats a single number as if it were a list."),
    ("tuple changed", r"'tuple' object does not support item|assignment destination is read-only",
     "This cannot be changed in place. Work on a copy, such as `np.array(x)`."),
    ("one argument too many", r"return arrays must be of ArrayType|atan\(\) takes exactly one",
     "This function takes one argument fewer. For an angle from two numbers, see `np.arctan2`."),
    ("wrong number of names", r"values to unpack|cannot unpack",
     "The number of names to the left of `=` or `in` is not the number of items to its right."),
    ("wrong number of arguments", r"TypeError: ([\w.]+)\(\) (missing \d+ required|takes )",
     r"`\1` is called with another number of arguments than it takes."),
    ("variable not set", r"local variable '(\w+)'",
     r"`\1` is used before this function has set it: no branch so far gives it a value."),
    ("no such function", r"module '([\w.]+)' has no attribute '(\w+)'",
     r"`\1` has nothing called `\2`. Check its spelling, and which module it is in."),
    ("outside a function's range", r"math domain error|expected a (number in range|nonnegative)",
     "This takes the root of a negative number, or an `acos` or `asin` of something beyond ±1. "
     "Rounding alone can do that."),
    ("division by zero", r"ZeroDivisionError", "This divides by zero for this input."),
    ("singular matrix", r"Singular matrix|must be square",
     "This matrix has no inverse: it is singular, or is not square."),
    ("endless recursion", r"RecursionError", "A function calls itself without end."),
    ("bracket not closed", r"was never closed|unmatched '|does not match opening",
     "The brackets do not pair up. Count them, in this line and the one before."),
    ("indentation", r"unexpected indent|expected an indented|unindent does not|use of tabs",
     "The lines of one block must be indented alike, and further than the line that opens it."),
    ("return outside a function", r"'return' outside function",
     "`return` must be indented, inside its function."),
    ("* left out", r"invalid decimal literal", "Write the `*` out: `2*x`, not `2x`."),
    ("character from a document", r"invalid (non-printable )?character",
     "This holds a character that Python does not know, such as a pasted − or ². Type it again."),
]  # fmt: skip


def in_plain_words(report: Mapping[str, Any]) -> tuple[str, str] | None:
    """Return a name and a sentence for a report of `answers.describe_failure`, if it is known."""
    text = f"{' '.join(str(report.get('error')).split())[:400]}\n{str(report.get('line'))[:200]}"
    if undefined := re.match(r"NameError: name '(\w+)' is not defined", text):
        return _undefined(undefined[1])
    for name, pattern, sentence in _ERRORS:
        found = re.search(pattern, text)
        if found and found.start() < text.index("\n"):  # a match in the line alone is none
            return name, found.expand(sentence)
    return None


def _undefined(name: str) -> tuple[str, str]:
    if name in _MODULES:
        return "import missing", f"`{name}` needs `import {_MODULES[name]}` to have run first."
    for prefix, module in (("np", np), ("kb", transforms), ("math", math)):
        if len(name) > 1 and name in dir(module):
            return (
                f"{prefix}. left out",
                f"`{name}` is not built into Python: it is `{prefix}.{name}`.",
            )
    return "name not defined", (
        f"Nothing is called `{name}` here. Check its spelling and its capitals, and that the line "
        "which sets it has run."
    )
