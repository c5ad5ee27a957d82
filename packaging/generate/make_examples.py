"""Writes the simulated examples into resources/examples: python packaging/generate/make_examples.py [TOPIC...]"""

import importlib
import pkgutil
import sys
from collections.abc import Sequence
from pathlib import Path

import simulated

FOLDER = Path(__file__).resolve().parents[2] / "resources" / "examples"


def write_examples(folder: Path, topics: Sequence[str] = ()) -> None:
    for topic in topics or [module.name for module in pkgutil.iter_modules(simulated.__path__)]:
        importlib.import_module(f"simulated.{topic}").write_examples(folder)


if __name__ == "__main__":
    write_examples(FOLDER, sys.argv[1:])
