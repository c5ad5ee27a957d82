"""Time, memory and responsiveness of reading a large list of animals: python benchmarks/reading.py [ROWS]

Each file is read in a fresh process, on a worker thread. The longest stall is the longest that the main thread,
which stands for the window, had to wait.
"""

import subprocess
import sys
import tempfile
import time
import zipfile
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

HEADER = ("Tag", "Date", "Site", "Species", "Sex", "Length (cm)", "Weight (g)")
NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
SHARED_TEXTS = "xl/sharedStrings.xml"


def animals(rows: int) -> Iterator[tuple[str | float, ...]]:
    rng = np.random.default_rng(1)
    days = (np.datetime64("2015-01-15") + 30 * rng.integers(60, size=rows)).astype(str)
    for number, (day, length) in enumerate(zip(days, rng.gamma(9, 3, rows).round(1).tolist(), strict=True)):
        yield f"T{number}", day, f"Port {number % 7}", "Simulated", "FM"[number % 2], length, round(length**3 / 100, 1)


def write_csv(path: Path, rows: int) -> None:
    with path.open("w") as file:
        print(*HEADER, sep=",", file=file)
        file.writelines(",".join(map(str, row)) + "\n" for row in animals(rows))


def write_xlsx(path: Path, rows: int, *, shared: bool = False) -> None:
    """openpyxl would take minutes, so it writes an empty workbook and the sheet is put in by hand.

    With `shared`, texts are kept in a list of their own, as Excel does; otherwise in their cells, as exporters do.
    """
    from openpyxl import Workbook

    texts: dict[str, int] = {}

    def text(value: str) -> str:
        if shared:
            return f't="s"><v>{texts.setdefault(value, len(texts))}</v>'
        return f't="inlineStr"><is><t>{value}</t></is>'

    def xml(number: int, row: tuple[str | float, ...]) -> bytes:
        cells = (
            f'<c r="{letter}{number}" {text(value)}</c>'
            if isinstance(value, str)
            else f'<c r="{letter}{number}"><v>{value}</v></c>'
            for letter, value in zip("ABCDEFG", row, strict=True)
        )
        return f'<row r="{number}">{"".join(cells)}</row>'.encode()

    empty, member = path.with_name("empty.xlsx"), "xl/worksheets/sheet1.xml"
    Workbook().save(empty)
    with zipfile.ZipFile(empty) as frame, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in set(frame.namelist()) - {member, SHARED_TEXTS}:
            book.writestr(name, frame.read(name))
        with book.open(member, "w") as sheet:
            sheet.write(f"<worksheet {NAMESPACE}><sheetData>".encode())
            sheet.write(xml(1, HEADER))
            for number, row in enumerate(animals(rows), 2):
                sheet.write(xml(number, row))
            sheet.write(b"</sheetData></worksheet>")
        book.writestr(SHARED_TEXTS, f"<sst {NAMESPACE}>{''.join(f'<si><t>{text}</t></si>' for text in texts)}</sst>")


def peak_megabytes() -> float:
    """Linux only: getrusage would count the parent's peak as well."""
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000 if status.exists() else float("nan")


def measure(path: Path) -> None:
    from fisatpy.io import ReadOptions, open_source, read

    start, cpu_start, stall = time.perf_counter(), time.process_time(), 0.0
    source = open_source(path)
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(read, source)
        while not job.done():
            asleep = time.perf_counter()
            time.sleep(0.01)
            stall = max(stall, time.perf_counter() - asleep)
        job.result()
    seconds, cpu = time.perf_counter() - start, time.process_time() - cpu_start
    read(source, ReadOptions(sex="F", class_width=2))
    print(
        f"{path.name:12}{path.stat().st_size / 1e6:4.0f} MB: {seconds:.1f} s ({cpu:.1f} s of CPU), "
        f"peak {peak_megabytes():.0f} MB, longest stall {stall * 1000:.0f} ms, "
        f"again with other options {time.perf_counter() - start - seconds:.1f} s",
        flush=True,
    )
    if path.suffix == ".xlsx":
        alone = calamine_seconds(path)
        print(f"{'':12}calamine alone, to rows of cells: {alone:.1f} s of CPU. Ratio {cpu / alone:.2f}")


def calamine_seconds(path: Path) -> float:
    from python_calamine import CalamineWorkbook

    start = time.process_time()
    deque(CalamineWorkbook.from_path(path).get_sheet_by_index(0).iter_rows(), maxlen=0)
    return time.process_time() - start


def main(argument: str = "1000000") -> None:
    if not argument.isdecimal():
        return measure(Path(argument))
    print(f"{argument} rows of {len(HEADER)} columns.", flush=True)
    writers: dict[str, Callable[[Path, int], None]] = {
        "animals.csv": write_csv,
        "inline.xlsx": write_xlsx,
        "shared.xlsx": partial(write_xlsx, shared=True),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, write in writers.items():
            write(Path(folder, name), int(argument))
            subprocess.run([sys.executable, __file__, str(Path(folder, name))], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
