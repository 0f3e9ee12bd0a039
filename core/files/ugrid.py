"""A triangle mesh as a UGRID netCDF file, which QGIS loads as a mesh layer with its CRS."""

from __future__ import annotations

import numpy as np
from scipy.io import netcdf_file


def write_ugrid(path: str, vertices: np.ndarray, triangles: np.ndarray, patch: np.ndarray, crs: str) -> None:
    """crs is WKT, or empty."""
    used, triangles = np.unique(triangles, return_inverse=True)
    with netcdf_file(path, "w") as file:
        file.Conventions = "CF-1.6 UGRID-1.0"
        for dimension, size in (("node", len(used)), ("face", len(patch)), ("corner", 3), ("one", 1)):
            file.createDimension(dimension, size)

        def add(name: str, kind: str, dimensions: tuple[str, ...], values: object, **attributes: object) -> None:
            variable = file.createVariable(name, kind, dimensions)
            variable[:] = values
            for key, value in attributes.items():
                setattr(variable, key, value)

        add(
            "mesh",
            "i",
            ("one",),
            0,
            cf_role="mesh_topology",
            topology_dimension=2,
            node_coordinates="mesh_node_x mesh_node_y",
            face_node_connectivity="mesh_face_nodes",
            node_dimension="node",
            face_dimension="face",
        )
        for axis, values in zip("xy", vertices[used].T):
            add(f"mesh_node_{axis}", "d", ("node",), values, standard_name=f"projection_{axis}_coordinate")
        corners = triangles.reshape(-1, 3)
        add("mesh_face_nodes", "i", ("face", "corner"), corners, cf_role="face_node_connectivity", start_index=0)
        add("patch", "d", ("face",), patch, mesh="mesh", location="face", long_name="patch")
        if crs:
            add("projected_coordinate_system", "i", ("one",), 0, wkt=crs.encode())
