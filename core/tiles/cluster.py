"""Tiles on a running dask.distributed cluster. Its scheduler places them, and reruns those of a lost worker."""

from __future__ import annotations

import importlib
import io
import pickle  # nosec B403 - Tasks go to the user's own workers, as all of Dask's do.
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ..base.errors import CancelledError, TerraFitError
from ..base.machine import run_cancellable
from ..base.messages import tr
from ..base.progress import Progress
from .store import packed

_CONNECT_SECONDS = 4
_RETURN_SECONDS = 30  # How long a cluster may be without workers in mid-run, as while one restarts.
_ENGINE = __name__.rsplit(".", 2)[0]  # In a plugin, this starts with the name of its folder.


def engine_version() -> str:
    return importlib.import_module(_ENGINE).__version__


def run_pickled(engine: str, task: bytes) -> bytes:
    """On a worker: solve a tile that was pickled where the engine had that name."""

    class Unpickler(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            return super().find_class(_ENGINE + module[len(engine) :] if module.startswith(engine) else module, name)

    return packed(Unpickler(io.BytesIO(task)).load()(Progress().silent()))


def _envoy() -> Callable[..., Any]:
    """A local function travels as code, so neither the scheduler nor a worker needs TerraFit to receive it."""

    def terrafit_tile(version: str, *task: Any) -> Any:
        """The solved tile; or the worker's version, if that is another or there is no task."""
        try:
            import terrafit.core
        except ImportError:
            return ""
        if terrafit.core.__version__ != version or not task:
            return terrafit.core.__version__
        from terrafit.core.tiles.cluster import run_pickled

        return run_pickled(*task)

    return terrafit_tile


class Cluster:
    def __init__(self, address: str, progress: Progress) -> None:
        try:
            import distributed
        except ImportError as error:
            raise TerraFitError(
                tr(
                    "SCHEDULER needs the Python package “distributed”. Install it into QGIS's Python, in the cluster's "
                    "version, or leave SCHEDULER empty."
                )
            ) from error
        self._address, self._distributed, self._progress = address, distributed, progress
        self.concurrency, self._checked, self._manned = 0, 0.0, time.monotonic()
        with self._reaching():
            self._client = run_cancellable(
                lambda: distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False), progress
            )
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    def _check_workers(self) -> None:
        with self._reaching():
            with suppress(self._distributed.TimeoutError):
                run_cancellable(lambda: self._client.wait_for_workers(1, _CONNECT_SECONDS), self._progress)
            versions = run_cancellable(
                lambda: self._client.run(_envoy(), engine_version(), on_error="ignore"), self._progress
            )
        if not versions:
            raise self._unmanned()
        for version in versions.values():
            self._require_version(version)
        self._progress.info(
            tr("Using {count} workers at {address}.").format(count=len(versions), address=self._address)
        )

    def check(self) -> None:
        """Follow the workers as they come and go."""
        if time.monotonic() - self._checked < 1:
            return
        with self._reaching():
            threads = run_cancellable(lambda: self._client.nthreads(callback_timeout=_RETURN_SECONDS), self._progress)
        self._checked = time.monotonic()
        if threads:
            # A spare tile for each worker, so that none waits while the next is read from the disk.
            self.concurrency, self._manned = sum(threads.values()) + len(threads), self._checked
        elif self._checked - self._manned > _RETURN_SECONDS:
            raise self._unmanned()

    def submit(self, task: Callable[..., Any], progress: Progress) -> Any:
        # The data go in the task, not to a worker, so that the scheduler still has them if that worker is lost.
        with self._reaching(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "(Sending large graph|Large object)")
            return self._client.submit(_envoy(), engine_version(), _ENGINE, pickle.dumps(task, 4), pure=False)

    def result(self, outcome: Any) -> bytes:
        with self._reaching():
            content = run_cancellable(outcome.result, self._progress)
        if isinstance(content, str):  # From a worker that joined late.
            self._require_version(content)
        return content

    def close(self) -> None:
        """Leaves the cluster running, and withdraws our tiles from it."""
        with suppress(Exception):
            self._client.close(timeout=1)

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except self._distributed.KilledWorker as error:
            raise TerraFitError(
                tr(
                    "Several workers died on the same tile, most likely for lack of memory. Set MEMORY_LIMIT to what "
                    "one thread of a worker can use."
                )
            ) from error
        except Exception as error:
            if isinstance(error, (TerraFitError, CancelledError, MemoryError)):
                raise
            raise TerraFitError(
                tr(
                    "The Dask cluster at {address} could not be used: {reason}. Check the address, that the scheduler "
                    "is running, and that it has the same Python and Dask as QGIS; or leave SCHEDULER empty."
                ).format(address=self._address, reason=str(error).strip().split("\n")[0].rstrip(".") or repr(error))
            ) from error

    def _unmanned(self) -> TerraFitError:
        return TerraFitError(
            tr(
                "The Dask scheduler at {address} has no workers that answer. Start some with “dask worker”, with the "
                "same Python and Dask as QGIS, and run again."
            ).format(address=self._address)
        )

    def _require_version(self, found: str) -> None:
        if not found:
            message = tr("A Dask worker has no TerraFit. Install the wheel of version {version} on every worker.")
        elif found != engine_version():
            message = tr("A Dask worker has TerraFit {found}. Install the wheel of version {version} on every worker.")
        else:
            return
        raise TerraFitError(message.format(found=found, version=engine_version()))
