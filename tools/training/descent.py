"""Fitting the network to examples, by the least mean error."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import torch

from terrafit.core.methods.learned.features import INPUTS, ORIENTATIONS, TERMS, turned, turned_inputs

from .examples import KINDS
from .model import UNet

Examples = Mapping[str, Sequence[np.ndarray]]  # By the kind of survey.

_BATCH, _CROP = 4, 80
_RATE = 1.5e-3
_SCHEDULE = {0: 0, 100: 1, 6600: 1, 12_000: 0.65, 17_000: 0}  # The share of the rate at these steps.
_OUTER_RATE = 3e-4  # Of the biases and the last layer. A higher one shakes the output, and the units fall silent.
_DECAY = 0.05
_SAVED_EVERY = 1000


class Muon(torch.optim.Optimizer):
    """Momentum, with each kernel's step made orthogonal: Jordan and others, "Muon: an optimizer for hidden layers".

    PyTorch's own works in bfloat16, which most processors only emulate.
    """

    @torch.no_grad()
    def step(self) -> None:
        (group,) = self.param_groups
        for kernel in group["params"]:
            momentum = self.state[kernel].setdefault("momentum", torch.zeros_like(kernel)).lerp_(kernel.grad, 0.05)
            x = kernel.grad.lerp(momentum, 0.95).flatten(1)
            x /= x.norm() + 1e-12
            for _ in range(5):  # Newton and Schulz's iteration, with Jordan's coefficients.
                gram = x @ x.T
                x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
            kernel *= 1 - _DECAY * group["lr"]
            kernel -= group["lr"] * 0.2 * x.shape[1] ** 0.5 * x.view(kernel.shape)


def _left_over(network: UNet, batch: np.ndarray) -> torch.Tensor:
    """For each example, the mean error after the correction, as a share of that before."""
    channels = torch.from_numpy(batch).float().permute(0, 3, 1, 2)
    inputs, terms, error, known = channels.split([INPUTS, TERMS, 1, 1], dim=1)
    factors = network(inputs.contiguous(memory_format=torch.channels_last))
    missed = ((factors * terms).sum(1, keepdim=True) - error).abs() * known
    return missed.sum((1, 2, 3)) / known.sum((1, 2, 3)).clamp(min=1)


def _drawn(examples: Sequence[np.ndarray], random: np.random.Generator) -> np.ndarray:
    example = examples[random.integers(len(examples))]
    row, column = random.integers(-4, len(example) - _CROP + 5, 2).clip(0, len(example) - _CROP)
    crop, orientation = example[row : row + _CROP, column : column + _CROP], int(random.integers(ORIENTATIONS))
    return np.dstack([turned_inputs(crop[..., :INPUTS], orientation), turned(crop[..., INPUTS:], orientation)])


@torch.no_grad()
def _score(network: UNet, examples: Sequence[np.ndarray]) -> float:
    """The geometric mean."""
    return float(torch.cat([_left_over(network, np.array([each])) for each in examples]).log().mean().exp())


def trained(examples: Examples, held_out: Examples, state: Path) -> UNet:
    """It goes on from the state that an earlier run saved, to the same result."""
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    network = UNet(INPUTS, TERMS)
    network.to(memory_format=torch.channels_last)
    inner = [each for name, each in network.named_parameters() if each.ndim == 4 and "factors" not in name]
    optimisers = [
        Muon(inner, {"lr": _RATE}),
        torch.optim.AdamW(
            [each for each in network.parameters() if all(each is not kernel for kernel in inner)],
            _OUTER_RATE,
            weight_decay=0,
        ),
    ]
    parts, done = [network, *optimisers], 0
    if state.exists():
        done, *saved = torch.load(state, weights_only=True)
        for part, each in zip(parts, saved):
            part.load_state_dict(each)
    losses = []
    for step in range(done + 1, max(_SCHEDULE) + 1):
        random = np.random.default_rng([1, step])
        # One kind to a step, with its gradient cut to one length: those of contours would drown the others.
        kind = examples[random.choice(list(KINDS), p=list(KINDS.values()))]
        loss = _left_over(network, np.array([_drawn(kind, random) for _ in range(_BATCH)])).mean()
        network.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 0.2)
        for optimiser, rate in zip(optimisers, (_RATE, _OUTER_RATE)):
            optimiser.param_groups[0]["lr"] = rate * float(np.interp(step, list(_SCHEDULE), list(_SCHEDULE.values())))
            optimiser.step()
        losses.append(loss.item())
        if step % _SAVED_EVERY == 0:
            torch.save([step, *(part.state_dict() for part in parts)], state.with_suffix(".part"))
            state.with_suffix(".part").replace(state)
            found = ", ".join(f"{kind} {_score(network, each):.3f}" for kind, each in held_out.items())
            print(f"Step {step}: {np.mean(losses[-_SAVED_EVERY:]):.3f} in training. Held out: {found}", flush=True)
    return network
