"""The projects opened last."""

from pathlib import Path

from PySide6.QtCore import QSettings

_KEY, _MOST = "recent", 6


def recent_projects() -> list[Path]:
    stored = QSettings().value(_KEY) or []
    return [Path(name) for name in (stored if isinstance(stored, list) else [stored])]


def note_recent(path: Path, *, forget: bool = False) -> None:
    path = path.absolute()
    paths = [*([] if forget else [path]), *(other for other in recent_projects() if other != path)]
    QSettings().setValue(_KEY, [str(each) for each in paths[:_MOST]])
