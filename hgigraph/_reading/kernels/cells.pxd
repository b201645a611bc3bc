from hgigraph._names.kernels.spans cimport Spans, spans_of
from hgigraph._support.pointers cimport *
