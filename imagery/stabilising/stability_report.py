"""What the log says of stabilising."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...common.feedback import Feedback
from ...common.translation import tr
from ..clip import Clip, FrameInfo
from .camera import Camera

_NAMES_SHOWN = 20


@dataclass
class StabilityReport:
    """The frames that need a word, as indices into the clip."""

    blank: list[int] = field(default_factory=list)
    repeated: list[int] = field(default_factory=list)
    unaligned: list[int] = field(default_factory=list)
    unmeasured: list[int] = field(default_factory=list)
    """Kept, with the alignment of the frame before."""
    had_firm_ground: bool = False
    lost_reference: bool = False

    def send(self, clip: Clip, camera: Camera, feedback: Feedback) -> None:
        _report_motion(clip, camera, feedback)
        # In a clip with no ground to speak of, there is nothing to be misaligned.
        unmeasured = feedback.warn if self.had_firm_ground else feedback.info
        for indices, say, text in (
            (self.repeated, feedback.info, tr("Frames that repeat the one before: {names}")),
            (self.unmeasured, unmeasured, tr("Frames with too little detail to align: {names}")),
            (self.blank, feedback.warn, tr("Blank frames, left out: {names}")),
            (
                self.unaligned,
                feedback.warn,
                tr("Frames that could not be aligned, left out: {names}"),
            ),
        ):
            if indices:
                say(text.format(names=_names([clip.frames[index] for index in indices])))
        if self.lost_reference and clip.georeference.is_known:
            feedback.warn(
                tr(
                    "Frame {number}, which the georeferencing belongs to, matches no other frame. "
                    "Places on the map may be wrong: georeference another frame."
                ).format(number=clip.reference_number)
            )
        report_cuts(clip, camera, feedback)
        if camera.marks and camera.marks.padding:
            text = tr("The frames have a plain border of value {value}. It is treated as missing.")
            feedback.info(text.format(value=f"{camera.marks.padding.value:g}"))
        if camera.marks and camera.marks.count:
            feedback.warn(
                tr(
                    "Marks that are fixed to the frame, such as a grid, a caption or dead pixels, "
                    "are treated as missing: {count:,} pixels, or {share:.2%} of the frame."
                ).format(
                    count=camera.marks.count, share=camera.marks.count / (clip.width * clip.height)
                )
            )


def report_cuts(clip: Clip, camera: Camera, feedback: Feedback) -> None:
    """Warn of each cut, and of the frames whose place on the map is not known."""
    if len(camera.scenes) > 1:
        text = tr("The clip cuts to another scene at frame {names}. No track crosses a cut.")
        firsts = [clip.frames[scene.frames.start] for scene in camera.scenes[1:]]
        feedback.warn(text.format(names=_names(firsts)))
    adrift = [
        clip.frames[i] for scene in camera.scenes if not scene.is_placed for i in scene.frames
    ]
    if adrift and clip.georeference.is_known:
        feedback.warn(
            tr(
                "Frames {names} show other ground than the georeferenced frame, so their places on "
                "the map are wrong. Run them on their own, with georeferencing of their own."
            ).format(names=_names(adrift))
        )


def _report_motion(clip: Clip, camera: Camera, feedback: Feedback) -> None:
    residuals = [each.residual_px for each in camera.alignments if each.residual_px is not None]
    if not residuals:
        return
    shown = camera.outlines[~np.isnan(camera.outlines[:, 0, 0])]
    drift = np.linalg.norm(shown - shown[0], axis=2).mean(axis=1).max()
    feedback.info(
        tr(
            "Stabilised {drift:.1f} px of drift. Residual misalignment: {median:.2f} px, "
            "and {worst:.2f} px in the worst frame."
        ).format(drift=drift, median=np.median(residuals), worst=max(residuals))
    )
    widths = camera.travel_px / min(clip.width, clip.height)
    if widths > 1 and all(frame.prior is None for frame in clip.frames):
        feedback.info(
            tr(
                "The view travels {travel:,.0f} px. Far from frame {number}, places rest on a "
                "chain of alignments, and their error grows with the distance."
            ).format(travel=camera.travel_px, number=clip.reference_number)
        )


def _names(frames: list[FrameInfo]) -> str:
    """Runs of frames by number, and single frames by name as well."""
    runs: list[list[FrameInfo]] = []
    for frame in sorted(frames, key=lambda frame: frame.number):
        if runs and runs[-1][-1].number + 1 == frame.number:
            runs[-1].append(frame)
        else:
            runs.append([frame])
    names = [
        f"{run[0].number}–{run[-1].number}" if len(run) > 1 else f"{run[0].number} ({run[0].name})"
        for run in runs[:_NAMES_SHOWN]
    ]
    rest = sum(len(run) for run in runs[_NAMES_SHOWN:])
    return ", ".join(names) + (f", … (+{rest})" if rest else "")
