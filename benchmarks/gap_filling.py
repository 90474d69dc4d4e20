#!/usr/bin/python3
"""Scores fill-velocity-gaps on holes whose truth is known, beside GDAL's fill.

With the argument "fine" it runs Greenland's six holes on the paper's mesh of 2 km.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

from harness import ALETSCH, GREENLAND, Cells, aletsch_balance, ogive, options, read, write


def random_holes(thickness: Cells, seed: int) -> Cells:
    """Eight discs with a radius of six cells, centred on the thicker half of the ice."""
    rows, columns = np.indices(thickness.shape)
    centres = np.argwhere(thickness > np.median(thickness[thickness > 0]))
    picked = centres[np.random.default_rng(seed).choice(len(centres), 8)]
    return np.asarray(np.any([np.hypot(rows - r, columns - c) <= 6 for r, c in picked], axis=0))


def score(label: str, data: Path, smb: Path, holes: Cells, least: float, more: list[str]) -> None:
    like = data / "vx.tif"
    vx, vy = read(like), read(data / "vy.tif")
    truth = np.hypot(vx, vy)
    cost, report = ogive("fill-velocity-gaps", WORK / "out", more + options(
        surface=data / "surface.tif", thickness=data / "thickness.tif", smb=smb,
        vx=write(WORK / "vx.tif", np.where(holes, np.nan, vx), like),
        vy=write(WORK / "vy.tif", np.where(holes, np.nan, vy), like)))
    plain = gdal.Open(str(write(WORK / "gdal.tif", np.where(holes, np.nan, truth), like)), 1)
    gdal.FillNodata(plain.GetRasterBand(1), None, 100, 0)
    cells = holes & (read(data / "thickness.tif") > least) & (truth > 2)
    speed = read(WORK / "out" / "speed.tif")
    ours, theirs = (np.sqrt(np.mean(np.log(np.maximum(0.01, filled[cells]) / truth[cells]) ** 2))
                    for filled in (speed, plain.ReadAsArray()))
    within = np.mean((np.abs(speed - truth) < read(WORK / "out" / "uncertainty.tif"))[cells])
    print(f"| {label} | {report['mesh']['nodes']:,} | {ours:.3f} | {theirs:.3f} | {within:.0%} |"
          f" {cost} |", flush=True)


with tempfile.TemporaryDirectory() as folder:
    WORK = Path(folder)
    print("| Holes | Nodes | Ogive | GDAL | Within one standard error | Cost |")
    print("|---" * 6 + "|")
    fine = sys.argv[1:] == ["fine"]
    six = np.isnan(read(GREENLAND / "vx-gaps.tif")) & ~np.isnan(read(GREENLAND / "vx.tif"))
    score("Greenland, six of 200 km", GREENLAND, GREENLAND / "smb.tif", six, 500,
          options(min_size=2000, max_size=2000) if fine else [])
    for data, smb, least in ((GREENLAND, GREENLAND / "smb.tif", 500),
                             (ALETSCH, aletsch_balance(WORK), 50)):
        for seed in () if fine else (11, 12, 13):
            score(f"{data.name.title()}, random {seed}", data, smb,
                  random_holes(read(data / "thickness.tif"), seed), least, [])
