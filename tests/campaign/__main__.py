"""Run cases, each where a crash or a hang is a failure and not the end of the run."""

import argparse
import sys
from collections import Counter

import hgigraph

from .cases import run_case
from .isolation import outcomes


def main():
    parser = argparse.ArgumentParser("campaign", description=__doc__)
    parser.add_argument("--cases", type=int, default=50_000)
    parser.add_argument("--first", type=int, default=0, help="the first case's number")
    parser.add_argument("--processes", type=int, default=2)
    parser.add_argument("--timeout", type=float, default=120, help="seconds for one case")
    options = parser.parse_args()

    print(f"on {hgigraph.__path__[0]}")
    numbers = range(options.first, options.first + options.cases)
    statuses, calls = Counter(), Counter()
    for outcome in outcomes(run_case, numbers, options.processes, options.timeout):
        statuses[outcome.status] += 1
        if outcome.status == "passed":
            calls.update(name for name, _ in outcome.detail)
        else:
            print(f"\ncase {outcome.number} {outcome.status}: {outcome.detail}", flush=True)
    for title, counts in ("calls", calls), ("cases", statuses):
        print(f"{title}:", ", ".join(f"{count:,} {name}" for name, count in counts.most_common()))
    if statuses["passed"] < len(numbers):
        sys.exit("To run one case again: .ci/campaign --cases 1 --first NUMBER")


if __name__ == "__main__":
    main()
