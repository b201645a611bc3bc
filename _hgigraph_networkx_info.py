"""Describes hgigraph's backend. NetworkX loads this with every import, so it stands apart."""


def get_info() -> dict[str, object]:
    about = {"additional_docs": "By multilevel growth. Without a seed, every run gives the same."}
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
