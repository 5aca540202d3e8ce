"""The process in which a submission runs. It answers the judge's requests, a line of JSON each."""

import itertools
import json
import linecache
import os
import random
import sys
import types
from typing import Any, BinaryIO

import numpy as np
import psutil

from kinbook.checking._exchange import answers
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._givens import Given, read_givens

MAX_FILE_BYTES = 50_000_000
_statement_numbers = itertools.count(1)


class _Idle:
    """Stands in for what only displays: every use of it does nothing."""

    def __call__(self, *args: Any, **kwargs: Any) -> "_Idle":
        return self

    def __getattr__(self, name: str) -> "_Idle":
        if name.startswith("__"):
            raise AttributeError(name)
        return self


class _Sheet(_Idle):
    """The student's `sheet`, which here only hands out numbers."""

    def __init__(self, givens: dict[str, Any]) -> None:
        self._givens = givens

    def given(self, name: str) -> Given:
        return Given(read_givens(self._givens[name]))


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    """Answer requests until there are no more. The first brings the limits and the givens."""
    start = json.loads(requests.readline())
    limits, pid = Limits(**start["limits"]), os.getpid()
    _restrict(limits)
    namespace = _prepare(start["givens"])
    reply: answers.Reply = {}
    while os.getpid() == pid:  # a student's fork must not answer too
        replies.write(json.dumps(reply).encode("ascii") + b"\n")
        replies.flush()
        if not (line := requests.readline()):
            return
        request = json.loads(line)
        budget = request["seconds"], limits.printed_characters
        if "code" in request:
            reply = _run(request["code"], namespace, *budget)
        elif "versions" in request:
            reply = answers.ask_versions(namespace, **request, printed=limits.printed_characters)
        else:
            reply = answers.ask(namespace, request["name"], request["calls"], *budget)


def _prepare(givens: dict[str, Any]) -> dict[str, Any]:
    sheet, idle = _Sheet(givens), _Idle()
    kinbook = sys.modules["kinbook"]  # as the student will import it
    for module in (kinbook, sys.modules["kinbook.checking"]):
        vars(module)["worksheet"] = lambda *args, **kwargs: sheet
    vars(kinbook).update(show=idle, plot=idle)
    random.seed(0)
    np.random.seed(0)
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(main).update(np=np, kb=kinbook, sheet=sheet, display=idle, get_ipython=idle)
    return vars(main)


def _run(code: str, namespace: dict[str, Any], seconds: float, printed: int) -> answers.Reply:
    name = f"<statement {next(_statement_numbers)}>"
    linecache.cache[name] = (len(code), None, code.splitlines(keepends=True), name)
    try:
        with answers.contained(seconds, printed):
            exec(compile(code, name, "exec", dont_inherit=True), namespace)
    except answers.FAILURES as error:
        return {"failure": answers.describe_failure(error, namespace)}
    return {}


def _restrict(limits: Limits) -> None:
    """Let the system refuse what it can. The judge watches memory too, on every system."""
    if sys.platform == "win32":
        return
    import resource

    wanted = {resource.RLIMIT_FSIZE: MAX_FILE_BYTES, resource.RLIMIT_CORE: 0}
    if sys.platform == "linux":
        wanted[resource.RLIMIT_AS] = psutil.Process().memory_info().vms + limits.megabytes * 2**20
        if os.getppid() == 1:  # only in the sandbox does this count our processes alone
            wanted[resource.RLIMIT_NPROC] = 2 * limits.processes
    for kind, most in wanted.items():
        hard = resource.getrlimit(kind)[1]
        if hard == resource.RLIM_INFINITY or most < hard:
            resource.setrlimit(kind, (most, most))


def main() -> None:
    """Serve on standard input and output, which the student's code then cannot use by accident."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    serve(requests, replies)
    os._exit(0)
