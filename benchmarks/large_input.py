#!/usr/bin/python3
"""Cuts one basin from a generated NetCDF-4 file of BedMachine Antarctica's size, in 1 GB of heap.

The ice is a radial dome and the basin a sector of it, so the outflow is known.
"""
import tempfile
from pathlib import Path

import netCDF4
import numpy as np

from harness import ogive, options

CELLS, CELL, RADIUS, CHUNK = 13333, 500, 2.2e6, 1112


def generate(path: Path) -> None:
    axis = CELL * (np.arange(CELLS) - CELLS // 2)
    with netCDF4.Dataset(path, "w") as file:
        for name, values in (("x", axis), ("y", axis[::-1])):
            file.createDimension(name, CELLS)
            file.createVariable(name, "i4", (name,))[:] = values
            file[name].units = "meter"
        file.createVariable("mapping", "S1").setncatts(dict(
            grid_mapping_name="polar_stereographic", latitude_of_projection_origin=-90.0,
            standard_parallel=-71.0, straight_vertical_longitude_from_pole=0.0))
        for name in ("surface", "thickness"):
            variable = file.createVariable(name, "f4", ("y", "x"), zlib=True, complevel=1,
                                           chunksizes=(CHUNK, CHUNK), fill_value=-9999)
            variable.setncatts(dict(units="meters", grid_mapping="mapping"))
            for row in range(0, CELLS, CHUNK):
                r = np.hypot(axis, axis[::-1][row:row + CHUNK, None]) / RADIUS
                variable[row:row + CHUNK] = np.where(r < 1, 3500 - 3000 * r * r, 0)


with tempfile.TemporaryDirectory() as folder:
    source = Path(folder, "large.nc")
    generate(source)
    for label, corner in (("A basin of 900 km", 9e5), ("A basin of 2000 km", 2e6)):
        basin = f"SRID=3031;POLYGON((0 0,{corner} 0,{corner} {0.4 * corner},0 0))"
        cost, report = ogive("balance-velocity", Path(folder, "out"), options(
            surface=f"{source}:surface", thickness=f"{source}:thickness", smb=0.1, outline=basin),
            java_options="-Xmx1g")
        print(f"{label}: {report['mesh']['nodes']:,} nodes, {cost}, window",
              report["inputs"]["thickness"]["window"], *report["summary"], sep="\n  ")
