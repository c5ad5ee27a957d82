"""What both commands do before they import anything heavy."""

import multiprocessing
import os


def prepare_process() -> None:
    # Our matrices are small, and batches have a process for each core: threads inside BLAS would only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    multiprocessing.freeze_support()
