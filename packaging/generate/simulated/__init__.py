"""One module for each topic's examples. Each has `write_examples(folder)`, which writes its files and its listing."""

import csv
import json
from collections.abc import Iterable, Mapping
from pathlib import Path


def write_table(path: Path, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def listing_entry(name: str, title: str, description: str, truth: Mapping[str, float], **more: str) -> str:
    """For the example in `name`.csv. Those of the `truth` that are stock parameters fill the stock in tests."""
    texts = {"name": name, "file": f"{name}.csv", "title": title, "description": description, **more}
    return "\n".join(
        [
            "[[example]]",
            *(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in texts.items()),
            "",
            "[example.stock]",
            *(f"{key} = {float(value)}" for key, value in truth.items()),
        ]
    )


def write_listing(path: Path, entries: Iterable[str]) -> None:
    text = "\n\n".join(["# Written by packaging/generate/make_examples.py.", *entries])
    path.write_text(text + "\n", encoding="utf-8", newline="\n")
