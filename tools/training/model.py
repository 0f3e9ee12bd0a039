"""The network in PyTorch. core/methods/learned/network.py is the same in NumPy, and reads its weights by name."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from terrafit.core.methods.learned.network import LEAK

WIDTHS = (16, 32, 48, 64)


class UNet(nn.Module):
    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__()

        def convolution(name: str, before: int, after: int, side: int = 3, gain: float = 1.0) -> None:
            layer = nn.Conv2d(before, after, side, padding=side // 2)
            nn.init.normal_(layer.weight, std=gain * (2 / (before * side**2)) ** 0.5)
            nn.init.zeros_(layer.bias)
            self.add_module(name, layer)

        for level, (before, width) in enumerate(zip((inputs, *WIDTHS), WIDTHS)):
            convolution(f"enter{level}", before, width)
            convolution(f"down{level}", width, width, gain=0.5)
            convolution(f"up{level}", width, width, gain=0.5)
            if level:
                convolution(f"lift{level}", width, before, 1, gain=0.5)
        convolution("factors", WIDTHS[0], outputs, gain=0)

    def forward(self, x: torch.Tensor, level: int = 0) -> torch.Tensor:
        def layer(name: str, x: torch.Tensor) -> torch.Tensor:
            return self.get_submodule(f"{name}{level}")(x)

        def rectified(name: str, x: torch.Tensor) -> torch.Tensor:
            return functional.leaky_relu(layer(name, x), LEAK, inplace=True)

        x = rectified("enter", x)
        x = x + rectified("down", x)
        if level + 1 < len(WIDTHS):
            coarse = self.forward(functional.avg_pool2d(x, 2), level + 1)
            x = x + functional.interpolate(coarse, scale_factor=2, mode="bilinear")
        x = x + rectified("up", x)
        return layer("lift", x) if level else self.factors(x)

    def export(self, path: Path) -> None:
        """In half precision, with each kernel as (down, across, channels in, channels out)."""
        arrays = {
            name: each.permute(2, 3, 1, 0) if each.ndim == 4 else each for name, each in self.state_dict().items()
        }
        np.savez_compressed(path, **{name: each.contiguous().half().numpy() for name, each in arrays.items()})

    def load(self, path: Path) -> None:
        arrays = {name: torch.from_numpy(each).float() for name, each in np.load(path).items()}
        self.load_state_dict(
            {name: each.permute(3, 2, 0, 1) if each.ndim == 4 else each for name, each in arrays.items()}
        )
