"""Finds Java and the jars."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

NEEDS_JAVA = "almin needs Java 17 or later: install it (conda install -c conda-forge openjdk), or set JAVA_HOME"


def command_line(main: str, plugins: Sequence[str] = (), options: Sequence[str] = ()) -> list[str]:
    """Returns the command that runs a class of almin."""
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if java is None:
        raise RuntimeError(NEEDS_JAVA)
    own = shlex.split(os.environ.get("ALMIN_OPTS", ""))
    return [java, *_option_files(), *options, *own, "-cp", os.pathsep.join([_class_path(), *plugins]), main]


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
        words = [*command_line("org.almin.cli.internal.Main", options=[f"-Dalmin.terminal={terminal}"]), *sys.argv[1:]]
    except RuntimeError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    if os.name == "nt":
        sys.exit(subprocess.call(words))
    os.execv(words[0], words)
