from types import SimpleNamespace

from elsd.geo.window import Window
from elsd.pipeline import Feedback, RunSettings
from elsd.pipeline.tiles import progress
from elsd.pipeline.tiles.plan import make_plan


def test_the_time_left_leaves_out_a_slow_start(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr(progress, "time", clock)
    now, said = 0, []
    plan = make_plan(Window(0, 0, 64, 64), None, 25, RunSettings(), lambda _: 1)
    meter = progress.Progress(plan, Feedback(info=said.append))
    for frame in range(1, 11):
        now, meter.frames_read = 60 + frame, frame  # 1% a second, after a minute of compiling
        meter.report()
    assert said == ["6% done. Time left: about 0:01:34."]
