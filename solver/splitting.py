"""The state and the steps of the fast solver: over-relaxed Douglas–Rachford splitting.

The method is that of Eckstein and Bertsekas (doi:10.1007/BF01581204). For E-LSD it runs so.

1. Put E = D − B − S, measure values in units of τ = λ1/(2·λ2), and divide the objective by λ1·τ:

       ‖B‖*/λ1 + ½‖D − S − B‖² + Ω(S)

2. For a given S, the best B is D − S with 1/λ1 taken off each singular value. That leaves
   f(S) + Ω(S), where f sums Huber's function of the singular values σ of D − S: σ²/2 up to the
   bend at 1/λ1, and a straight line beyond. Three blocks have become two, and f is smooth.

3. With a step γ and a relaxation α between 0 and 2, Douglas–Rachford repeats

       S = prox of γ·Ω at z,   z = z + α·(prox of γ·f at (2·S − z) − S)

4. Write z = S + γ·Y, so that 2·S − z = S − γ·Y. The prox of γ·f adds γ·E to that point, where E
   is the gradient of Huber's function at the result. An iteration is therefore

       X = D − S + γ·Y
       E = X with each singular value σ replaced by min(σ/(1 + γ), 1/λ1)
       z = S + γ·Y + α·γ·(E − Y)
       S = prox of γ·Ω at z,   γ·Y = z − S

   At the optimum the dual Y equals the residual E.

Two stacks are stored: `rest` is D − S and `point` is X. They end as S and B. Both have the mean
image taken out and kept as an extra row, so that float32 matrix products are accurate.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.workers import spans
from .problem import Problem
from .products import gram, product, product_into
from .prox.engines import engine_module
from .prox.structured import frame_pieces

_RELAXATION = 1.6  # α
_BLOCK_VALUES = 1 << 18
_MEAN_FRAMES = 8
_SAMPLED_ITERATIONS, _LEAST_BLOCKS = 2, 12
# float32 loses singular values near the bend when the stack's energy is this many times theirs.
_FLOAT32_RANGE = 1e5
# Movement is measured on one run of pixels in so many, if that leaves enough runs.
_RUN_PIXELS, _RUN_SPACING, _LEAST_RUNS = 16, 29, 512


class Progress(NamedTuple):
    """What an iteration reached, in units of τ."""

    step: float
    objective: float
    norm: float
    """Ω(S)."""
    gap: float
    """What the inexact operator adds to the objective."""
    foreground_move: float
    dual_move: float
    """The squared changes of S and of Y."""


class Splitting:
    """The iterates of one problem, given τ as `unit` and 1/λ1 as `bend`."""

    def __init__(self, problem: Problem, unit: float, bend: float) -> None:
        self._matrix, self._shape = problem.matrix, problem.frames.shape
        self._workers, self._unit, self._bend = problem.workers, unit, bend
        self._engine = engine_module(problem.engine)
        self._pieces = frame_pieces(self._shape, problem.engine)
        count, pixels = self._matrix.shape
        self._blocks = spans(pixels, max(_BLOCK_VALUES // count // 16 * 16, 512))
        self._mean = self._matrix[:: max(count // _MEAN_FRAMES, 1)].mean(axis=0)
        self._rest = np.empty((count + 1, pixels), np.float32)
        self._point = np.empty_like(self._rest)
        self._rest[-1] = self._point[-1] = self._mean / np.float32(unit)
        self._workers.run(lambda piece: self._centre(piece, self._rest[piece]), self._pieces)
        self._product_type: type = np.float32
        self._values, self._vectors = np.empty(0), np.empty(0)
        self._iterations = 0
        self._sampled_rest = self._sample(self._rest).copy()
        self._sampled_dual = np.zeros_like(self._sampled_rest)

    @property
    def rank(self) -> int:
        """The rank of B."""
        return int((self._values > self._bend).sum())

    @property
    def brightness(self) -> float:
        """What the first singular value of B adds to the objective."""
        return self._bend * max(float(self._values[0]) - self._bend, 0.0)

    def advance(self, step: float, next_step: float, accuracy: float) -> Progress:
        """One iteration, with the operator solved to `accuracy`. X is left for `next_step`."""
        source = self._point if self._iterations else self._rest  # Y starts at zero.
        # Later iterations correct the first, for which part of the pixels is enough.
        sampled = self._iterations < _SAMPLED_ITERATIONS
        spacing = min(max(len(self._blocks) // _LEAST_BLOCKS, 1), 4) if sampled else 1
        values, vectors = self._singular_pairs(source, spacing)
        self._iterations += 1
        # z = D − (2 − α)·(D − S) + (1 − α)·X + α·γ·E, where E is X/(1 + γ) less a low rank.
        cuts = _RELAXATION * step * np.maximum(1 / (1 + step) - self._bend / values, 0)
        plain = _RELAXATION * step / (1 + step)
        of_point, growth = plain + 1 - _RELAXATION, next_step / step
        self._project(source, vectors, -cuts / of_point, plain / of_point, add=True)
        factors = (1 / self._unit, of_point, _RELAXATION - 2, growth)

        def shrink_piece(piece: slice) -> tuple[float, float]:
            """For some frames: z, the new S, and from them D − S and the next X."""
            engine, rest, point = self._engine, self._rest[piece], self._point[piece]
            z = engine.blend(self._matrix[piece], self._mean, rest, point, factors)
            frames = z.reshape(-1, *self._shape[1:])
            shrunk = engine.shrink(frames, step, accuracy, self._workers.feedback)
            engine.subtract_at(rest.reshape(-1), shrunk.indices, shrunk.values, 1.0)
            engine.subtract_at(point.reshape(-1), shrunk.indices, shrunk.values, 1 + growth)
            return shrunk.norm, shrunk.gap / step

        norm, gap = np.sum(list(self._workers.map(shrink_piece, self._pieces)), axis=0)
        # The objective, f(S) + Ω(S).
        self._values, self._vectors = self._singular_pairs(self._rest)
        bent = np.minimum(self._values, self._bend)
        objective = np.sum(bent * (self._values - bent / 2)) + norm
        return Progress(step, float(objective), float(norm), float(gap), *self._movement(next_step))

    def finish(self) -> tuple[np.ndarray, np.ndarray]:
        """B and S in the input's units. No iteration can follow."""
        kept = np.maximum(1 - self._bend / self._values, 0)
        self._project(self._rest, self._vectors, kept * self._unit, 0, add=False)

        def recover(piece: slice) -> None:
            for at in range(piece.start, piece.stop):
                rest = self._rest[at]
                np.subtract(self._centre(at, None), rest, out=rest)
                rest *= np.float32(self._unit)

        self._workers.run(recover, self._pieces)
        return self._point[:-1].reshape(self._shape), self._rest[:-1].reshape(self._shape)

    def _centre(self, frames: slice | int, out: np.ndarray | None) -> np.ndarray:
        centred = np.subtract(self._matrix[frames], self._mean, out=out)
        centred *= np.float32(1 / self._unit)
        return centred

    def _singular_pairs(self, stack: np.ndarray, spacing: int = 1) -> tuple[np.ndarray, np.ndarray]:
        """Singular values and left vectors, judged from one block of pixels in `spacing`."""

        def gram_of(columns: slice) -> np.ndarray:
            return gram(stack[:, columns].astype(self._product_type, copy=False))

        blocks = self._blocks[spacing // 2 :: spacing]
        total = np.zeros((len(stack), len(stack)))
        for part in self._workers.map(gram_of, blocks):
            total += part
        total *= stack.shape[1] / sum(block.stop - block.start for block in blocks)
        centred, cross = total[:-1, :-1], total[-1, :-1]
        if self._product_type is np.float32 and centred.trace() > _FLOAT32_RANGE * self._bend**2:
            self._product_type = np.float64
            return self._singular_pairs(stack, spacing)
        squares, vectors = np.linalg.eigh(centred + cross + cross[:, None] + total[-1, -1])
        return np.sqrt(np.maximum(squares[::-1], 1e-60)), vectors[:, ::-1]

    def _project(
        self, source: np.ndarray, vectors: np.ndarray, gains: np.ndarray, of_mean: float, add: bool
    ) -> None:
        """X = V·diag(gains)·Vᵀ·(source + mean) + of_mean·mean, plus `source` if `add`."""
        basis, scaled = vectors[:, gains != 0].T, (vectors * gains)[:, gains != 0]
        # The last row and column carry the mean image past the basis.
        reduce = np.zeros((len(basis) + 1, len(source)), np.float32)
        reduce[:-1, :-1], reduce[-1, -1] = basis, 1
        expand = np.c_[scaled, scaled @ basis.sum(axis=1) + of_mean].astype(np.float32)
        whole = product(expand, reduce) if 2 * len(basis) > len(source) else None

        def project_block(columns: slice) -> None:
            block, out = source[:, columns], self._point[:-1, columns]
            left, right = (expand, product(reduce, block)) if whole is None else (whole, block)
            if add and source is not self._point:
                out[:] = block[:-1]
            product_into(out, left, right, add)

        self._workers.run(project_block, self._blocks)

    def _sample(self, stack: np.ndarray) -> np.ndarray:
        """A view of the pixels on which movement is measured."""
        pixels = stack.shape[1]
        period = _RUN_PIXELS * min(pixels // (_RUN_PIXELS * _LEAST_RUNS), _RUN_SPACING)
        if not period:
            return stack[:-1]
        runs = stack[:-1, : pixels - pixels % period].reshape(len(stack) - 1, -1, period)
        return runs[:, :, :_RUN_PIXELS]

    def _movement(self, step: float) -> tuple[float, float]:
        """‖ΔS‖² and ‖ΔY‖² since the last call, scaled up from the sample."""
        rest = self._sample(self._rest).copy()
        dual = self._sample(self._point) - rest
        dual /= np.float32(step)
        self._sampled_rest -= rest
        self._sampled_dual -= dual
        scale = self._matrix.size / rest.size
        moves = [
            scale * float(np.vdot(each, each)) for each in (self._sampled_rest, self._sampled_dual)
        ]
        self._sampled_rest, self._sampled_dual = rest, dual
        return moves[0], moves[1]
