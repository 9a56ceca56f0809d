"""Time and peak memory of `oculab convert` for each million samples, at two sizes of file. Linux only."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHANNELS = 16


def write_table(path: Path, megabytes: int) -> int:
    """Returns how many samples it wrote."""
    rng = random.Random(1)
    rows = [",".join(f"{rng.gauss(0, 300):.2f}" for _ in range(CHANNELS)) for _ in range(997)]
    with path.open("w") as file:
        size = file.write("time_s," + ",".join(f"ch{k}" for k in range(CHANNELS)) + "\n")
        frame = 0
        while size < megabytes * 1e6:
            size += file.write(f"{frame / 1000},{rows[frame % len(rows)]}\n")
            frame += 1
    return frame * CHANNELS


def cost(oculab: str, source: Path, out: Path) -> tuple[float, float]:
    """The seconds of the best of three runs, and the peak megabytes."""
    runs = []
    for _ in range(3):
        began = time.perf_counter()
        child = subprocess.Popen([oculab, "convert", source, out])
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            sys.exit(f"oculab could not convert {source.name}")
        runs.append((time.perf_counter() - began, usage.ru_maxrss * 1024 / 1e6))
    return min(runs)


def main(oculab: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for size in (10, 100):
            millions = write_table(folder / f"{size}.csv", size) / 1e6
            for source, out in (("csv", "bdf"), ("bdf", "csv")):
                seconds, megabytes = cost(oculab, folder / f"{size}.{source}", folder / f"{size}.{out}")
                print(
                    f"convert {source} to {out}, {millions:.1f} million samples: {seconds:.2f} s and {megabytes:.0f} MB; "
                    f"a million take {1e3 * seconds / millions:.0f} ms and {megabytes / millions:.1f} MB"
                )


if __name__ == "__main__":
    main(sys.argv[1])
