"""Results as Markdown tables."""

import math
from collections.abc import Iterable, Sequence

from .scores import Figure, Scores, Summary, pool, summarise
from .task import Result

BEGIN = "<!-- eval/run --manual writes from here -->"
END = "<!-- to here -->"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in [header, *rows]]
    lines.insert(1, "|" + "---|" * len(header))
    return "\n".join(lines)


def cell(figure: Figure, value: float | None) -> str:
    if value is None:
        return ""
    return "refused" if math.isinf(value) else figure.pattern.format(value)


def summary_cells(figure: Figure, summary: Summary) -> list[str]:
    return [cell(figure, value) for value in (summary.pooled, summary.median, summary.worst)]


def summary_row(result: Result, figure: Figure, ours: Summary) -> list[str]:
    sets = dict.fromkeys(
        person.set_name
        for person, scores in zip(result.people, result.oculab, strict=True)
        if summarise(figure, [scores])
    )
    people = f"{', '.join(sets)}: {ours.people}"
    if result.refusals:
        people += f", {len(result.refusals)} refused"
    row = [figure.title, people, *summary_cells(figure, ours)]
    if theirs := summarise(figure, result.peer):
        return [*row, " / ".join(summary_cells(figure, theirs)), result.peer_name]
    return [*row, "", ""]


def summary_table(results: Iterable[Result]) -> str:
    header = ["Figure", "People", "Pooled", "Median", "Worst", "Peer: pooled / median / worst", "Peer"]
    rows = []
    for result in results:
        for figure in result.figures:
            if ours := summarise(figure, result.oculab):
                rows.append(summary_row(result, figure, ours))
    return table(header, rows)


def own_cell(figure: Figure, scores: Scores) -> str:
    return cell(figure, pool(figure, [scores[figure]])) if figure in scores else ""


def people_table(result: Result) -> str:
    """A row a person, with the peer's score in brackets, and then the reason for each refusal."""
    rows = []
    for person, ours, theirs in zip(result.people, result.oculab, result.peer, strict=True):
        row = [person.name]
        for figure in result.figures:
            peer = own_cell(figure, theirs)
            row.append(own_cell(figure, ours) + (f" ({peer})" if peer else ""))
        rows.append(row)
    notes = [f"Oculab refused {name}: {reason}" for name, reason in result.refusals.items()]
    return "\n\n".join([table(["Person", *(figure.title for figure in result.figures)], rows), *notes])


def pasted(page: str, tables: str) -> str:
    """The page, with the tables in place of whatever stood between its two marks."""
    before, _, rest = page.partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise ValueError(f"it needs the line {BEGIN}, and later the line {END}")
    return f"{before}{BEGIN}\n\n{tables}\n\n{END}{after}"
