"""Where tiles are solved and kept: the memory, the threads or cluster, and the folder."""

from __future__ import annotations

import hashlib
import shutil
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import TerraFitError, require_between
from ..base.machine import in_background, usable_memory
from ..base.messages import tr
from ..base.progress import Progress
from ..files.gdal_access import write_failure
from ..files.rasters import require_disk
from ..files.staging import new_folder
from ..geometry.network import Breaks
from .cluster import Cluster, engine_version
from .plan import Plan, Tile
from .store import is_saved, packed, save

Task = Callable[[Progress], np.ndarray]  # Gives a tile's window. It can be pickled, and reads no file.
_PREFIX = "tiles-"


class Tiling:
    """Lets a method work in tiles when the grid needs it. Use the result inside the with block: it reads the tiles.

    memory_limit is in MB; by default a safe share of what is free. scheduler is the address of a running Dask
    scheduler. If a folder is given, a run that fails leaves its finished tiles there, and the same run resumes from
    them.
    """

    def __init__(
        self,
        memory_limit: float | None = None,
        scheduler: str = "",
        folder: str | Path | None = None,
        progress: Progress | None = None,
    ) -> None:
        require_between("MEMORY_LIMIT", memory_limit, 1, np.inf)
        self.memory = usable_memory() if memory_limit is None else 1e6 * memory_limit
        self._scheduler, self._progress = scheduler.strip(), progress or Progress()
        self._folder, self._resumes = None if folder is None else Path(folder), folder is not None
        self._cluster: Cluster | None = None
        self._scratch: Path | None = None
        self._used: set[Path] = set()
        # Held for a whole step: folds that were fitted side by side would not fit in memory.
        self.turn = threading.Lock()

    def __enter__(self) -> Tiling:
        if self._scheduler:
            self._cluster = Cluster(self._scheduler, self._progress)
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if self._cluster:
            self._cluster.close()
        if self._folder is None:
            return
        finished = error is not None and self._resumes and any(self._folder.glob(f"{_PREFIX}*/*.tile"))
        for folder in self._folder.glob(f"{_PREFIX}points-*" if finished else f"{_PREFIX}*"):
            shutil.rmtree(folder, ignore_errors=True)
        with suppress(OSError):
            self._folder.rmdir()
        if finished and self._used:
            self._progress.info(
                tr("The finished tiles are kept in {folder}. Run again with the same settings to resume.").format(
                    folder=self._folder
                )
            )
        if isinstance(error, OSError) and self._scratch:
            raise TerraFitError(write_failure(str(self._folder), error.strerror or error)) from error

    @property
    def is_on_cluster(self) -> bool:
        return bool(self._scheduler)

    def is_needed(self, needed_bytes: float) -> bool:
        return self.is_on_cluster or needed_bytes > self.memory

    def scratch(self) -> Path:
        """A new folder, which is removed however the run ends."""
        self._folder = self._folder or Path(tempfile.mkdtemp(prefix="terrafit-"))
        if self._scratch is None:
            self._scratch = self._folder
            self._folder.mkdir(parents=True, exist_ok=True)
        return new_folder(self._folder, f"{_PREFIX}points-")

    def runner(self, plan: Plan, concurrency: int, key: Key, disk_bytes: float, progress: Progress) -> TileRunner:
        """The key must hold all that the tiles depend on, but for the plan. disk_bytes is for each cell."""
        folder = self.scratch().with_name(_PREFIX + key.add(plan).text)
        if not self._used:
            for other in folder.parent.glob(f"{_PREFIX}{'?' * len(key.text)}"):
                if other != folder:
                    shutil.rmtree(other, ignore_errors=True)
        self._used.add(folder)
        progress.info(
            tr("Working in {count:,} tiles of up to {side:,} cells a side.").format(
                count=len(plan.tiles), side=max(max(tile.window.shape) for tile in plan.tiles)
            )
        )
        if finished := len(list(folder.glob("*.tile"))):
            progress.info(tr("Resuming from {count:,} finished tiles.").format(count=finished))
        else:
            require_disk(folder.parent, plan.grid, disk_bytes)
            folder.mkdir(exist_ok=True)
        return TileRunner(plan, folder, self._cluster or Threads(concurrency))


class Key:
    """A hash of the engine's version, and of the inputs and settings that are added."""

    def __init__(self, *parts: object) -> None:
        self._hash = hashlib.sha256()
        self.add(engine_version(), *parts)

    def add(self, *parts: object) -> Key:
        for part in parts:
            if isinstance(part, Breaks):
                self.add("faults", *part.faults, "creases", *part.creases, "edges", *part.edges)
            elif is_dataclass(part):  # The text of a large array leaves out most of it.
                self.add(*(getattr(part, field.name) for field in fields(part)))
            elif isinstance(part, (list, tuple)):
                self.add(len(part), *part)
            elif isinstance(part, np.ndarray):
                self._hash.update(repr((part.shape, part.dtype.str)).encode())
                self._hash.update(np.ascontiguousarray(part))
            else:
                self._hash.update(repr(part).encode())
        return self

    @property
    def text(self) -> str:
        return self._hash.hexdigest()[:32]


@dataclass(frozen=True)
class Threads:
    concurrency: int

    def submit(self, task: Task, progress: Progress) -> Future[bytes]:
        return in_background(lambda: packed(task(progress)))

    def result(self, outcome: Future[bytes]) -> bytes:
        return outcome.result()

    def check(self) -> None:
        return None


@dataclass(frozen=True, eq=False)
class TileRunner:
    """Solves the tiles of one problem, and keeps them."""

    plan: Plan
    folder: Path
    workers: Threads | Cluster

    def solve(
        self, stage: str, tiles: Sequence[Tile], task_for: Callable[[Tile], Task], progress: Progress
    ) -> dict[int, Path]:
        """Each tile's file. Tasks are made one by one, as workers come free, so that few are in memory."""
        files = {tile.number: self.folder / f"{stage}-{tile.number}.tile" for tile in tiles}
        waiting = [tile for tile in reversed(tiles) if not is_saved(files[tile.number], tile)]
        running: dict[int, Any] = {}
        stop = threading.Event()
        inner = replace(progress.silent(), is_cancelled=stop.is_set)
        try:
            while waiting or running:
                progress.reach(1 - (len(waiting) + len(running)) / len(tiles))
                self.workers.check()
                done = [number for number, outcome in running.items() if outcome.done()]
                for number in done:
                    save(files[number], self.workers.result(running.pop(number)))
                if waiting and len(running) < self.workers.concurrency:
                    tile = waiting.pop()
                    running[tile.number] = self.workers.submit(task_for(tile), inner)
                elif not done:
                    stop.wait(0.01)
        finally:
            stop.set()
        return files
