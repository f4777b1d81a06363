"""Finds Java and the jars."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

NEEDS_JAVA = "almin needs Java 17 or later: install it (conda install -c conda-forge openjdk), or set JAVA_HOME"
_OPTION_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "ALMIN_OPTS")
# Below this many bytes of address space, a heap of half of it leaves too little for the rest of Java.
_TIGHT_SPACE = 4_096_000_000


def command_line(main: str, plugins: Sequence[str] = (), options: Sequence[str] = ()) -> list[str]:
    """Returns the command that runs a class of almin."""
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if java is None:
        raise RuntimeError(NEEDS_JAVA)
    own = shlex.split(os.environ.get("ALMIN_OPTS", ""))
    class_path = os.pathsep.join([_class_path(), *plugins])
    return [java, *_option_files(), *_site_options(), *options, *own, "-cp", class_path, main]


def environment() -> dict[str, str]:
    """Returns Java's environment."""
    arenas = {"MALLOC_ARENA_MAX": "1"} if _address_space() else {}
    return arenas | dict(os.environ) | ({"LC_ALL": "C.UTF-8"} if _lacks_encoding() else {})


def _lacks_encoding() -> bool:
    """Where the locale is ASCII, or a part of it is not installed, Java cannot open a name beyond ASCII."""
    if shutil.which("locale") is None:
        return False
    asked = subprocess.run(["locale", "charmap"], capture_output=True, check=False)
    return b"LC_ALL" in asked.stderr or asked.stdout.strip() in (b"ANSI_X3.4-1968", b"US-ASCII")


def refusal(words: list[str]) -> str | None:
    """Returns what Java says if it cannot start with a command line that ends in its main class."""
    trial = subprocess.run([*words[:-1], "--dry-run", words[-1]], env=environment(), capture_output=True, check=False)
    said = (trial.stdout + trial.stderr).decode(errors="replace").strip()
    return f"{words[0]} did not start:\n{said}\n{NEEDS_JAVA}" if trial.returncode else None


def _site_options() -> list[str]:
    """Makes way for a site's own collector, and for a capped address space, as bin/almin does."""
    given = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)
    options = ["-XX:-UseSerialGC"] if re.search(r"\+Use(?!Serial)\w+GC\b", given) else []
    if space := _address_space():
        options += ["-XX:CompressedClassSpaceSize=96m", "-XX:ReservedCodeCacheSize=96m"]
        options += [f"-XX:MaxRAM={space}"] if space <= _TIGHT_SPACE else []
    return options


def _address_space() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    return None if limit == resource.RLIM_INFINITY else limit


def _option_files() -> list[str]:
    """Returns the launcher's files of options, which a wheel has beside its jars."""
    package = Path(__file__).resolve().parent
    folder = package / "jars" if (package / "jars").is_dir() else package.parents[1] / "cli" / "src" / "bin"
    return [f"@{folder / name}" for name in ("jvm.options", "jit.options")]


def _class_path() -> str:
    package = Path(__file__).resolve().parent
    built = package.parent / "target"
    if "ALMIN_CLASSPATH" in os.environ:
        return os.environ["ALMIN_CLASSPATH"]
    if (package / "jars").is_dir():
        return os.pathsep.join(sorted(map(str, (package / "jars").glob("*.jar"))))
    if (built / "classpath").exists():
        return f"{built / 'classes'}{os.pathsep}{(built / 'classpath').read_text()}"
    raise RuntimeError("almin's jars are missing: install the package with pip, or run mvn package in its checkout")


def command() -> None:
    """Runs the almin command."""
    terminal = "out" * sys.stdout.isatty() + "err" * sys.stderr.isatty()
    try:
        words = command_line("org.almin.cli.internal.Main", options=[f"-Dalmin.terminal={terminal}"])
        # A Java that cannot start exits with 1, which for almin means something else.
        if (_address_space() or any(map(os.environ.get, _OPTION_VARIABLES))) and (cause := refusal(words)):
            raise RuntimeError(cause)
    except RuntimeError as error:
        print(f"almin: {error}", file=sys.stderr)
        sys.exit(2)
    if os.name == "nt":
        sys.exit(subprocess.call([*words, *sys.argv[1:]]))
    os.execve(words[0], [*words, *sys.argv[1:]], environment())
