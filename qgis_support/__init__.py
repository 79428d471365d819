"""What `plugin` and the algorithms both need: version shims, settings, styles, timelines."""
