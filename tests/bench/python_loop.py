"""Solves pads one by one through the module, and prints the time and the memory: python_loop.py CASE COUNT"""
import json
import resource
import sys
import time

import numpy as np

import tribofem

start = time.perf_counter()
pad = tribofem.Case(sys.argv[1], settings={"Mesh/Tolerance": 3e-6})
count = int(sys.argv[2])
loads = np.empty(count)
mebibytes = []
for k, height in enumerate(np.tile(np.linspace(24e-6, 100e-6, 1000), count // 1000)):
    loads[k] = pad.replace({"Film/Inlet height": height}).solve()["load"]
    if k + 1 in (1000, count):
        mebibytes.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
print(json.dumps({"seconds": time.perf_counter() - start, "mebibytes": mebibytes}))
