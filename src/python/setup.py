"""Puts the engine in the package, laid out as in the zip."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

TOP = Path(__file__).resolve().parent.parent.parent


def built_jars() -> Path:
    """Builds a checkout, without the libraries of ND4J and CUDA."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "error: building Zonoreach needs Maven and a JDK, 17 or newer."
            " A wheel, or src/python in the zip, needs neither."
        )
    lib = TOP / "app" / "target" / "small" / "lib"
    shutil.rmtree(lib, ignore_errors=True)
    options = "-B -q -Dquick -Dsmall -Dmaven.test.skip -Plauncher -pl app -am"
    subprocess.run([maven, *options.split(), "package"], cwd=TOP, check=True)
    return lib


class BuildWithEngine(build_py):
    def run(self) -> None:
        # setuptools would ship whatever an earlier build left there.
        package = Path(self.build_lib, "zonoreach")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        if getattr(self, "editable_mode", False):
            return
        if (TOP / "pom.xml").is_file():
            jars = built_jars()
            names = ["zonoreach", "zonoreach.cmd", "src/bin/jvm.options"]
            scripts = [TOP / name for name in names]
        elif list(TOP.glob("lib/zonoreach-app-*.jar")):
            jars, scripts = TOP / "lib", list((TOP / "bin").iterdir())
        else:
            raise SystemExit(
                "error: found no engine. Install src/python where it lies,"
                " in a checkout or in the zip."
            )
        engine = package / "engine"
        shutil.copytree(jars, engine / "lib")
        shutil.copy(TOP / "LICENSE", engine)
        (engine / "bin").mkdir()
        for script in scripts:
            shutil.copy(script, engine / "bin")


setup(cmdclass={"build_py": BuildWithEngine})
