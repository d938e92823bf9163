"""What the client raises."""


class Error(Exception):
    """Any failure. Its code is the exit code that the command would give."""

    code = 70


class InputError(Error, ValueError):
    """A bad key, file or value, or a limit passed."""

    code = 2


class DataError(Error):
    """The data cannot support the analysis."""

    code = 3


class Forgotten(InputError):
    """The engine no longer keeps a learned model."""


def error_of(code: int, message: str) -> Error:
    return {2: InputError, 3: DataError}.get(code, Error)(message)
