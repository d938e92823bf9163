"""The zonoreach command."""

import os
import signal
import subprocess
import sys

from . import _launcher
from ._errors import Error, InputError


def main() -> int:
    """Never looks on the PATH, where it would find itself."""
    try:
        command = _launcher.own()
        if not command:
            raise Error("this package has no engine. Install it again.")
    except Error as error:
        print(f"error: {error}", file=sys.stderr)
        return InputError.code
    if os.name == "nt":
        # The JVM gets Ctrl-C from the console too, and decides the code.
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.call([*command, *sys.argv[1:]])
    os.execv(command[0], [*command, *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
