"""Keeps the Java process, and holds one conversation with it at a time."""

import atexit
import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import IO, Any, cast

from almin import _java, _wire

_PIPE_BYTES = 1 << 20
_SECONDS_TO_CLOSE = 10
_MAIN = "org.almin.python.internal.Server"


class Server:
    """One Java process. It holds no state that a call depends on, so it can be replaced at any time."""

    def __init__(self, plugins: list[str]) -> None:
        self.plugins = list(plugins)
        # In a session of its own, Java does not see the terminal's Ctrl-C.
        self._process = subprocess.Popen(
            _java.command_line(_MAIN, plugins),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_java.environment(),
            start_new_session=True,
        )
        self._to = cast(IO[bytes], self._process.stdin)
        self._from = cast(IO[bytes], self._process.stdout)
        self._feeder: threading.Thread | None = None
        self._feeding_error: BaseException | None = None
        self.writes_file = False
        if sys.platform == "linux":
            import fcntl

            for pipe in (self._to, self._from):
                with contextlib.suppress(OSError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def send(self, message: object) -> None:
        _wire.write(self._to, message)

    def receive(self) -> Any:
        return _wire.read(self._from)

    def answers(self) -> bool:
        try:
            self.send({"call": "ping"})
            return bool(self.receive()["is"] == "done")
        except (EOFError, OSError, ValueError):
            # The last is for pipes that a failed call has closed.
            return False

    def feed(self, messages: Iterable[object]) -> None:
        """Sends messages from another thread, so that this one can take the results meanwhile."""

        def work() -> None:
            try:
                for message in messages:
                    self.send(message)
            except BaseException as error:
                self._feeding_error = None if isinstance(error, OSError) or self._to.closed else error
                self._process.kill()

        self._feeder = threading.Thread(target=work, name="almin-feeder", daemon=True)
        self._feeder.start()

    def finish(self, failed: bool) -> None:
        """Ends a call.

        Columns that Java has not read would be taken for the next one, so a failure then ends Java too.
        """
        if self._feeder is not None and failed:
            self.stop()
        elif self._feeder is not None:
            self._feeder.join()
        self._feeder = None

    def death(self) -> BaseException:
        return self._feeding_error or RuntimeError(
            f"almin's Java process ended with status {self._process.returncode}; the next call starts a new one"
        )

    def stop(self) -> None:
        """Ends Java. If it is writing a file, it first gets the time to make a whole one of the finished rows."""
        try:
            if self.writes_file:
                self._process.terminate()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self._process.wait(_SECONDS_TO_CLOSE)
        finally:
            self._process.kill()
            self._process.wait()
        for pipe in (self._to, self._from):
            with contextlib.suppress(OSError):
                pipe.close()

    def disown(self) -> None:
        """After a fork, turns this process's ends of the pipes into nothing, and leaves Java to the parent."""
        nothing = os.open(os.devnull, os.O_RDWR)
        for pipe in (self._to, self._from):
            if not pipe.closed:
                os.dup2(nothing, pipe.fileno())
        os.close(nothing)
        self._process.returncode = 0


class _Pool:
    """A call from within a callback needs a process of its own, so there is one for each depth."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.servers: dict[int, Server] = {}
        self.depth = 0

    def ready(self) -> Server:
        server = self.servers.get(self.depth)
        if server is not None and server.plugins == plugins and server.answers():
            return server
        if server is not None:
            server.stop()
        server = self.servers[self.depth] = Server(plugins)
        if not server.answers():
            server.stop()
            cause = _java.refusal(_java.command_line(_MAIN, plugins))
            raise RuntimeError(cause or "almin's Java process ended as it started, and has said why on stderr")
        return server


Handler = Callable[[Server, Any], None]
plugins: list[str] = []
_pool = _Pool()


def call(name: str, request: Mapping[str, object], handlers: Mapping[str, Handler] | None = None) -> Any:
    """Makes a call, gives each message that Java sends meanwhile to the handler of its kind, and returns the answer."""
    pool = _pool
    with pool.lock:
        depth = pool.depth
        try:
            server = pool.ready()
            pool.depth += 1
            message = _converse(server, {"call": name, **request}, handlers or {})
        except BaseException:
            # After Ctrl-C there is no telling where in a message the pipes are.
            if depth in pool.servers:
                pool.servers.pop(depth).stop()
            raise
        finally:
            pool.depth = depth
    if message["is"] == "done":
        return message.get("answer")
    raise {"mistake": ValueError, "unwritable": OSError}.get(message["is"], RuntimeError)(message["cause"])


def quick_call(request: dict[str, object]) -> Any:
    """Makes a call that changes nothing. It does not first ask whether Java is there, but tries again if it is not."""
    pool = _pool
    with pool.lock:
        server = pool.servers.get(pool.depth)
        if server is not None and server.plugins == plugins:
            try:
                server.send(request)
                if (message := server.receive())["is"] == "done":
                    return message["answer"]
            except (EOFError, OSError, ValueError):
                pool.servers.pop(pool.depth).stop()
            except BaseException:
                pool.servers.pop(pool.depth).stop()
                raise
        return call(str(request["call"]), request)


def _converse(server: Server, request: dict[str, object], handlers: Mapping[str, Handler]) -> Any:
    server.writes_file = request.get("output") is not None
    try:
        server.send(request)
        while (message := server.receive())["is"] in handlers:
            handlers[message["is"]](server, message)
    except (EOFError, BrokenPipeError):
        server.stop()
        raise server.death() from None
    server.writes_file = False
    server.finish(failed=message["is"] != "done")
    return message


def load_plugins(*paths: str | os.PathLike[str]) -> None:
    """Makes the backends and file formats in some jars, or folders of jars, available to all later calls."""
    for path in (Path(path).resolve() for path in paths):
        if not path.exists():
            raise FileNotFoundError(f"the plug-in {path} does not exist")
        found = [path, *sorted(path.glob("*.jar"))] if path.is_dir() else [path]
        plugins.extend(str(entry) for entry in found if str(entry) not in plugins)


@atexit.register
def _stop_all() -> None:
    for server in list(_pool.servers.values()):
        server.stop()


def _forget_all() -> None:
    global _pool
    inherited, _pool = _pool, _Pool()
    for server in inherited.servers.values():
        server.disown()
    # A buffer's lock may be held by a thread that the fork has left behind, so the pipes must never be closed here.
    _inherited.append(inherited)


_inherited: list[_Pool] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_all)
