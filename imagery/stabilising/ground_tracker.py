"""Following the ground through a clip, while its looks and its parallax change."""

from __future__ import annotations

import numpy as np

from ...common.feedback import Feedback
from ...geo.alignment import Alignment, project
from ...geo.window import Window
from .land import mainland, trust
from .local_correction import LocalCorrection
from .motion_fit import MotionFit, lengths, median
from .patch_motion import PatchMotion
from .patches import Matches, View
from .registration import MIN_PATCHES, Registrar, is_negligible
from .wobble import Wobble

_FIRM_PATCHES = 16
_MAX_STRAY_PX = 8.0
_WORN_CORRELATION = 0.8
_PATIENCE_FRAMES = 8
_OVERVIEW_FRAMES = 50


class GroundTracker:
    """Aligns frames one after another with `region` of a reference.

    Each patch has an offset from the homography, which is its parallax. Frames are matched with
    the patches where they are expected, so even towers help to cancel shake. The homography is
    then eased towards the plane on which most offsets vanish, and what is left is corrected
    locally. A template is kept for as long as it matches, so errors do not add up.
    """

    def __init__(self, reference: View, region: Window, feedback: Feedback) -> None:
        self._registrar = Registrar(reference, region, feedback)
        self._patches = self._registrar.patches
        self._local = LocalCorrection(self._patches)
        self._wobble = Wobble(self._patches.shape)
        self._parallax = PatchMotion(len(self._patches.centres))
        self._first_hand = self._patches.usable.copy()  # The template is the reference's own.
        self._motion = np.eye(3)
        self._has_moved = False
        self.frames_aligned = 0
        self.frames_lost = 0  # In a row
        self.gave_up_reference = False

    @property
    def has_firm_ground(self) -> bool:
        """Whether so much ground has matched that a frame which does not is itself at fault."""
        return bool((self._parallax.steady & self._patches.distinct).sum() >= _FIRM_PATCHES)

    def align(self, view: View) -> Alignment | None:
        """How the grid has moved in the next frame, or None if it matches nothing."""
        steady = self._parallax.steady
        found = self._registrar.locate(
            view.after(self._motion),
            self._patches.centres + self._parallax.expected,
            preferred=self._parallax.dependable,
            # A featureless clip would otherwise pay for the widest searches at every frame.
            searching=self.has_firm_ground or self.frames_lost % _PATIENCE_FRAMES < 3,
            turning=self.frames_lost < 2 or self.frames_lost % (4 * _PATIENCE_FRAMES) < 2,
        )
        if found is None or found.ground.sum() < 0.1 * steady.sum():
            self.frames_lost += 1
            if self.frames_lost % _PATIENCE_FRAMES == 0 and not self.has_firm_ground:
                self._start_afresh(view.after(self._motion))
            return None
        self.frames_lost = 0
        self.frames_aligned += 1
        self._motion = self._motion @ found.motion
        matches, wobble = self._measure_wobble(view.after(self._motion), found.matches)
        self._follow_patches(matches, found.ground, wobble)
        land = self._registrar.land = mainland(self._registrar.textured, self._patches.shape)
        self._settle_on_plane(matches, land)
        self._local.update(self._parallax.offsets, self._parallax.steady & land)
        seen = self._parallax.misses == 0
        residual = median(lengths(self._parallax.offsets - self._local.at_patches)[seen])
        aligned = view.after(self._motion)
        if self.frames_aligned % 4 == 0:
            self._renew_templates(aligned, matches, wobble)
        if self.frames_aligned % _OVERVIEW_FRAMES == 0:
            self._registrar.coarse.remember(aligned)
        self._has_moved = self._has_moved or not is_negligible(
            self._motion, found, self._patches.centres
        )
        motion = self._motion if self._has_moved else np.eye(3)
        return Alignment(motion, self._local.shifts(wobble), residual)

    def _measure_wobble(self, aligned: View, matches: Matches) -> tuple[Matches, np.ndarray]:
        """The wobble at each patch, and the matches, made again if it had thrown them out."""
        doubt = (2 * matches.precision_px) ** 2 + self._parallax.unrest**2
        known = matches.found & self._registrar.textured
        weights = known / (0.5 + doubt / (2 * median(doubt[known])))
        wobble = self._wobble.measure(matches.shifts, np.minimum(weights, 1))
        if lengths(wobble).max() > 0.3:
            points = self._patches.centres + self._parallax.expected + wobble
            matches = self._patches.match(aligned, np.arange(len(points)), points)
            matches = matches._replace(shifts=matches.shifts + wobble)
            wobble = self._wobble.measure(matches.shifts, np.minimum(weights, 1) * matches.found)
        return matches, wobble

    def _follow_patches(self, matches: Matches, ground: np.ndarray, wobble: np.ndarray) -> None:
        known = matches.found & self._registrar.textured
        # Some is left in, or parallax that a whole row shares would pass for wobble for ever.
        shifts = matches.shifts - 0.8 * wobble
        seen = ground | (known & (lengths(shifts) < 1.5))
        # Along a bare edge a patch can agree with the rest and yet report any shift.
        shifts *= np.minimum(1.5 / np.maximum(lengths(shifts), 1e-9), 1)[:, None]
        self._parallax.update(matches._replace(shifts=shifts), seen)

    def _settle_on_plane(self, matches: Matches, land: np.ndarray) -> None:
        """Move part of the offsets that the lowest-lying patches share into the homography."""
        steady, centres = self._parallax.dependable, self._patches.centres
        if steady.sum() < MIN_PATCHES:
            return
        offsets = self._parallax.offsets[steady]
        in_frame = project(self._motion, centres[steady] + offsets)
        back = np.linalg.inv(self._motion)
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
        self._motion = self._motion @ step
        self._motion /= self._motion[2, 2]
        moved = project(np.linalg.inv(step), centres + self._parallax.offsets)
        self._parallax.nudge(moved - centres - self._parallax.offsets)

    def _renew_templates(self, aligned: View, matches: Matches, wobble: np.ndarray) -> None:
        """Replace the templates that no longer look like the ground, or have wandered off."""
        parallax, field = self._parallax, self._local.at_patches
        # A cloud or a jam may pass, so an original that has served gets longer to come back.
        patience = _PATIENCE_FRAMES * np.where(self._first_hand & self._registrar.textured, 4, 1)
        lost = (parallax.misses >= patience) | (lengths(parallax.offsets - field) > _MAX_STRAY_PX)
        worn = (
            (parallax.misses == 0)
            & (matches.correlation < _WORN_CORRELATION)
            & (parallax.sightings >= 2 * _PATIENCE_FRAMES)
        )
        parallax.sightings[worn] = _PATIENCE_FRAMES
        parallax.restart(lost, field[lost])
        self._registrar.textured[lost] = False
        which = np.flatnonzero(lost | worn)
        self._first_hand[which] = False
        self._patches.learn(
            aligned, which, (self._patches.centres + parallax.offsets + wobble)[which]
        )

    def _start_afresh(self, view: View) -> None:
        """Take every template from this frame: the reference may have been cloud or glare."""
        self.gave_up_reference = True
        every = np.arange(len(self._patches.centres))
        self._parallax.restart(every, self._local.at_patches)
        self._registrar.textured[:], self._registrar.land = False, None
        self._patches.learn(view, every, self._patches.centres + self._parallax.offsets)
        self._registrar.coarse.remember(view)
