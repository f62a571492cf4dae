"""A Python function as an algorithm of a run."""

from __future__ import annotations

import ctypes
import functools
import hashlib
import inspect
import threading
import traceback
import types
from collections.abc import Callable
from typing import TypeAlias

from . import _lists, _native
from ._algebra import Algebra, Subspace
from ._answers import NotFound, Torus
from ._errors import InputError

Function: TypeAlias = Callable[[Algebra, int], Subspace | None]


def _code_of(thing: object) -> str:
    """What a function does, in words that hold no address and no line number."""
    if isinstance(thing, functools.partial):
        return _code_of((thing.func, thing.args, tuple(sorted(thing.keywords.items()))))
    if isinstance(thing, tuple):
        return repr([_code_of(part) for part in thing])
    if isinstance(thing, types.CodeType):
        return _code_of((thing.co_code, thing.co_names, thing.co_consts))
    if isinstance(thing, (types.FunctionType, types.MethodType)):
        return _code_of((inspect.unwrap(thing).__code__, getattr(thing, "__defaults__", None)))
    is_plain = thing is None or isinstance(thing, (int, float, str, bytes))
    return repr(thing) if is_plain else type(thing).__qualname__


def _version_of(function: Function) -> str:
    stated = getattr(function, "version", None)
    return (
        hashlib.sha256(_code_of(function).encode()).hexdigest() if stated is None else str(stated)
    )


def _takes(function: Function, count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:
        # Compiled functions may have no signature.
        pass
    return True


class Caller:
    """The run calls it on threads of its own."""

    def __init__(self, name: str, function: Function) -> None:
        if not callable(function) or not _takes(function, 2):
            raise InputError(f"the algorithm {name!r} must be a function of an algebra and a seed")
        self.name = name
        self.version = _version_of(function)
        self._function = function
        self._threads: dict[int, int] = {}
        self._lock = threading.Lock()

    def call(self, ticket: int, handle: _native.Algebra, seed: int) -> tuple[str, bytes]:
        """How the call ended, and its torus file or the reason why it has none."""
        with self._lock:
            self._threads[ticket] = threading.get_ident()
        try:
            algebra = Algebra(handle)
            return _reply(algebra, self._function(algebra, seed))
        except NotFound:
            return "gave-up", b""
        except (Exception, SystemExit):  # noqa: BLE001
            return "crashed", traceback.format_exc().encode(errors="replace")
        finally:
            with self._lock:
                del self._threads[ticket]

    def stop(self, ticket: int) -> None:
        """Raises SystemExit in the call, as soon as that runs Python code."""
        with self._lock:
            if ticket in self._threads:
                thread = ctypes.c_ulong(self._threads[ticket])
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(SystemExit))


def _reply(algebra: Algebra, answer: Subspace | None) -> tuple[str, bytes]:
    if answer is None:
        return "gave-up", b""
    rows = answer.basis if isinstance(answer, Torus) else answer
    header = _lists.header(algebra.field, algebra.modulus, algebra.dim)
    try:
        return "answer", _lists.read(bytes, header, "basis", rows)
    except (TypeError, ValueError) as fault:
        return "malformed", str(fault).encode(errors="replace")
