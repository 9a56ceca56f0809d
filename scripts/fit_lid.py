"""Fits a damped spring's step response to each closing and opening in traces of eyelid opening.

fit_lid.py FILE... reads CSV with the columns time_s and openness, of blinks that are held shut for a while.
It prints the quartiles of the natural frequency and the damping ratio, from which the human default is chosen.
"""

import sys

import numpy as np
from scipy import optimize, signal

BEFORE_S, AFTER_S = 0.25, 0.35


def step(times: np.ndarray, natural: float, ratio: float) -> np.ndarray:
    first, second = np.roots([1, 2 * ratio * natural + 1e-6, natural**2]).astype(complex)
    since = np.maximum(times, 0)
    return (1 + (second * np.exp(first * since) - first * np.exp(second * since)) / (first - second)).real


def fit(times: np.ndarray, opening: np.ndarray) -> np.ndarray:
    """The natural frequency and damping ratio of one movement, which is half done at time 0."""
    start = [opening[0], opening[-1] - opening[0], -0.06, 25, 0.9]
    bounds = ([-5, -20, -0.3, 3, 0.2], [20, 20, 0.1, 200, 3])
    found = optimize.least_squares(
        lambda x: x[0] + x[1] * step(times - x[2], x[3], x[4]) - opening, start, bounds=bounds, loss="soft_l1", f_scale=0.3
    )
    return found.x[3:]


def report(path: str) -> None:
    times, raw = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    opening = signal.medfilt(raw, 3)
    is_open = signal.medfilt(opening, 9) > np.quantile(opening, 0.9) / 2
    for name, change in [("closings", -1), ("openings", 1)]:
        middles = times[:-1][np.diff(is_open.astype(int)) == change]
        spans = [(times > middle - BEFORE_S) & (times < middle + AFTER_S) for middle in middles]
        fits = [fit(times[span] - middle, opening[span]) for span, middle in zip(spans, middles)]
        natural, ratio = np.quantile(fits, [0.25, 0.5, 0.75], axis=0).T.round(2)
        print(f"{path}: {len(fits)} {name}: natural frequency {natural} rad/s, damping ratio {ratio}")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        report(argument)
