"""A colour for each community, the same in every picture."""

GREY = (0.8, 0.8, 0.8)
# Tableau's 20, strong ones first, and less the greys.
HUES = (
    *("1f77b4", "ff7f0e", "2ca02c", "d62728", "9467bd", "8c564b", "e377c2", "bcbd22", "17becf"),
    *("aec7e8", "ffbb78", "98df8a", "ff9896", "c5b0d5", "c49c94", "f7b6d2", "dbdb8d", "9edae5"),
)


def color_of(number: int) -> tuple:
    """They repeat after 18."""
    return tuple(byte / 255 for byte in bytes.fromhex(HUES[number % len(HUES)]))
