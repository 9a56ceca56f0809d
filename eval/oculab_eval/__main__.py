"""Prints every figure of accuracy beside its peer: for each person, and as pooled, median and worst."""

import argparse
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import report
from .command import Oculab
from .recordings import Person, find_people
from .task import Result, Task, groups, run_on
from .tasks import PUBLIC_SETS, TOPICS

TASK_NAMES = [task.name for tasks in TOPICS.values() for task in tasks]


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="eval/run", description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER", help="laid out as eval/README.md says")
    parser.add_argument("--oculab", required=True, help=argparse.SUPPRESS)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", action="append", choices=TASK_NAMES, metavar="TASK", help="one of: %(choices)s")
    choice.add_argument("--manual", type=Path, metavar="PAGE", help="also write the summary into docs/figures.md")
    options = parser.parse_args(arguments)
    for folder in options.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    if not shutil.which(options.oculab):
        parser.error(f"{options.oculab} is not a command that can be run")
    if options.manual:
        try:
            report.pasted(options.manual.read_text(), "")
        except (OSError, ValueError) as error:
            parser.error(f"{options.manual}: {error}")
    return options


def run_and_print(task: Task[Any], oculab: Oculab, people: Sequence[Person]) -> list[Result]:
    """Prints each person's figures as they come."""
    results = []
    for group in groups(task, people):
        result = run_on(task, oculab, group)
        print(f"### {task.name}, with the peer in brackets ({result.peer_name})\n")
        print(report.people_table(result), end="\n\n", flush=True)
        results.append(result)
    if not results:
        print(f"Skipped {task.name}: no folder has {task.needs}.\n")
    return results


def main(arguments: Sequence[str]) -> int:
    options = parse(arguments)
    people = find_people(options.folders)
    if not people:
        print("No labelled recording was found. eval/README.md gives the layout.", file=sys.stderr)
        return 1
    present = {person.set_name for person in people}
    if absent := [name for name in PUBLIC_SETS if name not in present]:
        print(f"These public sets are absent, and are skipped: {', '.join(absent)}.\n")
    print("## Each person\n")
    results: dict[str, list[Result]] = {topic: [] for topic in TOPICS}
    all_read = True
    for topic, tasks in TOPICS.items():
        for task in tasks:
            if options.only and task.name not in options.only:
                continue
            try:
                results[topic] += run_and_print(task, Oculab(options.oculab), people)
            except (OSError, LookupError, ValueError) as error:
                print(f"Could not score {task.name}: {type(error).__name__}: {error}", file=sys.stderr)
                all_read = False
    summary = "\n\n".join(f"### {topic}\n\n{report.summary_table(found)}" for topic, found in results.items() if found)
    print(f"## Summary\n\n{summary}")
    if not all_read:
        return 1
    if options.manual:
        options.manual.write_text(report.pasted(options.manual.read_text(), summary))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
