"""The `hgigraph` command, as a process of its own."""

import os
import sys


def main() -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or NumPy's idle threads spin beside ours
    # igraph would import these, which takes a second. Our pictures do not go through igraph.
    hidden = [name for name in ("matplotlib", "plotly") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import igraph  # noqa: F401
    finally:
        for name in hidden:
            del sys.modules[name]
    from . import _cli

    return _cli.main()


if __name__ == "__main__":
    sys.exit(main())
