"""Finds the command that starts the engine."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from ._errors import Error


def find() -> str:
    """ZONOREACH, or the checkout or release we came from, or the PATH."""
    if os.environ.get("ZONOREACH"):
        return os.environ["ZONOREACH"]
    for source in _sources():
        home = source.parent.parent
        if os.name == "nt":
            candidates = [home / "bin" / "zonoreach.cmd"]
        else:
            candidates = [home / "zonoreach", home / "bin" / "zonoreach"]
        for candidate in candidates:
            if candidate.is_file():
                return str(candidate)
    found = shutil.which("zonoreach")
    if found is None:
        raise Error(
            "found no zonoreach command. Put it on the PATH,"
            " or set the variable ZONOREACH to its path."
        )
    return found


def _sources() -> Iterator[Path]:
    """Folders that hold our pyproject.toml: this one, or the one pip read."""
    folders = [Path(__file__).resolve().parent.parent]
    try:
        origin = metadata.distribution("zonoreach").read_text(
            "direct_url.json"
        )
    except metadata.PackageNotFoundError:
        origin = None
    url = urlparse(json.loads(origin)["url"] if origin else "")
    if url.scheme == "file":
        folders.append(Path(url2pathname(url.path)))
    return (path for path in folders if (path / "pyproject.toml").is_file())
