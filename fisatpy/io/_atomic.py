"""Writes a file whole or not at all."""

import contextlib
import errno
import os
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from fisatpy._base import InputError, _

# On Windows, an antivirus or OneDrive opens each new file for a moment, and meanwhile it cannot be renamed or replaced.
_PAUSES_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6) if sys.platform == "win32" else ()


@contextlib.contextmanager
def replacing_file(path: Path) -> Iterator[Path]:
    """Yields a scratch file beside `path`, which takes its place only once it is safely on the disk."""
    target = path.resolve()
    scratch = target.with_name(f".{secrets.token_hex(4)}.tmp{target.suffix}")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        _patiently(lambda: _flush(scratch))
        if target.is_file():
            if not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            with contextlib.suppress(OSError):  # network drives and USB sticks may have no modes
                shutil.copymode(target, scratch)
        _patiently(lambda: scratch.replace(target))
    except OSError as error:
        raise InputError(_explain(error, path)) from error
    finally:
        with contextlib.suppress(OSError):
            _patiently(lambda: scratch.unlink(missing_ok=True))


def _flush(path: Path) -> None:
    with path.open("r+b") as written:
        os.fsync(written.fileno())


def _patiently(step: Callable[[], object]) -> None:
    for pause in _PAUSES_SECONDS:
        try:
            step()
            return
        except PermissionError:
            time.sleep(pause)
    step()


def _explain(error: OSError, path: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        message = _("“{name}” was not saved because the disk is full. Free some space, or save elsewhere.")
    elif isinstance(error, PermissionError):
        message = _(
            "“{name}” was not saved: it is open in another program, such as Excel, or it is read-only. "
            "Close it, or use another name."
        )
    elif isinstance(error, FileNotFoundError):
        message = _("“{name}” was not saved because its folder does not exist.")
    else:
        message = _("“{name}” was not saved: {reason}.")
    return message.format(name=path.name, reason=error.strerror or error)
