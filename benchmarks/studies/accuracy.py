"""The paper's accuracy curve: 4 groups of 32 vertices, degree 16, k_out from 0 to 8."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

from hgigraph import hierarchical_growth, planted_partition

from ..study import Study, compared

K_OUT = range(9)
DRAWN = ["paper", "multilevel", "girvan-newman", "leiden"]
VARIANTS = {
    "paper, horizon=2": partial(hierarchical_growth, horizon=2),
    "paper, merge_weak=False": partial(hierarchical_growth, merge_weak=False),
}
COLUMNS = [*DRAWN, *VARIANTS, "α=1 is best"]


def run(study: Study) -> None:
    graphs = 100 if study.full else 1
    scores = study.sweep(_score, [(k_out, seed) for k_out in K_OUT for seed in range(graphs)])
    means = np.reshape(scores, (len(K_OUT), graphs, -1)).mean(axis=1)
    rows = [
        {"k_out": k_out} | {name: f"{mean:.3f}" for name, mean in zip(COLUMNS, row, strict=True)}
        for k_out, row in zip(K_OUT, means, strict=True)
    ]
    study.table("accuracy", f"Fraction classified correctly, mean of {graphs} graphs", rows)

    figure = Figure((6.4, 4))
    ax = figure.subplots()
    for name, curve, style in zip(DRAWN, means.T, ("o-", "s-", "^-", "x--"), strict=False):
        ax.plot(K_OUT, curve, style, label=name)
    ax.axhline(0.9, color="0.7", linewidth=0.8, zorder=0)
    ax.set(
        xlabel="k_out, of a degree of 16", ylabel="fraction classified correctly", ylim=(0, 1.03)
    )
    ax.legend(title=f"mean of {graphs} graphs")
    study.save("accuracy", figure)


def _score(task: tuple[int, int]) -> list[float]:
    truth = planted_partition(128, 4, k_out=task[0], seed=task[1])
    records = compared(truth.graph, [*DRAWN, VARIANTS], truth=truth, repeats=1)
    at_one = hierarchical_growth(truth.graph, alpha=1).modularity
    one_is_best = at_one >= records["paper"]["modularity"] - 1e-12
    return [*(record["accuracy"] for record in records.values()), one_is_best]
