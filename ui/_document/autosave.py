"""Copies of unsaved work. A copy whose lock is free was left by a program that did not close properly."""

import contextlib
import secrets
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import platformdirs
from PySide6.QtCore import QLockFile

from fisatpy.io._internal import SUFFIX


def _folder() -> Path:
    return platformdirs.user_data_path("FiSATpy", appauthor=False) / "unsaved"


@dataclass
class Autosave:
    path: Path
    _lock: QLockFile

    @classmethod
    def claim(cls, path: Path | None = None) -> "Autosave | None":
        """A new copy, or the one at `path`. None where another window holds it, or the folder cannot be written."""
        path = path or _folder() / (secrets.token_hex(6) + SUFFIX)
        with contextlib.suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
        lock = QLockFile(str(path.with_suffix(".lock")))
        lock.setStaleLockTime(0)  # a lock is stale only when its process has gone, however old it is
        return cls(path, lock) if lock.tryLock(0) else None

    @classmethod
    def claim_abandoned(cls) -> "Autosave | None":
        """The most recent one."""
        with contextlib.suppress(OSError):
            for path in sorted(_folder().glob(f"[!.]*{SUFFIX}"), key=lambda path: -path.stat().st_mtime):
                if found := cls.claim(path):
                    return found
        return None

    @property
    def written(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def release(self) -> None:
        self._lock.unlock()

    def discard(self) -> None:
        with contextlib.suppress(OSError):
            self.path.unlink(missing_ok=True)
        self.release()
