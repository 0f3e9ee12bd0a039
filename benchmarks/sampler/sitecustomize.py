"""Samples the stacks of a Python that is started with this folder on its path, such as the one in qgis_process.

cProfile sees only one thread, and outside QGIS's own programs NumPy is bound to other libraries.
"""

from __future__ import annotations

import os
import sys
import threading
import time
from types import FrameType

_WAITING = ("wait", "result", "_worker", "_wait_for_tstate_lock")
_HELPERS = ("core/base/machine.py", "core/base/blas.py")


def _own_function(frame: FrameType | None) -> str:
    """The innermost function of ours on a stack, or "" if the thread only waits."""
    if frame is not None and frame.f_code.co_name in _WAITING:
        return ""
    while frame is not None:
        _, ours, module = frame.f_code.co_filename.rpartition("/terrafit/")
        if ours and module not in _HELPERS and not frame.f_code.co_name.startswith("<"):
            return f"{module}:{frame.f_code.co_name}"
        frame = frame.f_back
    return ""


def _sample(path: str) -> None:
    with open(path, "w") as record:
        while True:
            time.sleep(0.01)
            found = map(_own_function, sys._current_frames().values())
            print(*(place for place in found if not place.startswith("plugin.py")), file=record, flush=True)


threading.Thread(target=_sample, args=[os.environ["TERRAFIT_SAMPLES"]], daemon=True).start()
