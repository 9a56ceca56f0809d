"""The time of `oculab frontend` for 400 Monte Carlo runs, as a whole process.

It has no peer: it evaluates closed forms, and a circuit solver such as ngspice does a far more general job.
The tests use ngspice to check the answers.
"""

import subprocess
import sys
import timeit

RUNS = 400


def main(oculab: str) -> None:
    command = [oculab, "frontend", "--preset", "esp32", "--runs", str(RUNS)]
    seconds = min(timeit.repeat(lambda: subprocess.run(command, capture_output=True, check=True), number=1, repeat=5))
    print(f"Front end, {RUNS} Monte Carlo runs: {1e3 * seconds:.1f} ms")


if __name__ == "__main__":
    main(sys.argv[1])
