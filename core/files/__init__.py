"""Reading and writing files. GDAL is imported only when a function needs it."""
