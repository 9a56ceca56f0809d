"""Prints an EDF or BDF file as JSON, as pyedflib reads it."""

import json
import sys

import pyedflib


def describe(path: str) -> dict[str, object]:
    with pyedflib.EdfReader(path) as file:
        channels = [
            {
                "name": head["label"],
                "unit": head["dimension"],
                "rate": head["sample_frequency"],
                "step": (head["physical_max"] - head["physical_min"]) / (head["digital_max"] - head["digital_min"]),
                "samples": file.readSignal(k).tolist(),
            }
            for k, head in enumerate(file.getSignalHeaders())
        ]
        markers = [[float(onset), str(name)] for onset, _, name in zip(*file.readAnnotations())]
        return {"hour": file.getStartdatetime().hour, "channels": channels, "markers": markers}


if __name__ == "__main__":
    print(json.dumps(describe(sys.argv[1])))
