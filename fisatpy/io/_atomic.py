"""Writes a file whole or not at all."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path

from .._feedback import InputError
from .._i18n import _


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a scratch file beside `path`, which takes its place only once it is safely on the disk."""
    target = path.resolve()
    scratch = target.with_name(f".{secrets.token_hex(4)}.tmp{target.suffix}")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if target.is_file():
            if not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise InputError(_explain(error, path)) from error
    finally:
        with contextlib.suppress(OSError):
            scratch.unlink(missing_ok=True)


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
