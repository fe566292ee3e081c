"""Times one step in OpenCV on one thread: native-opencv.py STEP_AS_JSON SIDE RUNS.

It reads a square of RGBA bytes from standard input. It writes a line with the ms of each run as JSON,
and then the result's bytes.
"""

import json
import math
import sys
import time

import cv2
import numpy

EDGE = cv2.BORDER_REPLICATE


def square(reach):
    return (2 * reach + 1, 2 * reach + 1)


def apply(step, source, result):
    kind = step["kind"]
    if kind == "box":
        cv2.blur(source, square(step["radius"]), dst=result, borderType=EDGE)
    elif kind == "gaussian":
        sigma = step["sigma"]
        cv2.GaussianBlur(source, square(math.ceil(3 * sigma)), sigma, dst=result, borderType=EDGE)
    elif kind == "kernel":
        weights = numpy.float32(step["weights"]).reshape(step["height"], step["width"])
        cv2.filter2D(source, -1, weights / step["divisor"], dst=result, borderType=EDGE)
    elif kind == "median":
        cv2.medianBlur(source, 2 * step["radius"] + 1, dst=result)
    else:
        raise ValueError(f"There is no way to do a step of the kind {kind}.")


def main():
    step, side, runs = (json.loads(argument) for argument in sys.argv[1:])
    cv2.setNumThreads(1)
    cv2.ocl.setUseOpenCL(False)
    source = numpy.frombuffer(sys.stdin.buffer.read(), numpy.uint8).reshape(side, side, 4)
    result = numpy.empty_like(source)
    # This run warms up, and touches the result's memory.
    apply(step, source, result)
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        apply(step, source, result)
        times.append(1000 * (time.perf_counter() - start))
    sys.stdout.buffer.write(json.dumps(times).encode() + b"\n" + result.tobytes())


main()
