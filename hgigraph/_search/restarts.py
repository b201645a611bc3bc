"""Restarts for small graphs, where one pass can stick in a poor optimum."""

from .._engine import Partition, Problem, Run, fresh_passes, improved

_SMALL = 8000  # in `Adjacency.cost`
_NOISY = 0.3  # the share of weight that leaves communities
_SPREAD = 0.015  # of the scores, as a share of the best. k times this spread adds k² passes
_MOST_PASSES = 20


def best_restart(problem: Problem, run: Run) -> Partition:
    """The best of two passes, and of more while they disagree widely, as they do in noise."""
    if problem.graph.cost > _SMALL:
        return improved(problem, None, run, stops_early=True)
    passes = fresh_passes(problem, Run(run.workers, run.seed, explores=True))
    best = next(passes)
    worst_score = best.score
    for count, rival in enumerate(passes, 2):
        is_repeat = abs(rival.score - best.score) < 1e-12
        best, worst_score = (
            rival if rival.score > best.score else best,
            min(worst_score, rival.score),
        )
        spread = min((best.score - worst_score) / (abs(best.score) or 1), 1)
        wanted = (4 if best.leaving > _NOISY else 2) + (spread / _SPREAD) ** 2
        if is_repeat or count + 1 > min(wanted, _MOST_PASSES):
            break
    return best
