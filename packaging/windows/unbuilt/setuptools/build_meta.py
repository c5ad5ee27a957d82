"""pip asks a source archive for its metadata even to download it. This answers without running the setup.py."""

import shutil
from email import message_from_bytes
from pathlib import Path


class Backend:
    @staticmethod
    def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
        name = message_from_bytes(Path("PKG-INFO").read_bytes())["Name"]
        folder = Path(metadata_directory, name.replace("-", "_") + ".dist-info")
        folder.mkdir()
        shutil.copyfile("PKG-INFO", folder / "METADATA")
        return folder.name


__legacy__ = Backend
prepare_metadata_for_build_wheel = Backend.prepare_metadata_for_build_wheel
