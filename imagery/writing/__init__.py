"""Writing rasters and videos."""
