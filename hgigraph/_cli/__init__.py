"""The `hgigraph` command: data on stdout, notes and one-line errors on stderr."""

import logging
import os
import sys
import warnings
from collections.abc import Sequence

import igraph

from . import commands
from .arguments import build_parser
from .notes import log
from .wording import with_flags

__all__ = ["main"]

_EXPECTED = (ValueError, TypeError, ImportError, OverflowError, igraph.InternalError)


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return with_flags(record.getMessage())


def main(argv: Sequence[str] | None = None) -> int:
    options = build_parser().parse_args(argv)
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_Formatter())
    log.addHandler(handler)
    log.setLevel(logging.WARNING if options.quiet else logging.INFO)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_: log.warning("warning: %s", message)
            getattr(commands, options.command)(options)
        return 0
    except BrokenPipeError:
        # Or Python would complain when it flushes stdout at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except MemoryError:
        return _fail("out of memory")
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except _EXPECTED as error:
        return _fail(str(error))
    finally:
        log.removeHandler(handler)


def _fail(message: str, code: int = 1) -> int:
    print("hgigraph: error:", *with_flags(message).splitlines(), file=sys.stderr)
    return code
