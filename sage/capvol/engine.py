r"""
The ``capvol serve`` process that does the mathematics.

It is a process of its own so that it can always be stopped, by killing it. It is started when needed, and all that
it keeps can be computed again, so nothing is lost with it.

EXAMPLES:

An interrupt ends the computation, and the next call works::

    sage: from capvol import *
    sage: from capvol.engine import engine
    sage: from capvol.examples import random_simplices, sandwich
    sage: cuts = ham_sandwich_cuts(sandwich())
    sage: hard = random_simplices(8)
    sage: alarm(0.5); ham_sandwich_cuts(hard, timeout=600)
    Traceback (most recent call last):
    ...
    AlarmInterrupt
    sage: engine.pid() is None
    True
    sage: cuts[0].offset(prec=300).accuracy() > 290
    True

So it does after the engine was killed::

    sage: import os, signal
    sage: os.kill(engine.pid(), signal.SIGKILL)
    sage: cuts[1].offset(prec=400).accuracy() > 390
    True

A forked worker has an engine of its own::

    sage: before = engine.pid()
    sage: @parallel(2)
    ....: def work(index):
    ....:     return cuts[index].offset(prec=500).accuracy() > 490 and engine.pid() != before
    sage: [result for _, result in work([0, 1, 2])]
    [True, True, True]
    sage: len(ham_sandwich_cuts(sandwich())), engine.pid() == before
    (3, True)
"""

from __future__ import annotations

import atexit
import json
import os
import selectors
import shutil
import subprocess
import sys
import threading
import time
import uuid
from collections.abc import Callable
from typing import Any

from .errors import EngineError, UndecidedError
from .version import VERSION

Json = dict[str, Any]

# An engine that ends this soon after a request may have been killed just before it.
_SECONDS_TO_NOTICE_A_KILL = 1.0
_SECONDS_TO_TELL_THE_VERSION = 30.0
_PROGRESS_WIDTH = 79


class Handle:
    r"""
    The name under which the engine keeps a measure or a result, for as long as this object lives.
    """

    def __init__(self) -> None:
        self.name = uuid.uuid4().hex

    def __del__(self) -> None:
        if engine is not None:  # at exit the module may be gone already
            engine.forget(self.name)

    def __reduce__(self) -> tuple[type[Handle], tuple[()]]:
        return Handle, ()


class _EngineEnded(Exception):
    pass


def _has_audience() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):  # the doctester poses as a terminal
        return False
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


def _read_reply(pipe: int) -> Json:
    r"""
    Return the next reply, and show the lines of progress that come before it.
    """
    unread = bytearray()
    while chunk := os.read(pipe, 1 << 16):
        unread += chunk
        *lines, unread = unread.split(b"\n") if b"\n" in chunk else [unread]
        for line in lines:
            reply: Json = json.loads(line)
            if reply["status"] != "progress":
                return reply
            print("\r" + reply["message"].ljust(_PROGRESS_WIDTH), end="\r", file=sys.stderr, flush=True)
    raise _EngineEnded


def _unusable(cause: str) -> EngineError:
    return EngineError(
        f"{cause}. This package needs the program of capvol {VERSION}, which pip does not install. In capvol's source "
        "tree, run ./bootstrap build and start Sage as build/pre-inst-env sage; or run make -C build install, and put "
        "the program on PATH or name it in the environment variable CAPVOL"
    )


def _require_version(process: subprocess.Popen[bytes], program: str) -> None:
    assert process.stdin is not None and process.stdout is not None
    try:
        process.stdin.write(b'{"command": "version"}\n')
        with selectors.DefaultSelector() as selector:
            selector.register(process.stdout, selectors.EVENT_READ)
            if not selector.select(_SECONDS_TO_TELL_THE_VERSION):
                raise _EngineEnded
        version = _read_reply(process.stdout.fileno())["version"]
    except (_EngineEnded, BrokenPipeError, ValueError, LookupError, TypeError):
        raise _unusable(f"{program} did not tell its version, so it is broken or is another program") from None
    if version != VERSION:
        raise _unusable(f"{program} has version {version}: install the Sage package of that version, or replace it")


class Engine:
    r"""
    Sends requests to one ``capvol serve`` process, one line of JSON each.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._kept: set[str] = set()
        self._to_forget: list[str] = []

    def pid(self) -> int | None:
        r"""
        Return the process number of the engine, or ``None`` if it does not run.
        """
        return None if self._process is None else self._process.pid

    def keeps(self, handle: Handle) -> bool:
        r"""
        Return whether the running engine has what ``handle`` names.
        """
        return handle.name in self._kept

    def forget(self, name: str) -> None:
        r"""
        Let the engine drop what it keeps under ``name``, with the next request.
        """
        if name in self._kept:
            self._kept.discard(name)
            self._to_forget.append(name)

    def ask(self, make_request: Callable[[], Json], partial: bool = False) -> Json:
        r"""
        Return the reply to ``make_request()``, which is called once it is known what the engine keeps.

        With ``partial``, an undecided reply that lists cuts is returned and not raised.
        """
        with self._lock:
            reply = self._exchange_with_retry(make_request)
        if reply["status"] == "bad-input":
            raise ValueError(reply["message"])
        if reply["status"] == "fault":
            raise EngineError(f"internal error of capvol, please report it: {reply['message']}")
        if reply["status"] == "undecided" and not (partial and "cuts" in reply):
            raise UndecidedError(reply["message"])
        return reply

    def stop(self) -> None:
        r"""
        Kill the engine. The next request starts another.
        """
        process = self._detach()
        if process is not None:
            process.kill()
            process.wait()

    def leave_to_parent(self) -> None:
        r"""
        In a forked child, let go of the parent's engine without disturbing it.
        """
        self._lock = threading.RLock()
        process = self._detach()
        if process is not None:
            process.returncode = 0  # it is not this process's child, so never wait for it

    def _detach(self) -> subprocess.Popen[bytes] | None:
        process, self._process = self._process, None
        self._kept.clear()
        self._to_forget.clear()
        for pipe in (process.stdin, process.stdout) if process is not None else ():
            if pipe is not None:
                pipe.close()
        return process

    def _start(self) -> subprocess.Popen[bytes]:
        wanted = os.environ.get("CAPVOL") or "capvol"
        program = shutil.which(wanted)
        if program is None:
            place = "on PATH" if wanted == "capvol" else f"at CAPVOL={wanted}"
            raise _unusable(f"the capvol program was not found {place}")
        try:
            # In a session of its own, a Ctrl-C at the prompt does not reach it.
            process = self._process = subprocess.Popen(
                [program, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True
            )
        except OSError as error:
            raise _unusable(f"{program} could not be started: {error.strerror}") from None
        try:
            _require_version(process, program)
        except BaseException:
            self.stop()
            raise
        return process

    def _exchange_with_retry(self, make_request: Callable[[], Json]) -> Json:
        while True:
            if self._process is not None and self._process.poll() is not None:
                self.stop()
            is_fresh = self._process is None
            process = self._process = self._process or self._start()
            request = make_request()
            if self._process is not process:  # a request within that one replaced the engine
                continue
            sent = time.monotonic()
            try:
                return self._exchange(process, request)
            except (_EngineEnded, BrokenPipeError):
                self.stop()
                if is_fresh or time.monotonic() - sent > _SECONDS_TO_NOTICE_A_KILL:
                    raise EngineError(f"the capvol engine ended with status {process.returncode}") from None
            except BaseException:  # above all Ctrl-C: the reply would otherwise be taken for the next one's
                self.stop()
                raise

    def _exchange(self, process: subprocess.Popen[bytes], request: Json) -> Json:
        assert process.stdin is not None and process.stdout is not None
        forgotten, self._to_forget = self._to_forget, []
        fields = {**request, "forget": forgotten, "progress": _has_audience()}
        unsent = memoryview(json.dumps(fields, default=int).encode() + b"\n")
        while unsent:
            unsent = unsent[os.write(process.stdin.fileno(), unsent):]
        reply = _read_reply(process.stdout.fileno())
        names = [source["keep"] for source in (request, *request.get("measures", ())) if "keep" in source]
        if reply["status"] == "ok" or "cuts" in reply:
            self._kept.update(names)
        else:
            self._to_forget.extend(names)
        return reply


engine = Engine()
os.register_at_fork(after_in_child=engine.leave_to_parent)
atexit.register(engine.stop)
