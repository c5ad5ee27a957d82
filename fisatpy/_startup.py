"""What both commands do before they import anything heavy."""

import io
import multiprocessing
import os
import sys


def prepare_process() -> None:
    # Our matrices are small, and batches have a process for each core: threads inside BLAS would only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    multiprocessing.freeze_support()
    for stream in (sys.stdout, sys.stderr):
        # On Windows, Python writes to a file or a pipe in a code page that has neither ∞ nor φ.
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")
