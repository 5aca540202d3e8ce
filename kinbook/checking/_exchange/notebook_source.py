"""A notebook's code as a list of top-level statements, read without running any of it."""

import ast
import hashlib
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from kinbook.checking._exchange.stubs import is_placeholder

_MAGIC = re.compile(r"\s*(?:[\w, ]+=\s*)?[%!?]|.*\w\?{1,2}\s*$|\s*(?:pip|conda|cd|ls) ")
_TIMED = re.compile(r"(\s*)%time\s+(.*)")
_RUNNING_CELL_MAGIC = re.compile(r"%%(time|capture|prun)\b")
_CONTINUATION = re.compile(r"$|[\s)\]}#]|(else|elif|except|finally)\b")
_DEFINITION = re.compile(r"def\s+(\w+)|(\w+)\s*=(?!=)")
_MUTATORS = {"append", "extend", "insert", "add", "update"}
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.Lambda)
MAX_REPAIRS = 50  # magic lines in one cell


@dataclass(frozen=True, eq=False)
class Statement:
    """One top-level statement of a code cell. If it does not parse, `error` says why."""

    cell: int
    text: str
    node: ast.stmt | None = None
    binds: frozenset[str] = field(default_factory=frozenset)
    error: str = ""
    error_line: str = ""

    @property
    def is_stub(self) -> bool:
        """Whether this is a worksheet's `name = ...`, or a function with only `...` in it."""
        return is_placeholder(self.node)


def parse(cells: Iterable[str]) -> list[Statement]:
    """Return the statements of all the cells, which are numbered from one."""
    return [part for number, cell in enumerate(cells, 1) for part in _parse_cell(number, cell)]


@lru_cache(maxsize=256)
def _parse_cell(number: int, source: str) -> list[Statement]:
    lines = re.split(r"\r\n|\r|\n", source.strip("\r\n"))
    if lines[0].startswith("%%"):
        if not _RUNNING_CELL_MAGIC.match(lines[0]):
            return []
        lines = lines[1:]
    indent = next((len(x) - len(x.lstrip()) for x in lines if x.strip()), 0)
    lines = [x[indent:] if x[:indent].isspace() else x for x in lines]  # as IPython does
    whole = _parse_lines(number, lines)
    if not whole or whole[0].node:
        return whole
    # One bad line should not take the cell's other definitions with it.
    return [part for chunk in _chunks(lines) for part in _parse_lines(number, chunk)]


def _parse_lines(number: int, lines: list[str]) -> list[Statement]:
    """Parse, dropping IPython's magics. Return one statement without a node on failure."""
    lines, problem, line = list(lines), "too many magic commands", ""
    for _ in range(MAX_REPAIRS):
        try:
            with warnings.catch_warnings(action="ignore"):
                nodes = ast.parse("\n".join(lines)).body
            return [Statement(number, _text(lines, x), x, frozenset(_bound(x))) for x in nodes]
        except SyntaxError as error:
            index = min((error.lineno or 1), len(lines)) - 1
            problem, line = error.msg, lines[index]
            if timed := _TIMED.fullmatch(line):
                lines[index] = timed[1] + timed[2]
            elif _MAGIC.match(line):
                lines[index] = line[: len(line) - len(line.lstrip())] + "pass"
            else:
                break
        except (ValueError, RecursionError, MemoryError):
            problem = "it is nested too deeply, or is not text"
            break
    defined = _DEFINITION.match(lines[0])
    names = frozenset([defined[1] or defined[2]] if defined else [])
    return [Statement(number, "\n".join(lines), None, names, problem, line.strip())]


def _chunks(lines: list[str]) -> Iterator[list[str]]:
    chunk: list[str] = []
    for line in lines:
        if chunk and not _CONTINUATION.match(line) and not chunk[-1].startswith("@"):
            yield chunk
            chunk = []
        chunk.append(line)
    yield chunk


def _text(lines: list[str], node: ast.stmt) -> str:
    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    own = [line.encode("utf-8") for line in lines[first - 1 : node.end_lineno]]
    own[-1] = own[-1][: node.end_col_offset]  # columns count bytes
    own[0] = own[0][node.col_offset :]
    return b"\n".join(own).decode("utf-8")


def _bound(statement: ast.stmt) -> Iterator[str]:
    """Yield the global names that a statement sets, or whose contents it changes."""
    pending: list[ast.AST] = [statement]
    while pending:
        match node := pending.pop():
            case ast.Name(id=name, ctx=ast.Store()):
                yield name
            case ast.alias(name=name, asname=alias):
                yield alias or name.partition(".")[0]
            case ast.Subscript(value=ast.Name(id=name), ctx=ast.Store()):
                yield name
            case ast.Expr(value=ast.Call(func=ast.Attribute(value=ast.Name(id=name), attr=method))):
                if method in _MUTATORS:
                    yield name
        if isinstance(node, _SCOPES):
            yield node.name
        elif not isinstance(node, _COMPREHENSIONS):
            pending.extend(ast.iter_child_nodes(node))


def digests(program: Iterable[Statement]) -> set[str]:
    """Return a short digest of each statement that sets a name, to tell later if it has changed.

    Stubs are left out, and so is the call of `worksheet`, whose id may be filled in as it runs.
    """
    texts = [x.text for x in program if x.binds and not x.is_stub and not find_set_up([x])]
    return {hashlib.sha256(ascii(text.split()).encode()).hexdigest()[:12] for text in texts}


def find_set_up(program: list[Statement]) -> tuple[str, str] | None:
    """Return the stem and the student's id in the last call of `worksheet`, if there is one."""
    literals: dict[str, object] = {}
    found = None

    def text(node: ast.expr | None) -> str:
        value = literals.get(node.id) if isinstance(node, ast.Name) else getattr(node, "value", "")
        if isinstance(node, ast.Call) and node.args:  # str(12345)
            return text(node.args[0])
        is_number = isinstance(value, int) and value < 10**30
        return str(value)[:200] if isinstance(value, str) or is_number else ""

    for statement in program:
        match statement.node:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Constant(value=value)):
                literals[name] = value
            case ast.Assign(value=ast.Call(func=ast.Attribute(attr="worksheet")) as call) | (
                ast.Assign(value=ast.Call(func=ast.Name(id="worksheet")) as call)
            ):
                given = dict(zip(("stem", "student_id"), call.args, strict=False))
                given |= {keyword.arg or "": keyword.value for keyword in call.keywords}
                student_id = text(given.get("student_id")) or (found[1] if found else "")
                found = text(given.get("stem")), student_id
    return found
