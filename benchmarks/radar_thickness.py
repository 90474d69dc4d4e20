#!/usr/bin/python3
"""Scores mass-conserving-thickness on Aletsch, on radar tracks that it is not given.

The tracks are cut by a chequer of 1 km squares, and each quarter of those is held out in turn.
"""
import tempfile
from pathlib import Path

import numpy as np
from scipy.interpolate import RBFInterpolator

from harness import ALETSCH, aletsch_balance, ogive, options, read, write

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    radar = read(ALETSCH / "thickness-radar.tif")
    rows, columns = np.indices(radar.shape)
    errors: dict[str, list[float]] = {}
    for quarter in range(4):
        hidden = rows // 10 % 2 * 2 + columns // 10 % 2 == quarter
        kept = np.where(hidden, np.nan, radar)
        ogive("mass-conserving-thickness", work, options(
            surface=ALETSCH / "surface.tif", vx=ALETSCH / "vx.tif", vy=ALETSCH / "vy.tif",
            smb=aletsch_balance(work), folds=0,
            radar=write(work / "kept.tif", kept, ALETSCH / "thickness.tif")))
        ours = read(work / "thickness.tif")
        cells = hidden & np.isfinite(radar + ours)
        plate = RBFInterpolator(np.argwhere(np.isfinite(kept)), kept[np.isfinite(kept)])
        for name, found in (("Mass conservation", ours[cells]),
                            ("Ogive's spline", read(work / "interpolated-thickness.tif")[cells]),
                            ("SciPy's thin-plate spline", plate(np.argwhere(cells)))):
            errors.setdefault(name, []).extend(found - radar[cells])
    print("| Method | Cells | RMS error | Mean error |\n|---|---|---|---|")
    for name, values in errors.items():
        print(f"| {name} | {len(values)} | {np.sqrt(np.mean(np.square(values))):.0f} m |"
              f" {np.mean(values):.0f} m |")
