"""The QGIS Processing side: layers in, layers out, one module for each algorithm."""
