"""Runs balance velocity asynchronously through OWSLib.

Usage: run_with_owslib.py WPS_ADDRESS RESULT NAME=FILE...
"""
import base64
import sys
from pathlib import Path

from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution

address, result, *pairs = sys.argv[1:]
service = WebProcessingService(address)
print(*(process.identifier for process in service.processes))
print(*(each.identifier for each in service.describeprocess("ice:BalanceVelocity").dataInputs))
inputs = [(name, ComplexDataInput(base64.b64encode(Path(file).read_bytes()).decode(),
                                  mimeType="image/tiff", encoding="base64"))
          for name, file in (pair.split("=") for pair in pairs)]
execution = service.execute("ice:BalanceVelocity", inputs + [("coupling-length", "10")],
                            output=[("speed", True, "image/tiff")])
print("first", execution.status)
monitorExecution(execution, sleepSecs=0.3)
print("last", execution.status, *(error.text for error in execution.errors))
execution.getOutput(result)
