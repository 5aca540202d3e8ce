"""The student's side of a check: find an answer, call it, and reply in plain data.

This runs wherever the answer lives, in the notebook's kernel or in the grader's sandbox, and it
knows nothing of what is right.
"""

import builtins
import json
import linecache
import time
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

from kinbook.checking._exchange import serialization
from kinbook.checking._exchange.limits import (
    OutOfTime,
    Sink,
    TooMuchOutput,
    interruptible_copy,
    interruptible_numpy,
    time_limit,
)
from kinbook.checking._exchange.stubs import is_blank_function

Reply = dict[str, Any]
FAILURES = (Exception, SystemExit, OutOfTime, TooMuchOutput)


def ask(
    namespace: dict[str, Any],
    name: str,
    calls: list[Any] | None,
    seconds: float,
    printed: int,
    is_hurried: bool = False,
) -> Reply:
    """Return the variable `name` or, given encoded `calls`, what that function makes of each.

    The reply is `{"blank": True}`, `{"failure": ...}` or `{"results": [...]}`, where a result is
    `{"value": ..., "printed": bool}` or `{"failure": ...}`. A function that changes its arguments
    is called on them once more, and that result is kept under "again". When no mark depends on it,
    `is_hurried` does without that, and builds each `Arm` among the arguments only once.
    """
    if name not in namespace:
        return {"blank": True}
    answer, results = namespace[name], []
    try:
        with contained(seconds, printed) as sink:
            if is_blank_function(answer):
                return {"blank": True}
            if calls is None:
                return {"results": [{"value": serialization.encode(answer)}]}
            if not callable(answer):
                serialization.encode(answer)
                return {"failure": {"kind": "not a function"}}
            for call in calls:
                arguments = [*map(_shared if is_hurried else serialization.decode, call)]
                result = _call(answer, arguments, namespace, sink)
                if not is_hurried and "value" in result and _changed(arguments, call):
                    result["again"] = _call(answer, arguments, namespace, sink)
                results.append(result)
    except serialization.Blank:
        return {"blank": True}
    except FAILURES as error:
        return {"failure": describe_failure(error, namespace), "call": len(results)}
    return {"results": results}


def ask_versions(
    namespace: dict[str, Any],
    name: str,
    calls: list[Any] | None,
    versions: Sequence[Sequence[str]],
    batch_seconds: float,
    seconds: float,
    printed: int,
) -> Reply:
    """Run each version of an answer in a copy of the namespace, and `ask` for it there.

    The reply is `{"replies": [...]}`, and is cut short once `batch_seconds` have passed.
    """
    replies, deadline = [], time.monotonic() + batch_seconds
    start = interruptible_copy(namespace)
    for version in versions:
        scope = dict(start)
        try:
            with contained(seconds, printed):
                for statement in version:
                    exec(_compiled(statement), scope)
        except FAILURES as error:
            replies.append({"failure": describe_failure(error, scope)})
        else:
            replies.append(ask(scope, name, calls, seconds, printed, is_hurried=True))
        if time.monotonic() > deadline:
            break
    return {"replies": replies}


@lru_cache(maxsize=64)  # most statements are the same in every version
def _compiled(statement: str) -> CodeType:
    return compile(statement, "<edited>", "exec", dont_inherit=True)


def _shared(argument: Any) -> Any:
    is_arm = isinstance(argument, dict) and "arm" in argument
    return _arm(json.dumps(argument)) if is_arm else serialization.decode(argument)


@lru_cache(maxsize=16)
def _arm(encoded: str) -> Any:
    return serialization.decode(json.loads(encoded))


def _call(function: Any, arguments: list[Any], namespace: dict[str, Any], sink: Sink) -> Reply:
    before = sink.count
    try:
        value = serialization.encode(function(*arguments))
    except (serialization.Blank, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        return {"failure": describe_failure(error, namespace)}
    return {"value": value, "printed": sink.count > before}


def _changed(arguments: list[Any], call: Any) -> bool:
    try:
        return serialization.encode(arguments) != call
    except Exception:  # they now hold something that is not plain data
        return True


@contextmanager
def contained(seconds: float, printed: int) -> Iterator[Sink]:
    """Run a student's code with a time limit, and without its printing, warnings or `input()`."""
    sink = Sink(printed)
    ask_user = builtins.input
    builtins.input = _no_input
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            np.errstate(all="ignore"),
            redirect_stdout(sink),
            redirect_stderr(sink),
            interruptible_numpy(),
            time_limit(seconds),
        ):
            yield sink
    finally:
        builtins.input = ask_user


def _no_input(prompt: object = "") -> str:
    raise EOFError("nobody can answer input() while an answer is being checked")


def describe_failure(error: BaseException, namespace: dict[str, Any]) -> Reply:
    """Return what went wrong, with the last line of the student's own code that was running."""
    line, place = "", None
    for frame, number in traceback.walk_tb(error.__traceback__):
        if frame.f_globals is namespace:
            line = linecache.getline(frame.f_code.co_filename, number or 0).strip()
            place = [frame.f_code.co_name, (number or 0) - frame.f_code.co_firstlineno + 1]
    kinds = {OutOfTime: "time", TooMuchOutput: "output", MemoryError: "memory", SystemExit: "exit"}
    return {
        "kind": next((kinds[kind] for kind in kinds if isinstance(error, kind)), "exception"),
        "error": f"{type(error).__name__}: {str(error)[:300]}".removesuffix(": "),
        "line": line[:200],
        "place": place,  # the function, and the number of the line within it
        "undefined": getattr(error, "name", None) if isinstance(error, NameError) else None,
    }
