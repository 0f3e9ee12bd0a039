"""make train [DEMS=folder]: make the network's weights. Run it again to go on where it stopped."""

from __future__ import annotations

import hashlib
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import torch

from terrafit.core.methods.learned.features import INPUTS
from terrafit.core.methods.learned.network import WEIGHTS
from tools import BUILD, ROOT, SHARED

from .descent import trained
from .examples import read_examples, write_examples

_FILES, _PER_FILE, _HELD_OUT = 80, 50, 150
_EVERY = 7  # One place in so many is held out.


def main(folder: Path) -> None:
    files = sorted(folder.glob("*.tif"))
    # Grids of one place share the first word of their names, and stay together.
    places = sorted({file.stem.split("-")[0] for file in files})
    if len(places) < _EVERY:
        sys.exit(f"Training needs GeoTIFFs of at least {_EVERY} places, and {folder} has {len(places)}.")
    held = [file for file in files if file.stem.split("-")[0] in places[_EVERY - 2 :: _EVERY]]
    rest = [file for file in files if file not in held]
    print("Held out:", ", ".join(file.stem for file in held), flush=True)
    work = BUILD / "training" / hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]
    work.mkdir(parents=True, exist_ok=True)
    targets = [work / f"examples-{number}.npy" for number in range(_FILES)]
    with ProcessPoolExecutor() as pool:
        made = [pool.submit(write_examples, held, [1], _HELD_OUT, work / "held-out.npy")]
        made += [pool.submit(write_examples, rest, [0, n], _PER_FILE, target) for n, target in enumerate(targets)]
        for each in made:
            each.result()
    torch.set_num_threads(1)  # The batches are too small to gain from more, and the result then repeats.
    network = trained(read_examples(targets), read_examples([work / "held-out.npy"]), work / "state.pt")
    network.export(WEIGHTS)
    network.load(WEIGHTS)
    inputs = np.random.default_rng(0).normal(size=(16, 24, INPUTS)).astype(np.float16)
    with torch.no_grad():
        outputs = network(torch.from_numpy(inputs).float().permute(2, 0, 1)[None])[0].permute(1, 2, 0).numpy()
    np.savez_compressed(ROOT / "tests" / "methods" / "forward_pass.npz", inputs=inputs, outputs=outputs)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else SHARED / "training")
