import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from elsd.pipeline import ClipOptions, DetectionSettings, detect
from elsd.pipeline.run_report import write_run_report
from elsd.synthetic.scene import Scene, SceneSettings


def captions(path):
    return re.findall(r"<figcaption>(.*?)<", path.read_text(encoding="utf-8"))


def test_a_run_is_reported_from_a_background_thread(tmp_path):
    frames = Scene(SceneSettings(width=160, height=120, frames=20, frame_rate=5)).stack()
    result = detect(
        frames, clip=ClipOptions(frame_rate=5), detection=DetectionSettings(pixel_size_m=1)
    )
    path = tmp_path / "run.html"
    with ThreadPoolExecutor() as pool:
        pool.submit(write_run_report, path, result, {"source": "<script>\udcff"}).result()
    page = path.read_text(encoding="utf-8")
    assert f"<b>{len(result.detections)}</b>Detections" in page
    assert "<script>" not in page and "&lt;script&gt;" in page
    for subject in ("Detections by frame", "speed", "D = B + S + E", "Convergence", "Histogram"):
        assert any(subject in caption for caption in captions(path))


def test_a_clip_in_which_nothing_moves_has_a_report_too(tmp_path):
    write_run_report(tmp_path / "run.html", detect(np.full((5, 40, 40), 7.0)), {})
    assert "<b>0</b>Detections" in (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "Convergence" not in captions(tmp_path / "run.html")
