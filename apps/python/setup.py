"""Builds the jars with Maven, and puts them into the wheel."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        root = HERE.parent.parent
        maven = shutil.which("mvn")
        if maven is None or not (root / "pom.xml").exists():
            raise SystemExit("Building almin needs its whole repository, Maven 3.8 and a JDK 17; or install its wheel.")
        quick = ["-B", "-q", "-Dquick", "-Dmaven.test.skip"]
        subprocess.run([maven, *quick, "-pl", ":python", "-am", "package"], cwd=root, check=True)
        jars = Path(self.build_lib, "almin", "jars")
        shutil.rmtree(jars, ignore_errors=True)
        jars.mkdir(parents=True)
        own = HERE / "target" / f"python-{self.distribution.get_version()}.jar"
        for jar in [own, *(HERE / "target" / "classpath").read_text().split(os.pathsep)]:
            shutil.copy(jar, jars)
        for options in (root / "apps" / "cli" / "src" / "bin").glob("*.options"):
            shutil.copy(options, jars)
        shutil.copy(root / "LICENSE", jars.parent)
        shutil.copytree(root / "licenses", jars.parent / "licenses", dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithJars}, options={"build": {"build_base": "target/wheel"}})
