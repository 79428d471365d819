import io
import re
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from matplotlib.image import imread

from elsd.geo.georeference import Georeference
from elsd.geo.window import Window
from elsd.pipeline import ClipOptions, DetectionSettings, detect
from elsd.pipeline.overview import Overview
from elsd.pipeline.run_report import write_run_report
from elsd.synthetic.scene import Scene, SceneSettings
from support.qgis import run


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


def test_detects_report_opens_with_the_tracks_on_the_background_and_the_warnings(
    qgis_app, tmp_path
):
    clip, report = tmp_path / "clip.tif", tmp_path / "run.html"
    run("elsd:sample", WIDTH=160, HEIGHT=120, FRAMES=20, OUTPUT=clip)
    run("elsd:detect", FILE=clip, MAX_ITERATIONS=1, OUTPUT="memory:", REPORT=report)
    page = report.read_text(encoding="utf-8")
    assert captions(report)[:3] == [
        "Tracks, coloured by mean speed",
        "Detections by frame",
        "Mean speed of the tracks",
    ]
    assert page.index("did not converge") < page.index("<figure") < page.index("The solver")
    png = b64decode(re.search('base64,(.*?)"', page)[1])
    red, green, blue, _ = imread(io.BytesIO(png)).T
    is_grey = (red == green) & (green == blue)
    assert np.mean(is_grey & (red < 0.9)) > 0.6  # the scene
    assert np.mean(~is_grey) > 0.002  # the tracks


def test_the_report_says_why_speeds_are_missing(tmp_path):
    frames = Scene(SceneSettings(width=160, height=120, frames=20)).stack()
    write_run_report(tmp_path / "run.html", detect(frames), {}, ["<i>clip</i> is dark"])
    warnings = re.findall('class="warning">(.*?)<', (tmp_path / "run.html").read_text("utf-8"))
    assert warnings[0] == "&lt;i&gt;clip&lt;/i&gt; is dark"
    assert "pixel size" in warnings[1] and "frame rate" in warnings[2]


def test_an_overview_filled_in_parts_has_block_means_where_the_map_says():
    window = Window(-7, 5, 3300, 12)
    pixels = np.random.default_rng(0).random(window.shape, np.float32)
    pixels[:3, :3] = pixels[3, 3] = np.nan
    place = Georeference.from_geotransform((500, 2, 0, 900, 0, -2), "")
    overview = Overview(window, place, 2.0)
    for part in (Window(-7, 5, 1000, 12), Window(993, 5, 2300, 7), Window(993, 12, 2300, 5)):
        overview.add(part, pixels[part.relative_to(window).slices])
    blocks = np.ma.masked_invalid(pixels).reshape(4, 3, 1100, 3).mean(axis=(1, 3))
    np.testing.assert_allclose(overview.image, blocks.filled(np.nan), rtol=1e-5)
    assert overview.pixel_size_m == 6
    np.testing.assert_allclose(overview.to_image(np.array([[498.0, 884.0]])), [[2, 1]])
