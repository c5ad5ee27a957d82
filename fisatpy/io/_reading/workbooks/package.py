"""The parts of a workbook that is a zip archive."""

import io
import posixpath
import shutil
import zipfile
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

from fisatpy.io._reading.limits import check_unpacked_size


class Link(NamedTuple):
    kind: str
    part: str


class Package:
    """Parts are named in any case and with either slash, as Excel allows."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {_key(member.filename): member for member in self._archive.infolist()}
        check_unpacked_size(sum(member.file_size for member in self._archive.infolist()))

    def has(self, part: str) -> bool:
        return _key(part) in self._parts

    def size(self, part: str) -> int:
        return self._parts[_key(part)].file_size

    def open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._parts[_key(part)])

    def read(self, part: str) -> bytes:
        return self._archive.read(self._parts[_key(part)])

    def xml(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self.read(part).lstrip())

    def links(self, part: str) -> dict[str, Link]:
        """The parts that this one refers to, by their identifiers."""
        folder, name = posixpath.split(part)
        if not self.has(listing := posixpath.join(folder, "_rels", f"{name}.rels")):
            return {}
        return {
            link.get("Id", ""): Link(
                posixpath.basename(link.get("Type", "")),
                posixpath.normpath(posixpath.join(folder, _key(unquote(link.get("Target", "")), rooted=True))),
            )
            for link in self.xml(listing)
        }

    def linked(self, part: str, kind: str) -> str | None:
        """Some writers leave the link out, and rely on the usual name."""
        usual = posixpath.join(posixpath.dirname(part), kind + posixpath.splitext(part)[1])
        named = [link.part for link in self.links(part).values() if link.kind == kind]
        return next(filter(self.has, [*named, usual]), None)

    def main_part(self) -> str | None:
        named = [link.part for link in self.links("").values() if "workbook" in link.part]
        return next((_key(part) for part in (*named, "xl/workbook.xml", "xl/workbook.bin") if self.has(part)), None)

    def repacked(self) -> bytes:
        """The same parts, without the quirks of the program that zipped them."""
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for member in self._parts.values():
                with self._archive.open(member) as old, archive.open(member.filename.replace("\\", "/"), "w") as new:
                    shutil.copyfileobj(old, new)
        return packed.getvalue()


def _key(part: str, *, rooted: bool = False) -> str:
    part = part.replace("\\", "/").lower()
    return part if rooted else part.lstrip("/")
