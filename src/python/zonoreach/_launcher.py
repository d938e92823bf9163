"""Finds the command that starts the engine."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from ._errors import Error

_PACKAGE = Path(__file__).resolve().parent
_GET_JAVA = (
    "Zonoreach needs a Java runtime, 17 or newer. Get one from"
    " https://adoptium.net, or with one of: sudo apt install default-jre;"
    " brew install --cask temurin; conda install -c conda-forge openjdk."
    " If you have one, set JAVA_HOME to its folder."
)


def find() -> list[str]:
    """ZONOREACH, or our own engine, or the command on the PATH."""
    if os.environ.get("ZONOREACH"):
        return [os.environ["ZONOREACH"]]
    command = own() or list(filter(None, [shutil.which("zonoreach")]))
    if not command:
        raise Error(
            "found no engine. Install this package with pip, or set the"
            " variable ZONOREACH to the path of the zonoreach command."
        )
    return command


def own() -> list[str]:
    """The engine in this package, or in the checkout or zip that holds it."""
    script = "zonoreach.cmd" if os.name == "nt" else "zonoreach"
    homes = [_PACKAGE / "engine" / "bin"]
    if (_PACKAGE.parent / "pyproject.toml").is_file():
        top = _PACKAGE.parent.parent.parent
        homes += [top, top / "bin"]
    for home in homes:
        if (home / script).is_file():
            return _command(home / script, _java())
    return []


def _command(script: Path, java: str) -> list[str]:
    if script.suffix != ".cmd":
        # pip need not keep a file executable.
        return ["/bin/sh", str(script)]
    jars = sorted(script.parent.parent.glob("lib/zonoreach-app-*.jar"))
    if not jars:
        return [str(script)]
    # With no cmd.exe in between, which would interpret the arguments.
    options = os.environ.get("ZONOREACH_OPTS", "").replace("\\", "\\\\")
    shared = f"@{script.with_name('jvm.options')}"
    return [java, shared, *shlex.split(options), "-jar", str(jars[-1])]


def _java() -> str:
    """Checked here too, because a notebook hides what the launcher says."""
    home = os.environ.get("JAVA_HOME", "").strip('"')
    java = shutil.which("java", path=Path(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise Error(f"found no java {where}. {_GET_JAVA}")
    said = subprocess.run([java, "-fullversion"], capture_output=True)
    version = re.search(rb'version "(\d+)', said.stderr)
    if said.returncode != 0 or (version and int(version[1]) < 17):
        raise Error(f"{java} is too old, or does not run. {_GET_JAVA}")
    return java
