"""Following the ground from one key frame, while its looks and its parallax change."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...common.feedback import Feedback
from ...geo.alignment import Alignment, LocalShifts, translation
from ...geo.map_models import fit_affine, project
from ...geo.window import Window
from .land import mainland, trust
from .local_correction import LocalCorrection
from .motion_fit import MotionFit, lengths, median
from .patch_motion import PatchMotion
from .patches import Matches, View
from .registration import MIN_PATCHES, Registrar, negligible_px, reach
from .warp import corners
from .wobble import Wobble

_FIRM_PATCHES = 16
_MAX_STRAY_PX = 8.0
_WORN_CORRELATION = 0.8
_PATIENCE = 8
_OVERVIEW_SURVEYS = 50
# Surveys are as far apart as lets parallax grow by this much between them.
_PARALLAX_STEP_PX = 0.12
_LONGEST_STRIDE = 8
_PAN_SHARE, _PAN_NOISE_PX = 0.1, 0.08
_AGREEMENT_PX = 0.2
_STRONG_WOBBLE_PX = 0.3  # More than one step of matching can measure
_SCOUTS, _SCOUTS_IN_ROW = 128, 9


class _Fix(NamedTuple):
    """Where one frame was found."""

    motion: np.ndarray
    residual_px: float
    wobble: np.ndarray
    """The shift of each patch that the rolling shutter made."""
    settling: np.ndarray = np.eye(3)
    """For a surveyed frame: the part of `motion` that only moved the plane."""


class GroundTracker:
    """Aligns frames one after another with `region` of a key frame.

    Each patch has an offset from the homography, which is its parallax. Frames are matched with
    the patches where they are expected, so even towers help to cancel shake. The homography is
    then eased towards the plane on which most offsets vanish, and what is left is corrected
    locally. A template is kept for as long as it matches, so errors do not add up.

    Parallax changes slowly, so only some frames are surveyed with every patch. The frames between
    are placed by a few steady patches, the scouts.
    """

    def __init__(
        self, key: View, region: Window, feedback: Feedback, velocity: np.ndarray | None = None
    ) -> None:
        self._registrar = Registrar(key, region, feedback)
        self._patches = self._registrar.patches
        self._corners = corners(region)
        self._local = LocalCorrection(self._patches)
        self._wobble = Wobble(self._patches.shape)
        self._parallax = PatchMotion(len(self._patches.centres))
        self._first_hand = self._patches.usable.copy()  # The template is the key frame's own.
        self._fixes = [_Fix(np.eye(3), 0.0, np.zeros_like(self._patches.centres), np.eye(3))]
        self._surveys = [0]  # As positions among the fixes
        self._stride, self._scouts = 1, np.zeros(0, np.intp)
        self._last_step, self._worst_wobble = np.eye(3), 0.0
        self.motion = np.eye(3)
        """From the key frame to the last frame that was found."""
        self.velocity = np.eye(3) if velocity is None else velocity
        """The step that the next frame is expected to make."""
        self.frames_lost = 0  # In a row
        self.has_moved = False
        self.negligible_px = 0.0
        """A motion this small changes the ground's patches less than noise does."""

    @property
    def has_firm_ground(self) -> bool:
        """Whether so much ground has matched that a frame which does not is itself at fault."""
        return bool((self._parallax.steady & self._patches.distinct).sum() >= _FIRM_PATCHES)

    @property
    def wobbles(self) -> bool:
        return any(fix.wobble.any() for fix in self._fixes)

    def follow(self, view: View, *, survey: bool = False, turning: bool = True) -> bool:
        """Find the next frame, and say whether it matched.

        Args:
            view: The frame.
            survey: Measure every patch, even if no survey is due.
            turning: Whether a frame that is not found nearby is sought at every angle.
        """
        elapsed = len(self._fixes) - self._surveys[-1]
        before, start = self.motion, self.motion @ self.velocity
        if elapsed < self._stride and not survey and self._scout(view, start, elapsed):
            found = True
        else:
            found = self._survey(view, start, turning)
        self.frames_lost = 0 if found else self.frames_lost + 1
        if found:
            # A pan goes on as it went, but shake does not.
            step = np.linalg.solve(before, self.motion)
            change = reach(np.linalg.solve(self._last_step, step), self._corners)
            self.velocity = step if 3 * change < reach(step, self._corners) else np.eye(3)
            self._last_step = step
        return found

    def alignments(self) -> list[Alignment]:
        """From the key frame to itself, and to each frame that was found."""
        fields = self._local.over_time(self._surveys, len(self._fixes))
        x, y = self._patches.centres[0].tolist() if len(self._patches.centres) else (0, 0)
        alignments, noise = [Alignment()], self._noise_in_pan()
        for position, fix in enumerate(self._fixes[1:], 1):
            motion, field = fix.motion, next(fields) + fix.wobble.reshape(*self._patches.shape, 2)
            following = np.searchsorted(self._surveys, position)
            if following < len(self._surveys) and self._surveys[following] != position:
                # The plane moved at the next survey. The frames before it each take their share.
                first, last = self._surveys[following - 1 : following + 1]
                share = (position - first) / (last - first)
                motion = motion @ ((1 - share) * np.eye(3) + share * self._fixes[last].settling)
            motion = motion @ (np.eye(3) + position / (len(self._fixes) - 1) * (noise - np.eye(3)))
            local = LocalShifts.rounded((x, y), self._patches.spacing, field)
            alignments.append(Alignment(motion, local, fix.residual_px))
        return alignments

    def _noise_in_pan(self) -> np.ndarray:
        """The correction that makes a pan as simple a motion as the noise allows.

        Terms too slight to be real would add up along a chain of legs, and ever faster.
        """
        points = self._patches.centres[self._parallax.misses == 0]
        side = np.ptp(self._corners, axis=0).min()
        if len(points) < _FIRM_PATCHES or reach(self.motion, points) < _PAN_SHARE * side:
            return np.eye(3)
        moved = project(self.motion, points)
        for simpler in (
            translation(*(moved - points).mean(axis=0)),
            fit_affine(points, moved).whole_matrix,
        ):
            correction = np.linalg.solve(self.motion, simpler)
            if reach(correction, points) < max(self.negligible_px, _PAN_NOISE_PX):
                return correction / correction[2, 2]
        return np.eye(3)

    def _scout(self, view: View, start: np.ndarray, elapsed: int) -> bool:
        scouts, parallax = self._scouts, self._parallax
        offsets = parallax.offsets[scouts] + elapsed / self._stride * parallax.velocities[scouts]
        found = self._registrar.glance(view, start, scouts, self._patches.centres[scouts] + offsets)
        if found is None:
            return False
        self.motion = found.motion
        shifts, weights = np.zeros_like(parallax.offsets), np.zeros(len(parallax.offsets))
        shifts[scouts], weights[scouts] = found.matches.shifts, found.matches.found
        wobble = self._wobble.measure(shifts, weights)
        self._fixes.append(_Fix(self.motion, self._fixes[-1].residual_px, wobble))
        return True

    def _survey(self, view: View, start: np.ndarray, turning: bool) -> bool:
        steady, lost = self._parallax.steady, self.frames_lost
        found = self._registrar.locate(
            view.after(start),
            self._patches.centres + self._parallax.expected,
            preferred=self._parallax.dependable,
            # A featureless clip would otherwise pay for the widest searches at every frame.
            searching=self.has_firm_ground or lost % _PATIENCE < 3,
            turning=turning and (lost < 2 or lost % (4 * _PATIENCE) < 2),
        )
        if found is None or found.is_ground.sum() < 0.1 * steady.sum():
            return False
        self.motion = start @ found.motion
        matches, wobble = self._measure_wobble(view.after(self.motion), found.matches)
        self._follow_patches(matches, found.is_ground, wobble)
        land = self._registrar.land = mainland(self._registrar.textured, self._patches.shape)
        settling = self._settle_on_plane(matches, land)
        self._local.update(self._parallax.offsets, self._parallax.steady & land)
        seen = self._parallax.misses == 0
        residual = median(lengths(self._parallax.offsets - self._local.at_patches)[seen])
        self._surveys.append(len(self._fixes))
        self._fixes.append(_Fix(self.motion, residual, wobble, settling))

        aligned = view.after(self.motion)
        if len(self._surveys) % 4 == 1:
            self._renew_templates(aligned, matches, wobble)
        if len(self._surveys) % _OVERVIEW_SURVEYS == 0:
            self._registrar.coarse.remember(aligned)
        self.negligible_px = negligible_px(found)
        moved = reach(self.motion, self._patches.centres[found.is_ground])
        self.has_moved = self.has_moved or moved >= self.negligible_px
        self._plan_next_survey(seen & land, wobble)
        return True

    def _plan_next_survey(self, is_ground: np.ndarray, wobble: np.ndarray) -> None:
        scouts = np.flatnonzero(is_ground & self._parallax.steady)
        self._worst_wobble = max(0.9 * self._worst_wobble, median(lengths(wobble)))
        is_few = len(scouts) * self._patches.worth < 2 * _FIRM_PATCHES
        if is_few or self._worst_wobble > _STRONG_WOBBLE_PX / 2:
            self._stride = 1
            return
        # Patches with the least parallax are the easiest to foresee.
        parallax = lengths(self._parallax.offsets[scouts])
        strays = np.sort(parallax)[4 * len(scouts) // 5]
        scouts = scouts[parallax <= max(strays, _AGREEMENT_PX)]
        # Towers may be lost between surveys, but not the hills that local shifts follow.
        strays = max(strays, lengths(self._local.at_patches).max())
        stride = int(_PARALLAX_STEP_PX * self._surveys[-1] / max(strays, 1e-3))
        self._stride = max(min(stride, 2 * self._stride, _LONGEST_STRIDE), 1)
        # Each row of patches needs enough of them to show its wobble.
        count = min(max(_SCOUTS, _SCOUTS_IN_ROW * self._patches.shape[0]), len(scouts))
        self._scouts = scouts[np.linspace(0, len(scouts) - 1, count, dtype=int)]

    def _measure_wobble(self, aligned: View, matches: Matches) -> tuple[Matches, np.ndarray]:
        """The wobble at each patch, and the matches, made again if it had thrown them out."""
        doubt = (2 * matches.precision_px) ** 2 + self._parallax.unrest**2
        known = matches.found & self._registrar.textured
        weights = known / (0.5 + doubt / (2 * median(doubt[known])))
        told = np.minimum(weights, 1)
        if self._stride > 1:  # The same patches as in the frames between, or it would jump.
            told = np.zeros(len(known))
            told[self._scouts] = matches.found[self._scouts]
        wobble = self._wobble.measure(matches.shifts, told)
        if lengths(wobble).max() > _STRONG_WOBBLE_PX:
            points = self._patches.centres + self._parallax.expected + wobble
            matches = self._patches.match(aligned, np.arange(len(points)), points)
            matches = matches._replace(shifts=matches.shifts + wobble)
            wobble = self._wobble.measure(matches.shifts, np.minimum(weights, 1) * matches.found)
        return matches, wobble

    def _follow_patches(self, matches: Matches, is_ground: np.ndarray, wobble: np.ndarray) -> None:
        known = matches.found & self._registrar.textured
        # Some is left in, or parallax that a whole row shares would pass for wobble for ever.
        shifts = matches.shifts - 0.8 * wobble
        seen = is_ground | (known & (lengths(shifts) < 1.5))
        # Along a bare edge a patch can agree with the rest and yet report any shift.
        shifts *= np.minimum(1.5 / np.maximum(lengths(shifts), 1e-9), 1)[:, None]
        self._parallax.update(matches._replace(shifts=shifts), seen)

    def _settle_on_plane(self, matches: Matches, land: np.ndarray) -> np.ndarray:
        """Move part of the offsets that the lowest patches share into the motion, and give it."""
        steady, centres = self._parallax.dependable, self._patches.centres
        if steady.sum() < MIN_PATCHES:
            return np.eye(3)
        offsets = self._parallax.offsets[steady]
        in_frame = project(self.motion, centres[steady] + offsets)
        back = np.linalg.inv(self.motion)
        plane = MotionFit(
            in_frame,
            centres[steady] - in_frame,
            matches.information[steady],
            trust=(np.where(self._first_hand, 1, 0.1) * trust(steady, land))[steady]
            * self._patches.worth,
            start=back,
            tolerance=max(2 * np.sort(lengths(offsets))[len(offsets) // 4], 0.1),
            rounds=1,
            perspective_share=0.1,
        )
        whole_step = back @ np.linalg.inv(plane.matrix)
        step = 0.7 * np.eye(3) + 0.3 * whole_step / whole_step[2, 2]
        self.motion = self.motion @ step
        self.motion /= self.motion[2, 2]
        moved = project(np.linalg.inv(step), centres + self._parallax.offsets)
        self._parallax.nudge(moved - centres - self._parallax.offsets)
        return step

    def _renew_templates(self, aligned: View, matches: Matches, wobble: np.ndarray) -> None:
        """Replace the templates that no longer look like the ground, or have wandered off."""
        parallax, field = self._parallax, self._local.at_patches
        # A cloud or a jam may pass, so an original that has served gets longer to come back.
        patience = _PATIENCE * np.where(self._first_hand & self._registrar.textured, 4, 1)
        lost = (parallax.misses >= patience) | (lengths(parallax.offsets - field) > _MAX_STRAY_PX)
        worn = (
            (parallax.misses == 0)
            & (matches.correlation < _WORN_CORRELATION)
            & (parallax.sightings >= 2 * _PATIENCE)
        )
        parallax.sightings[worn] = _PATIENCE
        parallax.restart(lost, field[lost])
        self._registrar.textured[lost] = False
        which = np.flatnonzero(lost | worn)
        self._first_hand[which] = False
        self._patches.learn(
            aligned, which, (self._patches.centres + parallax.offsets + wobble)[which]
        )
