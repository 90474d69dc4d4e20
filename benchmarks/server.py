#!/usr/bin/python3
"""Measures a server that it starts on loopback: a warm demo, cancelling, and 200 mixed jobs."""
import json
import os
import re
import statistics
import subprocess
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from harness import GREENLAND, ROOT

CLIENTS, ROUNDS, JOBS_A_ROUND = 20, 4, 50
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def fetch(path: str, body: object = None, method: str = "GET", prefer: str = "") -> bytes:
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(ADDRESS + path, data, {"Prefer": prefer}, method=method)
    with DIRECT.open(request, timeout=600) as response:
        return bytes(response.read())


def call(path: str, body: object = None, method: str = "GET", prefer: str = "") -> Any:
    return json.loads(fetch(path, body, method, prefer))


def submit(process: str, inputs: dict[str, object]) -> str:
    job = call(f"/processes/{process}/execution", {"inputs": inputs}, "POST", "respond-async")
    return f"/jobs/{job['jobID']}"


def follow(job: str, percent: int = 101) -> Any:
    while (state := call(job))["status"] in ("accepted", "running") and state["progress"] < percent:
        time.sleep(0.05)
    return state


def live_heap_mb() -> float:
    histogram = subprocess.check_output(["jcmd", str(SERVER.pid), "GC.class_histogram"], text=True)
    return int(histogram.split()[-1]) / 1e6


def mixed_job(number: int) -> bool:
    """Runs one of five kinds, and says whether it ended as it should."""
    kind = number % 5
    mesh = {"thickness": DEMO["thickness"], "min-size": 600}
    if kind == 0:
        query = "&".join(["service=WPS", "request=Execute", "identifier=ice:Mesh",
                          "RawDataOutput=mesh", "DataInputs=thickness=thickness.tif"])
        return fetch(f"/wps?{query}").startswith(b"CDF")
    job = submit("balance-velocity", [
        DEMO, {**REAL, "min-size": 8000}, {**DEMO, "smb": 400},
        {**DEMO, "mesh": {"process": "mesh", "inputs": mesh}}][kind - 1])
    if follow(job)["status"] != "successful":
        return kind == 3
    speed = fetch(job + "/results/speed")
    return speed == FIRST_RESULTS.setdefault(kind, speed)


with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
        [str(ROOT / "ogive"), "serve", "--port", "0", "--data", str(GREENLAND), "--jobs", folder],
        stdout=subprocess.PIPE, text=True, env={**os.environ, "OGIVE_TOKEN": ""}) as SERVER:
    try:
        assert SERVER.stdout is not None
        ADDRESS = re.findall(r"http://[\d.:]+", SERVER.stdout.readline())[0]
        DEMO = call("/demo")
        REAL: dict[str, object] = {name: f"{name}.tif" for name in ("surface", "thickness", "smb")}
        FIRST_RESULTS: dict[int, bytes] = {}

        times = []
        for _ in range(15):
            start = time.perf_counter()
            call("/processes/balance-velocity/execution", {"inputs": DEMO}, "POST")
            times.append(time.perf_counter() - start)
        print(f"Demo: first {times[0]:.2f} s, second {times[1]:.2f} s, median of the last ten"
              f" {statistics.median(times[5:]):.2f} s", flush=True)

        delays = []
        for percent in range(2, 95, 7):
            job = submit("balance-velocity", {**REAL, "size-factor": 2, "min-size": 1000})
            follow(job, percent)
            start = time.perf_counter()
            call(job, method="DELETE")
            while call("/health")["running"]:
                time.sleep(0.01)
            delays.append(round(time.perf_counter() - start, 2))
        print("Seconds for a cancelled job of 750,000 nodes to stop:", *delays, flush=True)

        for _ in range(ROUNDS):
            with ThreadPoolExecutor(CLIENTS) as clients:
                right = sum(clients.map(mixed_job, range(JOBS_A_ROUND)))
            print(f"{right} of {JOBS_A_ROUND} jobs right; live heap {live_heap_mb():.1f} MB;"
                  f" {len(list(Path(f'/proc/{SERVER.pid}/fd').iterdir()))} open files", flush=True)
    finally:
        SERVER.terminate()
