"""The code behind one answer, and edits of it that can be combined."""

import ast
import itertools
import re
import warnings
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from kinbook.checking._repairing.ideas import Idea
from kinbook.checking._reporting import wording

MAX_QUOTED = 70  # characters
PRELUDE = "import numpy as _np"  # edits use this name, whatever the student calls NumPy

_BETWEEN = "\n# \N{SYMBOL FOR RECORD SEPARATOR}\n"  # a comment that no student will have written
_SIMPLIFYING = re.compile(r"\b(?:sp|sym|sympy)\.(?:simplify|trigsimp)(?=\()")
_FORMULAS = ast.Name | ast.Attribute | ast.Subscript | ast.Call | ast.BinOp | ast.UnaryOp
_NOT_COMPUTING = (
    ast.Attribute | ast.Subscript | ast.Starred | ast.Expr | ast.If | ast.For | ast.comprehension
)
_TAKE_SIZES = ("range", "eye", "zeros", "ones", "len", "reshape", "round")

Span = tuple[int, int]


class Patch(NamedTuple):
    """Replaces a span of the source by new text and other spans, which may be patched in turn."""

    span: Span
    pieces: tuple[bytes | Span, ...]


class Edit(NamedTuple):
    """One change, and the node to quote for it. Edits of one `family` are also tried together."""

    idea: Idea
    node: Any
    patches: tuple[Patch, ...]
    family: Hashable = None
    repeats: int = 0
    is_sweeping: bool = False  # it changes a whole result, and so can cancel a slip made elsewhere


class Source:
    """Statements as one text. Spans count bytes, as the parser does.

    `other_answers` names the functions in it that have a check of their own.
    """

    def __init__(self, statements: Iterable[str], other_answers: Container[str] = ()) -> None:
        self.text, self.other_answers = _BETWEEN.join(statements).encode(), other_answers
        with warnings.catch_warnings(action="ignore"):
            self.tree = ast.parse(self.text)
        self._starts = [0, *itertools.accumulate(map(len, self.text.splitlines(keepends=True)))]
        self.parents: dict[ast.AST, Any] = {
            child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)
        }

    def span(self, node: Any) -> Span:
        """Return where a node starts and ends."""
        start = self._starts[node.lineno - 1] + node.col_offset
        return start, self._starts[node.end_lineno - 1] + node.end_col_offset

    def written(self, node: ast.AST) -> str:
        """Return a node as the student wrote it."""
        return self.text[slice(*self.span(node))].decode()

    def around(self, node: ast.AST) -> Iterator[Any]:
        """Yield the nodes that hold this one, innermost first."""
        while node in self.parents:
            node = self.parents[node]
            yield node

    def function_of(self, node: ast.AST) -> ast.FunctionDef | None:
        """Return the innermost function that holds a node."""
        return next((x for x in self.around(node) if isinstance(x, ast.FunctionDef)), None)

    def is_quantity(self, node: Any) -> bool:
        """Tell whether a node is a number or an array in a formula, and no index or size."""
        is_read = isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
        if not is_read or not isinstance(node, _FORMULAS) and number(node) is None:
            return False
        parent = self.parents[node]
        if isinstance(parent, _NOT_COMPUTING) or node is getattr(parent, "func", None):
            return False
        return not any(
            inner is getattr(outer, "slice", None) or called(outer) in _TAKE_SIZES
            for inner, outer in itertools.pairwise([node, *self.around(node)])
        )

    def is_whole(self, node: Any) -> bool:
        """Tell whether a node is a whole quantity, and not a part of a longer formula."""
        is_part = isinstance(self.parents.get(node), ast.BinOp | ast.UnaryOp)
        return not is_part and self.is_quantity(node)

    def patch(self, where: ast.AST | Span, template: str, *parts: ast.AST | Span) -> Patch:
        """Return the patch that writes `template`, with the text of `parts` for {0}, {1}, ..."""
        spans = [x if isinstance(x, tuple) else self.span(x) for x in (where, *parts)]
        pieces = enumerate(re.split(r"\{(\d+)\}", template))
        return Patch(spans[0], tuple(spans[int(x) + 1] if i % 2 else x.encode() for i, x in pieces))

    def rewrite(
        self, idea: Idea, node: ast.AST, template: str, *parts: ast.AST, family: Hashable = None
    ) -> Edit:
        """Return the edit that replaces a node. With no `parts`, {0} is the node itself."""
        return Edit(idea, node, (self.patch(node, template, *(parts or [node])),), family)

    def exchange(self, first: ast.AST, second: ast.AST) -> tuple[Patch, Patch]:
        """Return the patches by which two nodes change places."""
        bare = isinstance(first, ast.arg)
        template = "{0}" if bare else "({0})"
        return self.patch(first, template, second), self.patch(second, template, first)

    def calculates(self) -> bool:
        """Tell whether this works something out, and is not just numbers that were typed in."""
        nodes = list(ast.walk(self.tree))
        is_called = any(called(node) not in ("", "array", "Matrix") for node in nodes)
        return is_called or any(isinstance(node, ast.BinOp) for node in nodes)

    def edited(self, edits: Sequence[Edit] = ()) -> tuple[str, ...]:
        """Return the statements to run, without simplifying: that is slow, and changes no value."""
        patches = [(id(edit), patch) for edit in edits for patch in edit.patches]
        patches.sort(key=lambda x: (x[1].span[0], x[1].span[0] < x[1].span[1], -x[1].span[1]))
        text = self._patched((0, len(self.text)), patches).decode()
        return PRELUDE, *_SIMPLIFYING.sub("", text).split(_BETWEEN)

    def _patched(self, span: Span, patches: list[tuple[int, Patch]]) -> bytes:
        """Apply the patches within a span, outermost first. Each comes with the id of its edit."""
        text, (place, end) = [], span
        for edit, patch in patches:
            if place <= patch.span[0] and patch.span[1] <= end:
                text.append(self.text[place : patch.span[0]])
                place = patch.span[1]
                inner = [x for x in patches if x[1] is not patch and x[1].span[0] < x[1].span[1]]
                for piece in patch.pieces:
                    # Text that an edit moves is not also replaced by that edit.
                    others = [x for x in inner if (x[0], x[1].span) != (edit, piece)]
                    text.append(piece if isinstance(piece, bytes) else self._patched(piece, others))
        return b"".join([*text, self.text[place:end]])

    def place(self, edit: Edit) -> str:
        """Name an edit's line as a student would find it: a function's `def` is its line 1."""
        statement = [edit.node, *self.around(edit.node)][-2]
        line = edit.node.lineno - statement.lineno + 1
        if isinstance(statement, ast.FunctionDef):
            return f"line {line} of {wording.code(statement.name)}"
        start = self.written(statement).partition("\n")[0]
        if isinstance(statement, ast.Assign):
            start = self.written(statement.targets[0]) + " = …"
        return f"{f'line {line} of' if line > 1 else 'the line'} {wording.code(start[:MAX_QUOTED])}"

    def quote(self, edit: Edit) -> str:
        """Quote the code that an edit changes, with its place in a matrix that is written out."""
        text = self.written(edit.node)
        text = " ".join((text.partition("\n")[0] if hasattr(edit.node, "body") else text).split())
        quoted = wording.code(text if len(text) <= MAX_QUOTED else text[:MAX_QUOTED] + "…")
        chain = [edit.node, *self.around(edit.node)]
        for entry, row, rows in zip(chain, chain[1:], chain[2:], strict=False):
            if isinstance(row, ast.List) and isinstance(rows, ast.List):
                place = rows.elts.index(row) + 1, row.elts.index(entry) + 1
                return f"{quoted} in row {place[0]}, column {place[1]}"
        return quoted

    def describe(self, edit: Edit) -> str:
        """Name the line and the idea. The mended code is never shown."""
        words = edit.idea.words.replace("{}", self.quote(edit))
        more = " The same slip is made more than once." if edit.repeats else ""
        return f"In {self.place(edit)}, {words}{more}"


def called(node: ast.AST | None) -> str:
    """Return the name of the function that a node calls, without its module, or else ""."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name
    return ""


def number(node: ast.AST) -> float | None:
    """Return the value of a number that is written out, without its sign."""
    match node:
        case ast.Constant(int() | float() as value) if not isinstance(value, bool):
            return value if abs(value) < 2**53 else None
    return None
