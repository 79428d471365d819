"""The synthetic town as a plain colour MP4, with a Georeferencer file and the truth on the map."""

import subprocess

import numpy as np

from elsd.synthetic.scene import Scene, SceneSettings

# Real frames are never quite north-up, and QGIS draws a turned raster in another way.
_TURN = np.exp(1j * np.radians(12))
_CORNER = 500_000 + 4_750_000j


class TownVideo:
    """Its pixels are 1 m wide, and reddish, so that a grey or a mixed-up picture shows."""

    CRS = "EPSG:32632"
    TINT = (1.0, 0.8, 0.6)

    def __init__(self, folder, **settings):
        self.scene = Scene(SceneSettings(**settings))
        self.path = folder / "town.mp4"
        size = self.scene.settings
        pixels = np.rint(self.scene.stack()[..., None] * self.TINT).astype(np.uint8)
        raw = f"-f rawvideo -pix_fmt rgb24 -s {size.width}x{size.height} -r {size.frame_rate} -i -"
        coding = "-c:v libx264 -preset veryfast -crf 12 -pix_fmt yuv420p"
        command = ["ffmpeg", "-v", "error", *raw.split(), *coding.split(), str(self.path)]
        subprocess.run(command, input=pixels.tobytes(), check=True)

    @staticmethod
    def to_map(x, y):
        """From the first frame's pixels to the map, as x + iy."""
        return _CORNER + _TURN * (np.asarray(x) - 1j * np.asarray(y))

    def write_points(self, path):
        """What the Georeferencer saves for four points on the first frame."""
        lines = [f"#CRS: {self.CRS}", "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"]
        right, bottom = self.scene.settings.width - 10, self.scene.settings.height - 10
        for x, y in ((10, 10), (right, 10), (right, bottom), (10, bottom)):
            place = self.to_map(x, y)
            lines.append(f"{place.real:.3f},{place.imag:.3f},{x},{-y},1,0,0,0")
        path.write_text("\n".join(lines) + "\n")
        return path

    def vehicles(self):
        """Each vehicle's rows of the truth, by its id."""
        truth = self.scene.truth
        return {int(each): truth[truth["id"] == each] for each in np.unique(truth["id"])}
