"""Layers of planted tracks, and of the lines and zones that count them. Points are in metres."""

import numpy as np

from .geo import coordinates, memory_layer, on_map

UTM = "EPSG:32633"
SECONDS = np.arange(301) / 30


def shape(points, crs=UTM):
    return coordinates(on_map(points, crs))


def tracks(paths, crs=UTM, noise=0.3, seconds=SECONDS, clip_s=20.0, seed=1, **columns):
    """A track for each path, with ids from 101. `columns` gives more fields, a value a track."""
    rng = np.random.default_rng(seed)
    rows = []
    for n, path in enumerate(paths):
        points = on_map(path + rng.normal(0, noise, np.shape(path)), crs)
        line = coordinates(np.column_stack([points, seconds[: len(points)]]))
        rows.append(("LineStringM" + line, clip_s, 101 + n, *(c[n] for c in columns.values())))
    fields = "".join(f",{name}:{'string' if name == 'in_view' else 'double'}" for name in columns)
    return memory_layer("LineStringM", crs, "clip_s:double,track_id:integer" + fields, rows)


def lines(*paths, crs=UTM, **named):
    named = {**{f"line {n}": path for n, path in enumerate(paths)}, **named}
    rows = [("LineString" + shape(path, crs), name) for name, path in named.items()]
    return memory_layer("LineString", crs, "name:string", rows)


def zones(crs=UTM, **boxes):
    """A rectangle for each name's west, south, east and north."""
    rows = [
        (f"Polygon({shape([(w, s), (e, s), (e, n), (w, n), (w, s)], crs)})", name)
        for name, (w, s, e, n) in boxes.items()
    ]
    return memory_layer("Polygon", crs, "name:string", rows)


def through(*stops):
    """A path through each (second, east, north), at a steady speed between them."""
    second, east, north = np.transpose(stops)
    return np.column_stack([np.interp(SECONDS, second, east), np.interp(SECONDS, second, north)])
