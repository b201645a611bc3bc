"""Any bytes give a graph or a `ValueError`. HGIGRAPH_FUZZ sets the number of tries a sample."""

import bz2
import gzip
import io
import lzma
import os
import random
import zipfile

import pandas
import pytest
from files import NAMED, SAMPLES, read

from hgigraph import read_graph

TRIES = int(os.environ.get("HGIGRAPH_FUZZ", 150))
PIECES = [
    *(bytes([byte]) for byte in b'\n\r\t ,;"#%*[]{}<>&=:!-.0\0\xff'),
    *b"99999999999999999999 2147483648 -1 1e999 nan null [] {} <graph> </node> *Matrix".split(),
]


def binary(method):
    getattr(pandas.DataFrame(NAMED, columns=["from", "to", "weight"]), method)(file := io.BytesIO())
    return file.getvalue()


def mutated(content, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        start = rng.randrange(len(content) + 1)
        end = start + rng.choice([0, 1, 1, 3, 20])
        copied = content[rng.randrange(len(content) + 1) :][: rng.randrange(30)]
        content = (
            content[:start] + rng.choice([b"", copied, *rng.sample(PIECES, 3)]) + content[end:]
        )
    return content


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", [*SAMPLES, "to_excel", "to_parquet", "gzip"])
def test_damaged_files(name):
    if name in SAMPLES:
        original = SAMPLES[name][0].encode()
    else:
        original = gzip.compress(b"p q\n" * 50, mtime=0) if name == "gzip" else binary(name)
    rng = random.Random(name)
    for _ in range(TRIES):
        stream = io.BytesIO(mutated(original, rng))
        stream.name = name
        try:
            graph = read_graph(stream)
        except ValueError as error:
            assert str(error).startswith(name), stream.getvalue()
        else:
            assert len(set(graph.vs["name"])) == graph.vcount(), stream.getvalue()


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("opening", ["", "dl n=2\n", "*Vertices 2\n", "graph [ ", "<", "p q 1"])
@pytest.mark.parametrize(
    "unit", ["#   \n", "#a\t#b\n", " ", "% ", '"', "{", "p ", "1,", "<!", "\n"]
)
def test_no_pattern_takes_more_than_linear_time(opening, unit):
    """At this size a quadratic pattern would take minutes, and an exponential one for ever."""
    try:
        assert read(opening + unit * 100_000 + "\nx").vcount() < 5
    except ValueError as error:
        assert len(str(error)) < 1200


def zipped(content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("edges.txt", content)
    return stream.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_bomb_of_many_streams_is_refused(pack):
    with pytest.raises(ValueError, match="more than 134,217,728 bytes, the limit"):
        read(pack(b"1" * (1 << 20)) * 130)


def test_limits_of_zips():
    with pytest.raises(ValueError, match="the limit"):
        read(zipped(b"1" * (129 << 20)))
    with pytest.raises(ValueError, match="packed more than 3 times"):
        read(zipped(zipped(zipped(zipped(b"p q")))))


@pytest.mark.parametrize(
    "entities",
    [
        '<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;&a;">',
        f'<!ENTITY b "{"h" * 5000}">',
        '<!ENTITY b SYSTEM "other.txt">',
    ],
)
def test_xml_entities_have_a_limit(entities):
    graph = f'<graph><node id="p"><data key="k">{"&b;" * 5000}</data></node></graph>'
    with pytest.raises(ValueError, match="past the limit for XML"):
        read(f"<!DOCTYPE graphml [{entities}]><graphml>{graph}</graphml>")


def test_every_damaged_byte_of_a_parquet_footer():
    original = binary("to_parquet")
    footer = len(original) - 8 - int.from_bytes(original[-8:-4], "little")
    refusals = 0
    for place in range(footer, footer + 400):
        for byte in (b"\x26", b"\0"):
            try:
                read(original[:place] + byte + original[place + 1 :], weight=None)
            except (ValueError, UserWarning):
                refusals += 1
    assert refusals > 100
