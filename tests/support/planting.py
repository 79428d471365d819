"""Movers of known size, speed and contrast, planted at random on real stabilised video."""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.special import ndtr

from support.movers import red_light, turning

FRAMES = 100
BLUR_PX = 0.7
LUMINANCE = np.array([0.299, 0.587, 0.114], np.float32)
RED = (1, -0.4266, -0.4266)  # a tint that leaves the luminance as it is


@dataclass
class Planted:
    """A blurred body. `parts` are (ahead, beside, length, width, share of the contrast).

    It bends by `curvature`, in radians for each pixel. `heading` is one, or one for each frame.
    """

    kind: str
    path: np.ndarray
    heading: complex
    length: float
    width: float
    contrast: float
    parts: list = field(default_factory=list)
    tint: tuple = (1, 1, 1)
    opaque: bool = False
    curvature: float = 0

    def turning(self, radius, bends):
        """The same mover on an arc, to which it may bend."""
        way = (self.path / self.heading).real
        path, angle = turning(0, radius, way)
        heading = self.heading * np.exp(1j * angle)
        return replace(self, path=path * self.heading, heading=heading, curvature=bends / radius)

    def offsets(self, points, frame):
        """Points as x ahead of its centre in `frame`, and y beside its middle line."""
        offset = (points - self.path[frame]) / np.resize(self.heading, len(self.path))[frame]
        return offset - 0.5j * self.curvature * offset.real**2


def draw(kind, rng):
    """The movers of one planting of `kind`, about the origin."""
    heading, time = np.exp(2j * np.pi * rng.random()), np.arange(FRAMES) - FRAMES / 2
    sign = rng.choice([1, 1, -1])

    def mover(speed, length=5, width=2.5, contrast=None, **more):
        contrast = sign * (contrast or rng.uniform(20, 50))
        return Planted(kind, speed * time * heading, heading, length, width, contrast, **more)

    car_speed = np.exp(rng.uniform(np.log(0.4), np.log(2)))
    if kind.startswith("car, contrast"):
        return [mover(car_speed, contrast=float(kind.split()[-1]))]
    if kind == "red car":
        return [mover(car_speed, contrast=40 * sign, tint=RED)]
    if kind.endswith("aircraft"):
        size = rng.uniform(12, 40)
        parts = [(0, 0, size, size / 7, 1), (0, 0, size / 6, size, 1)]
        parts.append((-0.45 * size, 0, size / 10, size / 3, 1))
        speed = rng.uniform(5, 25) if kind == "aircraft" else rng.uniform(0.4, 1.2)
        return [mover(speed, size, size, parts=parts)]
    if kind == "waiting car":
        car, stops = mover(0), rng.integers(15, 26)
        moving = (np.arange(FRAMES) < stops) | (np.arange(FRAMES) >= stops + 60)
        speed = np.convolve(np.pad(moving, 4, "edge"), np.ones(9) / 9, "valid")
        car.path = (np.cumsum(speed) - 20) * rng.uniform(0.6, 1.5) * heading
        return [car]
    if kind == "container ship":
        length = rng.uniform(70, 160)
        width, bays = length / 7, np.linspace(-0.4, 0.4, 7) * length
        load = [(bay, 0, length / 8, 0.9 * width, rng.uniform(-1, 1)) for bay in bays]
        hull = (0, 0, length, width, 0.4)
        return [mover(rng.uniform(0.3, 0.6), length, width, parts=[hull, *load])]
    if kind == "freight train":
        shares = rng.choice([1, 1, 1, -0.5], 14) * rng.uniform(0.3, 1, 14)
        wagons = [(15 * (place - 6.5), 0, 14, 3.2, share) for place, share in enumerate(shares)]
        return [mover(rng.uniform(0.5, 2), 209, 3.2, parts=wagons)]
    if kind == "bus at a corner":
        bus, turned = mover(0, 14, 3), np.clip(time / 30 + 0.5, 0, 1)
        bus.heading = heading * np.exp(0.5j * np.pi * rng.choice([-1, 1]) * turned)
        speed = rng.uniform(0.6, 1.3) * (1 - np.exp(-((time / 12) ** 2)) / 2)
        bus.path = np.cumsum(speed * bus.heading)
        return [bus]
    if kind == "waiting bus":
        bus, stops = mover(0, 14, 3), rng.uniform(22, 35)
        bus.path = red_light(FRAMES, rng.uniform(0.8, 1.4), stops, stops + 40, 10) * heading
        return [bus]
    if kind.endswith("ship"):
        length = rng.uniform(120, 220) if kind == "long ship" else rng.uniform(20, 70)
        width = length / rng.uniform(4, 6)
        parts = [(0, 0, length, width, 1), (-length / 3, 0, length / 6, 0.7 * width, 0.6)]
        parts.append((length / 8, 0, length / 3, 0.5 * width, -0.4))
        wake = (-length, 0, length, 0.8 * width, 0.2 * sign)
        ship = mover(0.3, length, width, parts=[*parts, wake])
        return [ship.turning(rng.uniform(80, 200), False) if kind == "turning ship" else ship]
    if "train" in kind:
        cars = [(25 * (place - 3.5), 0, 24, 3.5, 1) for place in range(8)]
        parts = cars if rng.random() < 0.5 else []
        speed = rng.uniform(2, 5) if kind == "fast train" else rng.uniform(0.4, 1.2)
        train = mover(speed, 200, 3.5, parts=parts, opaque=rng.random() < 0.5)
        return [train.turning(-rng.uniform(300, 700), True) if "curve" in kind else train]
    if kind == "bus":
        return [mover(car_speed, 12, 3)]
    if kind == "car in a slow queue":
        speed, places = rng.uniform(0.15, 0.5), np.cumsum(rng.uniform(8, 15, 6))
        queue = [mover(speed * rng.uniform(0.97, 1.03)) for _ in places]
        for car, ahead in zip(queue, places):
            car.path = car.path - ahead * heading
            car.contrast = rng.choice([1, 1, -1]) * abs(car.contrast)
        return queue
    if kind == "car in a tight queue":
        speed, contrast = rng.uniform(0.15, 0.5), rng.uniform(20, 50)
        places = np.cumsum(rng.uniform(6.2, 9, rng.integers(3, 7)))
        queue = [mover(speed, contrast=contrast * rng.uniform(0.7, 1.3)) for _ in places]
        return [replace(car, path=car.path - ahead * heading) for car, ahead in zip(queue, places)]
    if kind == "red lorry":
        return [mover(car_speed, 16, 3, 40 * sign, tint=RED)]
    if kind == "car beside a lorry":
        car, lorry = mover(car_speed * rng.uniform(1.03, 1.25)), mover(car_speed, 16, 3)
        car.contrast = rng.choice([1, 1, -1]) * abs(car.contrast)
        return [car, replace(lorry, kind="lorry beside a car", path=lorry.path + 3.8j * heading)]
    if kind == "lorry":
        return [mover(0.12, 17, 3.5, opaque=rng.random() < 0.5)]
    if kind == "staggered lorries":
        speed = rng.uniform(0.12, 0.3)
        pair = [mover(speed, rng.uniform(11, 18), 3.2) for _ in range(2)]
        ahead = (pair[0].length + pair[1].length) / 2 + rng.uniform(-3, 2)
        pair[1].path = pair[1].path + complex(ahead, rng.uniform(3.2, 4.2)) * heading
        return pair
    assert kind == "pair of cars"
    pair = [mover(car_speed), mover(car_speed)]
    pair[1].path = pair[1].path + 3.6j * heading
    return pair


def plant(rgb, kinds, seed):
    """Add one mover for each of `kinds` to the (frame, row, column, 3) video, and return them.

    In a video of more than `FRAMES`, they go the same way more slowly, as at a higher frame rate.
    """
    rng, movers = np.random.default_rng(seed), []
    times = np.linspace(0, FRAMES - 1, len(rgb))
    size = np.array(rgb.shape[2:0:-1])
    for kind in kinds:
        for _ in range(300):
            group, place = draw(kind, rng), complex(*rng.uniform(0, size))
            for mover in group:
                mover.path = np.interp(times, np.arange(FRAMES), mover.path) + place
            least = 0.1 if kind in ("aircraft", "fast train") else 0.9
            if np.mean(in_view(group[0], rgb)) > least and not any(
                _meet(mover, other) for mover in group for other in movers
            ):
                movers += group
                break
    ground = rgb[0].copy()
    for mover in movers:
        _paint(rgb, mover, ground)
    return movers


def plant_red_lights(grey, seed):
    """Add cars that wait for 130 frames or more to the (frame, row, column, 1) video of `bridges`.

    A third wait from its start, and a third to its end.
    """
    rng, cars, time = np.random.default_rng(seed), [], np.arange(len(grey))
    for row, col in np.ndindex(3, 4):
        speed, stops = rng.uniform(0.3, 0.7), rng.uniform(90, 170)
        goes = stops + rng.uniform(130, 240)
        stops, goes = [(stops, goes), (stops, np.inf), (-np.inf, goes)][(row + col) % 3]
        way = red_light(len(grey), speed, stops, goes, speed / rng.uniform(0.003, 0.008))
        heading = np.exp(2j * np.pi * rng.random())
        line = complex(60 + 125 * col, 60 + 105 * row) + complex(*rng.uniform(-30, 30, 2))
        for place in range(1 if col else 3):
            path = line + (np.interp(time - 12 * place, time, way) - 8 * place) * heading
            contrast = rng.choice([1, 1, -1]) * rng.uniform(20, 50)
            kind = "alone" if col else "in a queue of three"
            cars.append(Planted(kind, path, heading, 5, 2.5, contrast, tint=(1,)))
            _paint(grey, cars[-1], grey[0])
    return cars


def in_view(mover, video):
    """Whether both ends of the mover are on pixels with data, in each frame."""
    shown = np.ones(len(video), bool)
    for end in (-1, 1):
        point = mover.path + end * (mover.length / 2 + 2) * mover.heading
        col, row = np.floor([point.real, point.imag]).astype(int)
        inside = (row >= 0) & (row < video.shape[1]) & (col >= 0) & (col < video.shape[2])
        values = video[np.arange(len(video)), row * inside, col * inside]
        shown &= inside & np.isfinite(values).reshape(len(video), -1)[:, 0]
    return shown


def _meet(one, other):
    if "aircraft" in (one.kind, other.kind) and one.kind != other.kind:
        return False
    along = np.linspace(-0.6, 0.6, 9)
    a, b = ((m.path + np.outer(along * m.length, m.heading)).T[::3] for m in (one, other))
    return np.abs(a[:, :, None] - b[:, None]).min() < 12 + (one.width + other.width) / 2


def _paint(rgb, mover, ground):
    parts = mover.parts or [(0, 0, mover.length, mover.width, 1)]
    reach = int(max(abs(ahead) + length / 2 + width for ahead, _, length, width, _ in parts)) + 4
    for frame, (image, centre) in enumerate(zip(rgb, mover.path)):
        rows, cols = (
            np.arange(max(0, int(at) - reach), min(size, int(at) + reach))
            for at, size in ((centre.imag, rgb.shape[1]), (centre.real, rgb.shape[2]))
        )
        offset = mover.offsets(cols + 0.5 + 1j * (rows[:, None] + 0.5), frame)
        near = np.abs(offset.imag) < mover.width / 2 + 3
        (row, col), offset = np.nonzero(near), offset[near]
        cover = sum(
            share * _bar(offset.real - ahead, length) * _bar(offset.imag - beside, width)
            for ahead, beside, length, width, share in parts
        )
        if mover.kind.endswith("aircraft"):
            cover = np.minimum(cover, 1)
        at = rows[row], cols[col]
        change = mover.contrast * np.array(mover.tint)
        if mover.opaque:
            # A flat strip of road or track under it, as real ones have, is not drawn.
            change = change + np.nanmean(ground[at], axis=0) - image[at] if len(row) else change
        image[at] += cover[:, None] * change


def _bar(distance, size):
    return ndtr((distance + size / 2) / BLUR_PX) - ndtr((distance - size / 2) / BLUR_PX)


def found_once(mover, video, frame, point, track):
    """The frames in view, and those with a detection near the centre and no other on the body."""
    # The centroid of a bent body lies inside the bend.
    offset = mover.offsets(point, frame)
    offset -= 1j * offset.imag.clip(*sorted([0, mover.curvature * mover.length**2 / 24]))
    near = np.abs(offset) < max(2.5 if mover.kind != "pair of cars" else 1.8, mover.length / 5)
    on_body = (np.abs(offset.real) < mover.length / 2 + 1) & (
        np.abs(offset.imag) < mover.width / 2 + 0.5
    )
    # Real traffic that only passes under it is no second detection.
    on_body &= (np.bincount(track, on_body) > np.bincount(track) / 2)[track]
    near &= on_body | (mover.length < 10)
    shown = in_view(mover, video)
    hits, all_on = (np.bincount(frame[w], minlength=len(video)) for w in (near, near | on_body))
    return int(shown.sum()), int(np.count_nonzero(shown & (hits == 1) & (all_on == 1)))
