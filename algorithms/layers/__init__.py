"""Features in and out: detections, tracks, boxes, matches and sinks."""
