"""From the legs of all stretches to one alignment of each frame with the grid.

Legs that share a frame form a chain. Chains are joined by matching their nearest frames, and where
that fails there is a cut. Each scene is then moved so that the reference frame lies on the grid.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np

from ...common.feedback import Feedback
from ...geo.alignment import Alignment, translation
from ...geo.map_models import fit_projective, lattice
from ...geo.window import Window
from ..clip import Clip
from ..marks.mask import Marks
from .camera import Camera, Scene
from .legs import SCENE_FRAMES, Leg, Move, Stretch, prior_of, surroundings
from .registration import reach, register
from .stability_report import StabilityReport
from .warp import bounds_after, corners

# Local shifts are applied once several patches need this much. A flat scene keeps its homography.
_LEAST_LOCAL_PX = 0.25
_SEVERAL = 6
# A frame that matched nothing is at fault if firm ground is found within so many frames.
_PATIENCE_FRAMES = 7
# One grid serves while the length of a frame's edges on it stays within this factor.
_MOST_ZOOM = 5.0
# A few patches may match by chance in frames of different scenes.
_SAME_SCENE_SHARE = 0.2


@dataclass(eq=False)
class _Laid:
    """A leg, and the alignment of its key frame."""

    leg: Leg
    base: Alignment


def join_stretches(
    clip: Clip,
    stretches: Sequence[Stretch],
    *,
    window: Window | None,
    marks: Marks | None,
    feedback: Feedback,
) -> Camera:
    """The camera of `clip`. It logs how stabilising went, and reads frames only across gaps.

    `window` is the one that the stretches were followed around.
    """
    blank = {index for stretch in stretches for index in stretch.blank}
    legs = [leg for stretch in stretches for leg in stretch.legs]
    joiner = _Joiner(clip, window, marks, feedback)
    scenes, placed = joiner.place(joiner.scenes(joiner.chains(legs)))

    found: dict[int, Move] = {}
    for scene in scenes:
        for move in joiner.moves(scene):
            found.setdefault(move.position, move)
    report = StabilityReport(blank=sorted(blank))
    report.repeated = sorted({index for stretch in stretches for index in stretch.repeated})
    alignments = _for_every_frame(clip, found, blank, report if legs else None)
    edges = [0, *(scene[0].leg.moves[0].position for scene in scenes[1:]), len(clip.frames)]
    camera = Camera(
        alignments,
        np.array([(frame.width, frame.height) for frame in clip.frames]),
        [Scene(range(*ends), is_placed) for *ends, is_placed in zip(edges, edges[1:], placed)],
        marks,
    )
    report.had_firm_ground = any(move.is_firm for move in found.values())
    report.lost_reference = joiner.lost_reference
    report.send(clip, camera, feedback)
    return camera


def _for_every_frame(
    clip: Clip, found: dict[int, Move], blank: set[int], report: StabilityReport | None
) -> list[Alignment]:
    """A frame that matched nothing keeps the last alignment, unless there is ground to match."""
    alignments = []
    last = Move(-1, Alignment(), False)
    for index, info in enumerate(clip.frames):
        last = found.get(index, last)
        alignment = replace(last.alignment, matrix=prior_of(info) @ last.alignment.matrix)
        is_left_out = index in blank
        if index not in found and index not in blank and report:
            soon = (found.get(index + ahead) for ahead in range(1, _PATIENCE_FRAMES + 1))
            is_left_out = last.is_firm or any(move and move.is_firm for move in soon)
            is_left_out &= info.number != clip.reference_number
            (report.unaligned if is_left_out else report.unmeasured).append(index)
            alignment = replace(alignment, residual_px=None)
        alignments.append(Alignment(alignment.matrix, aligned=False) if is_left_out else alignment)
    return alignments


class _Joiner:
    """Alignments here end on the grid as each frame's own georeferencing would lay it."""

    def __init__(
        self, clip: Clip, window: Window | None, marks: Marks | None, feedback: Feedback
    ) -> None:
        self._clip, self._window, self._marks, self._feedback = clip, window, marks, feedback
        numbers = [frame.number for frame in clip.frames]
        self._reference = clip.reference_number - numbers[0]
        self._has_priors = any(frame.prior is not None for frame in clip.frames)
        self.lost_reference = False

    def chains(self, legs: Sequence[Leg]) -> list[list[Leg]]:
        """Runs of legs that each begin on a frame of the one before, less the runs of no use."""
        chains: list[list[Leg]] = []
        for leg in legs:
            shared = _move_to(chains[-1][-1], leg.moves[0].position) if chains else None
            if shared:
                # A stretch cannot know whether its first frame, or a repeat of it, shows ground.
                moves = [
                    move._replace(is_firm=shared.is_firm)
                    if move.alignment.residual_px is None
                    else move
                    for move in leg.moves
                ]
                chains[-1].append(replace(leg, moves=moves))
            else:
                chains.append([leg])
        lengths = [sum(len(leg.moves) - 1 for leg in chain) + 1 for chain in chains]
        useful: list[list[Leg]] = []
        for chain, length in zip(chains, lengths):
            # Such as cloud, or a stray frame, between frames that show the ground.
            after_ground = bool(useful) and useful[-1][-1].moves[-1].is_firm
            is_scene = _is_firm(chain) and length >= SCENE_FRAMES
            if length > 1 and (is_scene or not after_ground):
                useful.append(chain)
        return useful

    def scenes(self, chains: Sequence[Sequence[Leg]]) -> list[list[_Laid]]:
        """The legs of each scene, aligned with its first frame."""
        scenes: list[list[_Laid]] = []
        for chain in chains:
            for leg in chain:
                self._feedback.check()
                key = leg.moves[0].position
                base = self._continued(scenes[-1][-1], key, _is_firm(chain)) if scenes else None
                if base is None or not self._is_plausible(base, key):
                    scenes.append([_Laid(leg, Alignment())])
                else:
                    scenes[-1].append(_Laid(leg, base))
        return scenes

    def place(self, scenes: list[list[_Laid]]) -> tuple[list[list[_Laid]], list[bool]]:
        """The scenes on the grid, and whether the place of each is known."""
        if not scenes:
            return [], [True]
        starts = [scene[0].leg.moves[0].position for scene in scenes]
        home = max(int(np.searchsorted(starts, self._reference, side="right")) - 1, 0)
        scenes[home] = self._on_reference(scenes[home])
        placed = [number == home or self._has_priors for number in range(len(scenes))]
        for number, scene in enumerate(scenes):
            if number != home:
                moved = self._on_scene(scene, scenes[home], is_later=number > home)
                scenes[number], placed[number] = moved or scene, placed[number] or bool(moved)
        return scenes, placed

    def moves(self, scene: Sequence[_Laid]) -> list[Move]:
        """Each frame of a scene, with no more correction than the scene needs."""
        needs_local = any(
            laid.leg.wobbles or _local_px(self._aligned(laid, laid.leg.moves[-1])) > _LEAST_LOCAL_PX
            for laid in scene
        )
        is_still = not any(
            laid.leg.has_moved
            or reach(laid.base.matrix, corners(self._region(laid.leg.moves[0].position)))
            > max(laid.leg.negligible_px, 1e-9)
            for laid in scene
        )
        moves = []
        for laid in scene:
            self._feedback.check()
            base = laid.base if needs_local else replace(laid.base, local=None)
            for move in laid.leg.moves:
                if not needs_local:
                    move = move._replace(alignment=replace(move.alignment, local=None))
                alignment = self._aligned(_Laid(laid.leg, base), move)
                if is_still and not needs_local:
                    alignment = replace(alignment, matrix=np.eye(3))
                if move.position == self._reference:
                    alignment = Alignment(residual_px=alignment.residual_px)
                moves.append(move._replace(alignment=alignment))
        return self._held_to_priors(moves) if self._has_priors else moves

    def _continued(self, before: _Laid, key: int, is_firm: bool) -> Alignment | None:
        """The alignment of a key frame, from the leg before. None if there is a cut between."""
        shared = _move_to(before.leg, key)
        if shared:
            return self._aligned(before, shared)
        last = before.leg.moves[-1]
        alignment = self._aligned(before, last)
        if not (is_firm and last.is_firm):
            return alignment  # With no ground to go by, the camera is taken to have stayed.
        step = self._step(last.position, key)
        return None if step is None else replace(alignment, matrix=step @ alignment.matrix)

    def _on_reference(self, scene: list[_Laid]) -> list[_Laid]:
        laid, move = min(
            ((laid, move) for laid in scene for move in laid.leg.moves),
            key=lambda pair: abs(pair[1].position - self._reference),
        )
        nearest = self._aligned(laid, move)
        if move.position != self._reference:
            step = self._step(move.position, self._reference)
            self.lost_reference = step is None and _is_firm([laid.leg])
            nearest = nearest if step is None else replace(nearest, matrix=step @ nearest.matrix)
        return self._rebased(scene, nearest.inverse(self._region(move.position)))

    def _on_scene(
        self, scene: list[_Laid], home: list[_Laid], is_later: bool
    ) -> list[_Laid] | None:
        """`scene` moved onto the reference frame's scene, if its first or last frame shows that."""
        theirs = (home[-1], home[-1].leg.moves[-1]) if is_later else (home[0], home[0].leg.moves[0])
        for laid, move in ((scene[0], scene[0].leg.moves[0]), (scene[-1], scene[-1].leg.moves[-1])):
            step = self._step(theirs[1].position, move.position)
            if step is not None:
                wanted = step @ self._aligned(*theirs).matrix
                shift = Alignment(np.linalg.solve(self._aligned(laid, move).matrix, wanted))
                if self._is_plausible(shift, move.position):
                    return self._rebased(scene, shift)
        return None

    def _rebased(self, scene: list[_Laid], first: Alignment) -> list[_Laid]:
        """The scene on another grid, from which `first` leads to its present one."""
        if first.local is None and np.array_equal(first.matrix, np.eye(3)):
            return scene
        return [
            _Laid(laid.leg, self._then(first, laid.base, laid.leg.moves[0].position))
            for laid in scene
        ]

    def _held_to_priors(self, moves: list[Move]) -> list[Move]:
        """Take out the error that a pan has gathered, by the frames' own georeferencing.

        Each place is moved to where the frames that look at it say that it is, on average. That
        depends on the place and not on the frame, so the ground stays as still as it was.
        """
        side = min(self._clip.width, self._clip.height)
        matrices = np.array([move.alignment.matrix for move in moves])
        middles = np.array([corners(self._region(move.position)).mean(axis=0) for move in moves])
        home = np.array([self._clip.width, self._clip.height]) / 2
        if np.hypot(*(middles - home).T).max() < side / 2:
            return moves
        told = [self._clip.frames[move.position].prior is not None for move in moves]
        back, middles = np.linalg.inv(matrices[told]), middles[told]

        def correction(region: Window) -> Alignment:
            points = lattice(region.width, region.height, 4, 4) + np.array([region.col, region.row])
            distances = np.hypot(*(middles - points.mean(axis=0)).T) / side
            near = np.flatnonzero(distances <= distances.min() + 2)
            squares = ((points[:, None] - middles[near]) ** 2).sum(-1) / (side / 2) ** 2
            weights = np.exp(-0.5 * (squares - squares.min(axis=1, keepdims=True)))
            blend = np.einsum("pf,fij->pij", weights, back[near] / back[near, 2:, 2:])
            moved = np.einsum("pij,pj->pi", blend, np.c_[points, np.ones(len(points))])
            # The reference frame's own ground stays where that frame puts it.
            share = 1 - np.exp(-0.5 * ((points - home) ** 2).sum(-1, keepdims=True) / side**2)
            targets = points + share**2 * (moved[:, :2] / moved[:, 2:] - points)
            return Alignment(fit_projective(points, targets).whole_matrix)

        return [
            move._replace(
                alignment=self._then(
                    correction(self._region(move.position)), move.alignment, move.position
                )
            )
            for move in moves
        ]

    def _aligned(self, laid: _Laid, move: Move) -> Alignment:
        return self._then(laid.base, move.alignment, move.position)

    def _then(self, first: Alignment, second: Alignment, index: int) -> Alignment:
        back = np.linalg.inv(second.matrix @ first.matrix)
        return first.then(second, bounds_after(back, self._region(index)))

    def _region(self, index: int) -> Window:
        info = self._clip.frames[index]
        held = surroundings(info, self._window)
        if info.prior is None:
            return held
        return bounds_after(np.linalg.inv(info.prior), held)

    def _is_plausible(self, alignment: Alignment, index: int) -> bool:
        """Whether a frame lies on this side of the grid's horizon, at a scale that it can hold."""
        outline = np.c_[corners(self._region(index)), np.ones(4)]
        moved = outline @ np.linalg.inv(alignment.matrix).T
        if abs(np.sign(moved[:, 2]).sum()) < 4:
            return False
        before, after = (
            np.hypot(*(np.roll(points, 1, axis=0) - points).T)
            for points in (outline[:, :2], moved[:, :2] / moved[:, 2:])
        )
        return bool(np.abs(np.log(after / before)).max() < np.log(_MOST_ZOOM))

    def _step(self, first: int, second: int) -> np.ndarray | None:
        """The motion from one frame to another, matched on their own. None if they differ."""
        (one, to_one), (other, to_other) = self._read(first), self._read(second)
        self._feedback.check()
        matrix = register(one, other, self._feedback, least_share=_SAME_SCENE_SHARE)
        return None if matrix is None else np.linalg.solve(to_other, matrix @ to_one)

    def _read(self, index: int) -> tuple[np.ndarray, np.ndarray]:
        """A frame's pixels, and the matrix to them. The reference frame may be outside the clip."""
        clip = self._clip
        if 0 <= index < len(clip.frames):
            info = clip.frames[index]
            wanted = surroundings(info, self._window)
            with closing(
                clip.read(lambda _: wanted, self._feedback, range(index, index + 1))
            ) as one:
                held, pixels = next(one)
        else:
            info = replace(clip.frames[0], width=clip.width, height=clip.height, prior=None)
            held = surroundings(info, self._window)
            pixels = clip.read_reference(held)
        if self._marks:
            self._marks.hide(held, pixels)
        return pixels, translation(-held.col, -held.row) @ prior_of(info)


def _move_to(leg: Leg, index: int) -> Move | None:
    return next((move for move in reversed(leg.moves) if move.position == index), None)


def _is_firm(chain: Sequence[Leg]) -> bool:
    return any(move.is_firm for leg in chain for move in leg.moves)


def _local_px(alignment: Alignment) -> float:
    """The shift that several nodes of the lattice reach."""
    if alignment.local is None:
        return 0.0
    return float(np.sort(np.hypot(*alignment.local.shifts.reshape(-1, 2).T))[-_SEVERAL:][0])
