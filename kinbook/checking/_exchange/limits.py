"""Limits on the time, memory and output of a student's code."""

import ctypes
import io
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import wraps
from typing import Any

import numpy as np

# Seconds are processor time, so that a busy machine gives the same marks. Code that only waits
# is stopped after this many times as long on the clock.
PATIENCE = 4


@dataclass(frozen=True)
class Limits:
    """What one submission may use."""

    cell_seconds: float = 10
    answer_seconds: float = 10
    submission_seconds: float = 300  # on the clock
    megabytes: int = 1024
    processes: int = 32
    printed_characters: int = 5_000_000  # by one statement or one answer


class OutOfTime(BaseException):
    """Not an `Exception`, so that a student's `except Exception` lets it through."""


class TooMuchOutput(BaseException):
    """The code printed more than its limit."""


class Sink(io.TextIOBase):
    """Takes the place of standard output: counts what is printed and keeps none of it."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.count = 0

    def write(self, text: str) -> int:
        self.count += len(text)
        if self.count > self.limit:
            raise TooMuchOutput
        return len(text)


def _finite_only(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def guarded(*args: Any, **kwargs: Any) -> Any:
        for given in [*args, *kwargs.values()]:
            array = np.asarray(given)
            if array.dtype.kind in "fc" and not np.isfinite(array).all():
                raise np.linalg.LinAlgError("the matrix holds an infinity or NaN")
        return function(*args, **kwargs)

    return guarded


# Given an infinity, these loop for ever inside LAPACK, where no time limit can reach them.
# Given NaN, it prints a complaint that cannot be caught.
_ENDLESS = {name: getattr(np.linalg, name) for name in ("svd", "pinv", "lstsq")}
_GUARDED = {name: _finite_only(function) for name, function in _ENDLESS.items()}


@contextmanager
def interruptible_numpy() -> Iterator[None]:
    """Within the block, `np.linalg` raises where it would otherwise never return."""
    before = {name: getattr(np.linalg, name) for name in _GUARDED}
    vars(np.linalg).update(_GUARDED)
    try:
        yield
    finally:
        vars(np.linalg).update(before)


def interruptible_copy(namespace: dict[str, Any]) -> dict[str, Any]:
    """Return a copy of a namespace, with the same guard on what it imported from `np.linalg`."""
    guards = {id(function): _GUARDED[name] for name, function in _ENDLESS.items()}
    return {name: guards.get(id(value), value) for name, value in namespace.items()}


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise `OutOfTime` inside the block once it has had its time."""
    processor, clock = time.process_time(), time.monotonic()

    def expired() -> bool:
        used, waited = time.process_time() - processor, time.monotonic() - clock
        return used > seconds or waited > PATIENCE * seconds

    in_main_thread = threading.current_thread() is threading.main_thread()
    watch = _alarm if hasattr(signal, "setitimer") and in_main_thread else _watcher
    with watch(expired):
        yield


@contextmanager
def _alarm(expired: Callable[[], bool]) -> Iterator[None]:
    def tick(*_: object) -> None:
        if expired():
            raise OutOfTime

    previous = signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous or signal.SIG_DFL)


@contextmanager
def _watcher(expired: Callable[[], bool]) -> Iterator[None]:
    """Where there are no alarms, as on Windows, another thread raises the exception."""
    thread, finished = ctypes.c_ulong(threading.get_ident()), threading.Event()

    def watch() -> None:
        while not finished.wait(0.1):
            if expired():
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()  # so that a last exception cannot arrive after the block
