#!/usr/bin/python3
"""Times Greenland's balance velocity beside the Gmsh and FEniCS script, as whole processes."""
import tempfile
from pathlib import Path

from harness import SHARED, greenland, measure, ogive, options

with tempfile.TemporaryDirectory() as folder:
    inputs = greenland("surface", "thickness", "smb")
    peer = ["/usr/bin/python3", str(SHARED / "peers" / "fenics_balance.py"), *inputs,
            *options(out=Path(folder, "peer.tif"))]
    # FEniCS compiles its forms on the first run.
    measure(peer + options(size_factor=32, min_size=16000))
    print("| Size factor, least size | Nodes | Ogive | Peer | Ratio |\n|---|---|---|---|---|")
    for factor, least in ((8, 4000), (2, 1000)):
        sizes = options(size_factor=factor, min_size=least)
        ours, report = ogive("balance-velocity", Path(folder), inputs + sizes)
        theirs = measure(peer + sizes)
        print(f"| {factor}, {least} m | {report['mesh']['nodes']:,} | {ours} | {theirs} |"
              f" {theirs.seconds / ours.seconds:.1f} |", flush=True)
