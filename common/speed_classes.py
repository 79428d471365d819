"""The colours of speeds, on the map and in reports."""

SPEED_CLASSES = ((0, "#e8262d"), (15, "#ff8c2e"), (30, "#4cd964"), (50, "#2fd8e0"), (80, "#3d8bff"))
"""Each class's lowest speed in km/h, and its colour.

They are fixed, so that two runs can be compared. Slow is red, as on traffic maps.
"""

UNKNOWN_SPEED = "#c79bff"
