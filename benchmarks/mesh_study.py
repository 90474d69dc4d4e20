#!/usr/bin/python3
"""Brinkerhoff and Johnson's study on Greenland: does the flux settle as the mesh is refined?

Each entry is the change of the flux raster from the next coarser mesh, as a share of its sum,
then the log correlation with InSAR and the share of cells within a factor of 2 of it.
"""
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from harness import greenland, ogive, options

LENGTHS = (0, 4, 10, 15)

with tempfile.TemporaryDirectory() as folder:
    inputs = greenland("surface", "thickness", "smb", "vx", "vy")
    print("| Edge | Nodes |", " | ".join(f"l = {length}" for length in LENGTHS), "|")
    print("|---" * (2 + len(LENGTHS)) + "|")
    coarser: dict[int, Any] = {}
    for factor in (32, 16, 8, 4, 2, 1):
        entries = []
        for length in LENGTHS:
            _, report = ogive("balance-velocity", Path(folder), inputs + options(
                size_factor=factor, min_size=500 * factor, coupling_length=length))
            flux = np.maximum(0, gdal.Open(f"{folder}/flux.tif").ReadAsArray())
            change = np.abs(flux - coarser.setdefault(length, flux)).sum() / flux.sum()
            coarser[length] = flux
            skill = report["skill"]
            entries.append(f"{f'{change:.1%}' if change else '-'}, {skill['log-correlation']:.3f},"
                           f" {skill['within-factor-2']:.1%}")
        print(f"| {factor} H | {report['mesh']['nodes']:,} |", " | ".join(entries), "|", flush=True)
