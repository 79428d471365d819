"""Finding the homography that lays one frame on the patches of the ground."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.map_models import project
from ...geo.window import Window
from .coarse_search import CoarseSearch
from .land import could_be_one_ship, mainland, trust
from .motion_fit import MotionFit, consensus, lengths, median
from .patches import Matches, Patches, View

__all__ = ["register"]

MIN_PATCHES = 4
_SCOUTS = 64  # Patches that find the frame; the rest only refine it.
_PATCHES_TO_SEARCH = 16  # Fewer would find passing traffic as readily as the ground.
_CONVINCING_PATCHES = 48  # So many do not agree by chance, even if water leaves them a minority.
_AGREEMENT_PX = 0.4
_CALM_PX = 0.2  # One step of matching is enough for a motion this small.


class Registration(NamedTuple):
    motion: np.ndarray  # Grid pixels to where the view's own matrix finds them
    matches: Matches  # With the shifts that `motion` leaves
    is_ground: np.ndarray  # Which patches are found, textured and in step with the rest


class Registrar:
    """Aligns views with the patches of one reference."""

    def __init__(self, reference: View, region: Window, feedback: Feedback) -> None:
        self._feedback = feedback
        self.patches = Patches(region)
        self.patches.learn_all(reference)
        self.coarse = CoarseSearch(reference, region, feedback)
        self._quorum = min(
            MIN_PATCHES / self.patches.worth, max(len(self.patches.centres) / 2, MIN_PATCHES)
        )
        self._last_step = np.inf
        self.land: np.ndarray | None = None  # Which patches are, once earlier frames have shown it
        # A template that once stood clear of the noise is of ground, even if it has since changed.
        self.textured = np.zeros(len(self.patches.centres), bool)

    def locate(
        self,
        view: View,
        points: np.ndarray,
        *,
        preferred: np.ndarray | None = None,
        searching: bool = True,
        turning: bool = True,
    ) -> Registration | None:
        """Align `view`, in which the patches should lie at `points`. None if it matches nothing.

        The patches that were ground in the last frame are `preferred` for finding this one.
        Without `searching` it must lie within a pixel or two; `turning` tries every angle.
        """
        detailed = self.patches.usable & (self.patches.detail > 0)
        proven = np.flatnonzero(detailed & (False if preferred is None else preferred))
        known_good = len(proven) >= MIN_PATCHES
        scouts = proven if known_good else np.flatnonzero(detailed)
        if len(scouts) < MIN_PATCHES:
            return None
        if known_good and self._last_step < _CALM_PX:
            found = self._refine(view, np.eye(3), points, in_sequence=True, rounds=1)
            if found is not None and found.is_ground[scouts].mean() > 0.6:
                return found
        most = _SCOUTS if known_good else 8 * _SCOUTS
        if len(scouts) > most:
            scouts = np.random.default_rng(0).choice(scouts, most, replace=False)
        best, to_beat = None, MIN_PATCHES - 1.0
        searching = searching and len(points) >= _PATCHES_TO_SEARCH
        starts = self._starts(view, scouts, points[scouts], turning) if searching else [np.eye(3)]
        for start in starts:
            found = self._converge(view, start, scouts, points[scouts])
            count = int(found.is_ground.sum()) if found else 0
            if found and count > to_beat:
                # A motion from further off must be much better: it may have slid along a road.
                best, to_beat = found.motion, 1.5 * count
            if best is not None and to_beat > 0.9 * len(scouts):
                break
            if count >= max(_CONVINCING_PATCHES / self.patches.worth, 0.25 * len(scouts)):
                break
            if self.patches.worth < 1:  # In a small picture, a few cars can make a majority.
                to_beat = max(to_beat, min(0.7 * len(scouts), 32))
        if best is None:
            return None
        return self._refine(view, best, points, in_sequence=known_good, rounds=4)

    def glance(
        self, view: View, motion: np.ndarray, scouts: np.ndarray, points: np.ndarray
    ) -> Registration | None:
        """`motion`, corrected by patches known to be ground. None unless most of them agree."""
        found = self._converge(view, motion, scouts, points)
        return found if found and found.is_ground.mean() > 0.6 else None

    def _starts(
        self, view: View, scouts: np.ndarray, points: np.ndarray, turning: bool
    ) -> Iterator[np.ndarray]:
        """Guesses at the motion, from ever wider and dearer searches."""

        def nearby(motion: np.ndarray) -> np.ndarray | None:
            further = consensus(points, self.patches.search(view.after(motion), scouts, points), 1)
            return None if further is None else motion @ further

        yield np.eye(3)
        near = nearby(np.eye(3))
        if near is not None:
            yield near
        for far in self.coarse.motions(view, turning=turning):
            near = nearby(far)
            yield far if near is None else near

    def _converge(
        self, view: View, motion: np.ndarray, scouts: np.ndarray, points: np.ndarray
    ) -> Registration | None:
        """The motion that the scouts settle on from this start, with their matches alone."""
        for _ in range(6):
            self._feedback.check()
            matches = self.patches.match(view.after(motion), scouts, points)
            found = matches.found
            if found.sum() < MIN_PATCHES:
                break
            fit = MotionFit(
                points[found],
                matches.shifts[found],
                matches.information[found],
                trust=self.patches.worth,
                perspective_share=0.5,
            )
            motion = motion @ fit.matrix
            if reach(fit.matrix, points[found]) < 0.25:
                is_ground = found & (matches.textured | self.textured[scouts])
                is_ground[found] &= fit.errors < _AGREEMENT_PX
                left = matches.shifts - (project(fit.matrix, points) - points)
                return Registration(motion, matches._replace(shifts=left), is_ground)
        return None

    def _refine(
        self, view: View, motion: np.ndarray, points: np.ndarray, *, in_sequence: bool, rounds: int
    ) -> Registration | None:
        """Match every patch. None if too few agree, or the motion has not settled in `rounds`."""
        every = np.arange(len(points))
        for _ in range(rounds):
            self._feedback.check()
            matches = self.patches.match(view.after(motion), every, points)
            voters = matches.found & (matches.textured | self.textured)
            # Where nearly all that matches is small and isolated, it is traffic on a blank.
            if voters.sum() < max(MIN_PATCHES, 0.3 * matches.found.sum()):
                return None
            say = trust(
                voters, mainland(voters, self.patches.shape) if self.land is None else self.land
            )
            fit = MotionFit(
                points[voters],
                matches.shifts[voters],
                matches.information[voters],
                trust=say[voters] * self.patches.worth,
                perspective_share=0.3 if in_sequence else 0,
            )
            motion = motion @ fit.matrix
            step = reach(fit.matrix, points[voters])
            if step < (_CALM_PX if in_sequence else 0.03):
                break
        self._last_step = reach(motion, points[voters])
        if step > rounds * _CALM_PX:
            return None
        is_ground = voters.copy()
        is_ground[voters] = fit.errors < _AGREEMENT_PX
        if is_ground.sum() < self._quorum or (
            not in_sequence and could_be_one_ship(points[is_ground], points)
        ):
            return None
        self.textured |= voters & (lengths(matches.shifts) < 1)
        left = project(np.linalg.inv(fit.matrix), points + matches.shifts) - points
        return Registration(motion, matches._replace(shifts=left), is_ground)


def negligible_px(found: Registration) -> float:
    """A motion so slight that it changes the ground's patches less than noise does."""
    return min(max(3 * median(found.matches.precision_px[found.is_ground]), 0.03), 0.35)


def register(
    reference: np.ndarray,
    image: np.ndarray,
    feedback: Feedback | None = None,
    *,
    turning: bool = True,
    least_share: float = 0.0,
) -> np.ndarray | None:
    """The 3×3 homography from pixels of `reference` to pixels of `image`, or None.

    NaN is missing data. The two may differ in size, brightness and contrast.
    Without `turning`, only small angles are tried. `least_share` of the detailed patches that both
    show must agree.
    """
    first, second = (
        View(np.ascontiguousarray(pixels, dtype=np.float32), np.eye(3))
        for pixels in (reference, image)
    )
    height, width = first.pixels.shape
    registrar = Registrar(first, Window(0, 0, width, height), feedback or Feedback())
    centres = registrar.patches.centres
    found = registrar.locate(second, centres, turning=turning)
    if (
        found is None
        or found.is_ground.sum()
        < least_share * (found.matches.visible & registrar.patches.distinct).sum()
    ):
        return None
    if reach(found.motion, centres[found.is_ground]) < negligible_px(found):
        return np.eye(3)
    # Each step added only what it could prove, which may not undo all of a rough start.
    points, matches = centres[found.is_ground], found.matches
    shifts = project(found.motion, points + matches.shifts[found.is_ground]) - points
    return MotionFit(
        points, shifts, matches.information[found.is_ground], start=found.motion
    ).matrix


def reach(motion: np.ndarray, points: np.ndarray) -> float:
    """How far `motion` moves the point that it moves furthest."""
    return float(lengths(project(motion, points) - points).max())
