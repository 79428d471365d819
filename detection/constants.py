"""The detector's tuning constants. docs/detector.md explains the model that they belong to.

Lengths are in car lengths, but for the optics' blur. Scores are in standard deviations of the
noise, and odds are natural logarithms.
"""

# --- Scale ---

# A typical car, which turns a pixel size into a car's length in pixels.
CAR_LENGTH_M = 4.5
# The standard deviation of the blur of a well-sampled image.
BLUR_PX = 0.8
# Frames are resized until a car is this long: then it is twice the blur's width, and one spot.
WORKING_LENGTH_PX = 6.25 * BLUR_PX

# --- Evidence ---

# Frames from which a median over time is taken: three rounds of medians of three.
SAMPLED_FRAMES = 27
# The least noise, as a share of the range of values. Rounding and resampling leave this much.
RANGE_SHARE = 1 / 500
# A pixel's noise counts as at most so many times the usual. Beyond that it is a slow mover.
NOISIEST = 8.0
# A peak below this is left to the faint search. Noise passes it in about one pixel of 400.
PEAK_SCORE = 3.0
# In the faint search, a car of three times the frames' noise passes this in half of its frames.
FAINT_SCORE = 2.3
# The slow search cuts a time window into this many runs of frames, and into three times as many.
SLOW_STEPS = 10

# --- Following ---

# The farthest move in a frame: an aircraft in a video, or a fast car at one frame a second.
TOP_SPEED = 8.0
# The fastest road traffic. It widens the search where the scale and the clock are known.
TOP_SPEED_MS = 45.0
# The change of velocity in a step, as a share of the speed. No frame rate is needed for it.
STEERING = 0.1
# How often a mover in view gives a peak.
DETECTION_CHANCE = 0.7
# How much the log of a mover's contrast changes from one patch of ground to the next.
CONTRAST_SPREAD = 0.25
# A track ends when misses have cost it these odds: five in a row, or a narrow bridge.
LOST_ODDS = 6.0
# Two velocities that differ by less than this share may be those of one thing.
SAME_VELOCITY = 0.3
# The widest cover across which a track is joined: a motorway's bridge.
LONGEST_COVER = 8.0

# --- Odds ---

# Chance peaks are counted in squares of this size, which is about that of a tree or a roof.
CLUTTER_REACH = 4.0
# The share of chance peaks above a score s falls as exp(−CLUTTER_TAIL·ln²s), as in real video.
CLUTTER_TAIL = 2.7
# A mover has reached fresh ground, and gives fresh evidence, after this far: most of the blur.
FRESH_GROUND = 0.1
# The odds of a track with confidence 0.5. Real clutter is less independent than the model takes
# it to be, so this is set on real clips, above what water, trees and roofs reach.
TRACK_ODDS = 115.0
# A short track counts so many times along a road. One chance heading in eight is as parallel.
LANE_GAIN = 2.5

# --- Bodies ---

# A body ends where its contrast falls to this share.
EDGE_SHARE = 0.4
# Two bodies side by side stay two if the valley between them is below this share of the lower.
SHALLOW_VALLEY = 0.85
# A shorter mover is a cyclist or a walker.
SHORTEST = 0.7
# A longer body is no car, and owns the parts in line with it.
LARGE_LENGTH = 2.0
# A van's length over its width. A slow body that is stouter may well be a roof.
SLENDER = 3.0
# The longest body that is looked for: the longest ships and passenger trains, of some 400 m.
LONGEST = 100.0
# How far a shadow reaches beyond its vehicle, unless the sun is very low.
SHADOW_REACH = 0.7
# How far a wake shows, in its ship's lengths.
WAKE_LENGTH = 2.0
