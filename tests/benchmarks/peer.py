"""Times the program beside the quickest other route, binning and OpenCV's Canny, and prints a Markdown table.

Usage: peer.py PROGRAM [FILE]...

The peer gets a million samples of the paper's example in memory, and its thresholds. The program reads the same
samples, and each FILE, and writes GeoJSON. The time that it takes to start is left out.
"""

import re
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def example(count: int) -> Floats:
    """Rows of x, y and f: Example 1 of Bracco, Davydov, Giannelli and Sestini."""
    x, y = np.random.default_rng(1).random((2, count))
    squared_radius = x * x + y * y
    beyond_wave = x - 0.7 - 0.1 * np.sin(2 * np.pi * y)
    cap = np.sqrt(4 - squared_radius) - 2 * np.sqrt(0.99) + 0.1
    f = np.where(squared_radius <= 0.16, cap, beyond_wave + 0.3 - 0.2 * (beyond_wave > 0))
    return np.column_stack([x, y, f])


def edge_chains(samples: Floats) -> int:
    """Of samples in the unit square."""
    side = int(np.sqrt(len(samples)))  # a sample to a pixel
    pixels = (samples[:, 1] * side).astype(np.intp) * side + (samples[:, 0] * side).astype(np.intp)

    def blurred_sums(weights: Floats | None) -> NDArray[np.float32]:
        sums = np.bincount(pixels, weights, side * side).astype(np.float32).reshape(side, side)
        return np.asarray(cv2.GaussianBlur(sums, (0, 0), sigmaX=1.5), np.float32)

    image = blurred_sums(samples[:, 2]) / blurred_sums(None).clip(min=1e-6)
    grey = cv2.normalize(image, None, 0, 255, cv2.NORM_MINMAX, cv2.CV_8U)
    return len(cv2.findContours(cv2.Canny(grey, 10, 20), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0])


def least_seconds(work: Callable[[], object]) -> float:
    """Of several runs, since other work on the machine can only add to them."""
    return min(timeit.repeat(work, number=1, repeat=7))


def main(program: str, *files: str) -> None:
    """Prints the table."""

    def run(*arguments: str | Path) -> str:
        return subprocess.run([program, *arguments], capture_output=True, text=True, check=True).stdout

    samples = example(1_000_000)
    peer = least_seconds(lambda: edge_chains(samples)) / len(samples)
    starting = least_seconds(lambda: run("--version"))
    print(f"The peer takes {peer * 1e6:.3f} microseconds a sample.\n")
    print("| data | microseconds a sample | over the peer |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:

        def print_row(source: Path) -> None:
            arguments = source, "-o", Path(folder, "faults.geojson")
            count = int(re.findall(r"(\d+) read", run(*arguments))[0])
            each = (least_seconds(lambda: run(*arguments)) - starting) / count
            print(f"| {source.name} | {each * 1e6:.2f} | {each / peer:.0f} |")

        np.savetxt(generated := Path(folder, "example.csv"), samples, "%.17g", ",")
        for source in generated, *map(Path, files):
            print_row(source)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
