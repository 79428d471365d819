from types import SimpleNamespace

from elsd.pipeline import Feedback
from elsd.pipeline.tiles import progress


def test_the_time_left_leaves_out_a_slow_start(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr(progress, "time", clock)
    now, said = 0, []
    meter = progress.Progress(Feedback(info=said.append))
    meter.begin(0.5)
    note = meter.add_task(0.5)
    meter.report()
    for frame in range(1, 11):
        now = 60 + frame  # 1% a second, after a minute of compiling
        note(frame / 25)
        meter.report()
    assert said == ["6% done. Time left: about 0:01:34."]
