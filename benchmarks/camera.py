"""Whether a moving view, or marks burnt into the frames, cost accuracy."""

from __future__ import annotations

import numpy as np

from elsd.evaluation.boxes import Boxes
from elsd.pipeline import ClipOptions, DetectionSettings, Feedback, detect
from elsd.synthetic.scene import Scene, SceneSettings
from support.accuracy import counts, interchange
from support.cameras import view_of, with_caption, with_grid

VIEW_PX, STEP_PX = 500, 10


def sliding_and_marked() -> None:
    frames, truth = interchange()
    still, sliding = (
        view_of(frames, truth, VIEW_PX, 0, 250),
        view_of(frames, truth, VIEW_PX, STEP_PX),
    )
    print("| `interchange` | Recall | Precision | F1 | Marks reported |\n|---|---|---|---|---|")
    for name, (view, labels) in {
        "Whole": (frames, truth),
        "Whole, with a grid and a caption": (with_caption(with_grid(frames)), truth),
        "A still view of 500 px": still,
        "The same, with a grid and a caption": (with_caption(with_grid(still[0])), still[1]),
        "The view sliding 10 px a frame": sliding,
        "Sliding, with a grid and a caption": (with_caption(with_grid(sliding[0])), sliding[1]),
    }.items():
        said: list[str] = []
        result = detect(view, feedback=Feedback(warn=said.append))
        score = counts(Boxes.from_detections(result.detections), labels)
        marks = any("Marks" in line for line in said)
        print(f"| {name} | {score.recall:.3f} | {score.precision:.3f} | {score.f1:.3f} | {marks} |")


def long_pan(width: int = 320, step: int = 8, widths: int = 5) -> None:
    """Speeds and places against the truth, for each frame width that the view has travelled."""
    count = widths * width // step + 1
    settings = SceneSettings(width=(widths + 1) * width, height=240, frames=count)
    scene = Scene(settings)
    frames = np.array([scene.frame(i)[:, step * i : step * i + width] for i in range(count)])
    result = detect(
        frames,
        clip=ClipOptions(frame_rate=settings.frame_rate),
        detection=DetectionSettings(pixel_size_m=settings.pixel_size_m),
    )
    rows = []
    for found in result.detections:
        truth = scene.truth[scene.truth["frame"] == found.frame]
        x, y = found.x_px + step * (found.frame - 1), found.y_px
        distances = np.hypot(truth["x_px"] - x, truth["y_px"] - y)
        if found.speed_ms and distances.min() < 3:
            vehicle = truth[distances.argmin()]
            place = found.ring[:-1].mean(axis=0) * (1, -1) - (vehicle["x_grid"], vehicle["y_grid"])
            rows.append(
                (vehicle["x_grid"] // width, found.speed_ms / vehicle["speed_ms"] - 1, *place)
            )
    table = np.array(rows)
    print(
        "\n| Synthetic pan: frame widths from the first | Detections | Median speed error ", end=""
    )
    print("| 90th percentile | Error of place, px |\n|---|---|---|---|---|")
    for away in range(widths + 1):
        part = table[table[:, 0] == away]
        median, high = np.percentile(np.abs(part[:, 1]), (50, 90))
        place = np.hypot(*np.median(part[:, 2:], axis=0))
        print(f"| {away} | {len(part)} | {median:.1%} | {high:.1%} | {place:.2f} |")


if __name__ == "__main__":
    sliding_and_marked()
    long_pan()
