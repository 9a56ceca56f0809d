"""400 Monte Carlo runs of the ESP32 front end: `oculab frontend` beside ngspice in one process.

Both are timed as whole processes. ngspice draws the same parts uniformly, sweeps 50 points a decade and measures
the chain's peak and cutoffs. Oculab also measures each stage, and tries every corner.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 400
LOOP = """.control
setseed 1
repeat {runs}
{draws}
ac dec 50 0.01 1000
let response = vdb(out)
let level = vecmax(response) - 3
meas ac low when response=level rise=1
meas ac high when response=level fall=last
destroy all
end
quit
.endc
.end
"""


def best(command: list[str]) -> tuple[float, str]:
    """The seconds of the best of five runs, and what it printed."""
    runs = []
    for _ in range(5):
        began = time.perf_counter()
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        runs.append((time.perf_counter() - began, printed))
    return min(runs)


def main(oculab: str) -> None:
    command = [oculab, "frontend", "--preset", "esp32", "--runs", str(RUNS)]
    circuit = subprocess.check_output([*command, "--print", "netlist"], text=True).split(".ac ")[0]
    # RA and RB are inside the instrumentation amplifier.
    parts = re.findall(r"^([RC][12FG]?_\d+) \S+ \S+ (\S+)$", circuit, re.MULTILINE)
    draws = (f"alter {name} = {value} * (1 + {0.05 if name[0] == 'R' else 0.1} * sunif(0))" for name, value in parts)
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "runs.cir")
        deck.write_text(circuit + LOOP.format(runs=RUNS, draws="\n".join(draws).lower()))
        theirs_s, printed = best(["ngspice", "-b", "-n", str(deck)])
    ours_s, summary = best(command)
    lows, highs = (re.findall(rf"^{name}\s*=\s*(\S+)", printed, re.MULTILINE) for name in ("low", "high"))
    if len(lows) != RUNS or len(highs) != RUNS:
        sys.exit(f"ngspice measured {min(len(lows), len(highs))} of {RUNS} runs")
    theirs = [float(high) - float(low) for low, high in zip(lows, highs)]
    ours = json.loads(summary)["chain"]["bandwidth_hz"]
    print(
        f"front end, {RUNS} runs: oculab {ours_s * 1000:.1f} ms ({ours['mean']:.1f} ± {ours['std']:.1f} Hz), "
        f"ngspice {theirs_s * 1000:.0f} ms ({statistics.mean(theirs):.1f} ± {statistics.stdev(theirs):.1f} Hz), "
        f"x{theirs_s / ours_s:.0f}"
    )


if __name__ == "__main__":
    main(sys.argv[1])
