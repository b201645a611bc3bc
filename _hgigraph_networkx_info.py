"""Describes hgigraph's backend to NetworkX.

NetworkX loads this module whenever it is imported. It lies outside the package so that hgigraph
itself is not loaded each time.
"""


def get_info() -> dict[str, object]:
    about = {
        "additional_docs": "Uses multilevel growth. Without a seed, every run has the same result."
    }
    return {
        "backend_name": "hgigraph",
        "project": "hgigraph",
        "package": "hgigraph",
        "short_summary": "Fast, repeatable community detection by hierarchical growth.",
        "functions": {
            f"{method}_{result}": about
            for method in ("louvain", "leiden")
            for result in ("communities", "partitions")
        },
    }
