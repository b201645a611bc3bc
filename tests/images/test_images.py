import io
import math
import struct
import zlib
from itertools import combinations

import numpy as np
import pytest
import tifffile
from graphs import accuracy, groups
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from skimage import color, data, measure

from hgigraph import image_graph, segment_image

PALETTE = np.array([[30, 60, 200], [230, 200, 40], [190, 30, 30], [20, 120, 50]], np.uint8)


def scene(height=60, width=90):
    """Each pixel's region: a sky, a disc, a box and the ground."""
    rows, columns = np.mgrid[:height, :width] / np.array([height, width])[:, None, None]
    regions = np.where(rows >= 0.7, 3, 0)
    regions[np.hypot(rows - 0.3, columns - 0.25) < 0.17] = 1
    regions[(abs(rows - 0.55) < 0.22) & (abs(columns - 0.7) < 0.16)] = 2
    return regions


def same_regions(labels, regions):
    return groups(labels.ravel().tolist()) == groups(regions.ravel().tolist())


@st.composite
def small_images(draw):
    shape = draw(st.tuples(st.integers(1, 9), st.integers(1, 9)))
    return np.random.default_rng(draw(st.integers(0, 2**32))).integers(0, 5, shape) / 5


@given(small_images(), st.sampled_from([None, 0, 1, 2**0.5, 2, 3.2, 1e300]))
def test_the_graph_is_the_definition(image, radius):
    pixels = list(np.ndindex(image.shape))
    expected = {
        (i, j): pytest.approx(1 - abs(image[p] - image[q]) / 0.25, abs=1e-6)
        for (i, p), (j, q) in combinations(enumerate(pixels), 2)
        if abs(image[p] - image[q]) < 0.25 and (radius is None or math.dist(p, q) <= radius)
    }
    graph = image_graph(image, radius=radius)
    assert (graph.vcount(), graph.ecount()) == (image.size, len(expected))
    assert {edge.tuple: edge["weight"] for edge in graph.es} == expected


@pytest.mark.parametrize(
    ("features", "convert"),
    [("color", lambda rgb: color.rgb2lab(rgb) / 100), ("gray", color.rgb2gray), ("raw", np.copy)],
)
def test_distances_are_those_of_scikit_image(features, convert):
    rgb = np.random.default_rng(0).random((1, 200, 3)) ** 3
    distances = np.linalg.norm(np.diff(convert(rgb).reshape(200, -1), axis=0), axis=1)
    graph = image_graph(rgb, threshold=10, features=features)
    assert 10 * (1 - np.array(graph.es["weight"])) == pytest.approx(distances, abs=1e-3)


@pytest.mark.parametrize("shape", [(12, 16), (60, 90), (300, 200)])
def test_flat_regions_are_exact(shape):
    regions = scene(*shape)
    labels = segment_image(PALETTE[regions])
    assert same_regions(labels, regions)
    assert [region.area for region in measure.regionprops(labels)] == sorted(
        np.bincount(regions.ravel()), reverse=True
    )


@pytest.mark.parametrize("shape", [(30, 40), (120, 180)])
@pytest.mark.parametrize("n_segments", [None, 4])
def test_noise_does_not_split_regions(shape, n_segments):
    regions = scene(*shape)
    noisy = PALETTE[regions] / 255 + np.random.default_rng(0).normal(0, 0.05, (*shape, 3))
    labels = segment_image(noisy, n_segments=n_segments)
    assert labels.max() == 4
    assert accuracy(labels.ravel(), regions.ravel()) > 0.99


def test_every_form_of_an_image_gives_the_same_labels():
    rgb = PALETTE[scene()] + np.random.default_rng(0).integers(0, 20, (60, 90, 3), np.uint8)
    expected = segment_image(rgb, n_segments=9)
    opaque = np.dstack([rgb, np.full((60, 90), 255, np.uint8)])
    forms = [rgb * np.uint16(257), rgb / 255, opaque, np.asfortranarray(rgb), Image.fromarray(rgb)]
    for form in forms:
        assert np.array_equal(segment_image(form, n_segments=9), expected)
    first = segment_image(np.moveaxis(rgb, 2, 0), n_segments=9, channel_axis=0)
    assert np.array_equal(first, expected)


@pytest.mark.parametrize(
    "convert",
    [np.bool_, np.uint8, np.int64, np.float16, lambda mask: 1e308 * (2.0 * mask - 1)],
)
def test_two_levels_of_any_type_are_two_segments(convert):
    disc = scene() == 1
    assert same_regions(segment_image(convert(disc)), disc)


def test_the_colour_of_transparent_pixels_is_ignored():
    disc = scene() == 1
    rgba = np.random.default_rng(0).integers(0, 256, (60, 90, 4), np.uint8)
    rgba[disc], rgba[~disc, 3] = 255, 0
    assert same_regions(segment_image(rgba), disc)


def test_own_features_are_compared():
    regions = scene()
    assert same_regions(segment_image(40 * np.eye(6)[regions] - 7, channel_axis=-1), regions)


@pytest.mark.parametrize("method", ["multilevel", "paper"])
@pytest.mark.parametrize("shape", [(1, 1), (1, 1, 3), (1, 7), (9, 1), (20, 30), (5, 4, 4)])
def test_a_flat_image_is_one_segment(shape, method):
    assert np.array_equal(segment_image(np.full(shape, 0.3), method=method), np.ones(shape[:2]))


@given(small_images(), st.data())
def test_limits_hold_and_segments_are_connected(image, data):
    min_size = data.draw(st.integers(1, max(1, image.size // 3)))
    count = data.draw(st.none() | st.integers(1, max(1, image.size // (2 * min_size - 1))))
    labels = segment_image(image, n_segments=count, min_size=min_size)
    assert labels.max() == (count or labels.max()) == measure.label(labels, connectivity=1).max()
    assert np.bincount(labels.ravel())[1:].min() >= min_size


def test_thread_count_changes_nothing():
    image = np.random.default_rng(0).random((300, 400)) + scene(300, 400)
    assert np.array_equal(segment_image(image, threads=1), segment_image(image, threads=3))


def test_the_papers_model_gives_the_regions_of_girvan_newman():
    regions = scene(8, 10)
    image = regions / 3 + np.random.default_rng(0).uniform(-0.03, 0.03, regions.shape)
    divided = image_graph(image, radius=None).community_edge_betweenness()
    labels = segment_image(image, method="paper")
    assert same_regions(labels, regions)
    assert groups(labels.ravel().tolist()) == groups(divided.as_clustering(4).membership)
    assert segment_image(image, method="paper", n_segments=2).max() == 2


@pytest.mark.parametrize("function", [image_graph, segment_image])
@pytest.mark.parametrize(
    ("image", "options", "error", "message"),
    [
        ([[0, 1], [0, np.nan]], {}, ValueError, "row 1, column 1 is NaN"),
        ([[0, -np.inf]], {}, ValueError, "column 1 is infinite"),
        (np.ma.masked_equal([[0, 1]], 1), {}, ValueError, "masked"),
        (np.zeros((3, 8, 8)), {}, ValueError, "ambiguous: set channel_axis"),
        (np.zeros((8, 8, 3)), {"channel_axis": None}, ValueError, "Volumes"),
        (np.zeros((8, 8, 3)), {"channel_axis": 3}, ValueError, "from -3 to 2"),
        (np.zeros((8, 8, 5)), {"channel_axis": 2, "features": "color"}, ValueError, "not 5"),
        (np.zeros((8, 8)), {"features": "hue"}, ValueError, "'gray'"),
        (np.zeros(8), {}, ValueError, r"\(8,\)"),
        (np.zeros((0, 8)), {}, ValueError, r"\(0, 8\)"),
        (np.broadcast_to(0, (10**5, 10**5)), {}, ValueError, "limit is 100,000,000"),
        (np.zeros((2, 2), complex), {}, TypeError, "complex"),
        ("photo.png", {}, TypeError, "imread"),
        (Image.new("P", (4, 4)), {}, TypeError, "convert"),
    ],
)
def test_bad_images_are_refused(function, image, options, error, message):
    with pytest.raises(error, match=message):
        function(image, **options)


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (image_graph, {"radius": None}, "limit is 4,096"),
        (image_graph, {"radius": 500}, "limit is 50,000,000"),
        (image_graph, {"radius": -1}, "radius"),
        (image_graph, {"threshold": 0}, "threshold"),
        (segment_image, {"method": "paper"}, "limit is 4,096"),
        (segment_image, {"method": "slic"}, "'multilevel'"),
        (segment_image, {"n_segments": 0}, "from 1 to 40000"),
        (segment_image, {"n_segments": 5, "min_size": 10_000}, "from 1 to 4,"),
    ],
)
def test_bad_options_give_the_limit(function, options, message):
    with pytest.raises(ValueError, match=message):
        function(np.zeros((200, 200)), **options)


@pytest.mark.parametrize("dtype", ["float32", "float64", "int32"])
@pytest.mark.parametrize("depth", [np.uint8(1), np.uint16(200)])
def test_a_copy_in_another_type_gives_the_same_segments(dtype, depth):
    photograph = data.cat()[::3, ::3] * depth
    assert np.array_equal(segment_image(photograph.astype(dtype)), segment_image(photograph))


def deep_png(pixels):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", *pixels.shape[1::-1], 16, 2, 0, 0, 0)
    rows = zlib.compress(b"".join(b"\0" + row.astype(">u2").tobytes() for row in pixels))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, [b"IHDR" + header, b"IDAT" + rows, b"IEND"]))


def deep_tiff(pixels):
    tifffile.imwrite(file := io.BytesIO(), pixels, photometric="rgb", compression="zlib")
    return file.getvalue()


def deep_ppm(pixels):
    return b"P6 %d %d 65535\n" % pixels.shape[1::-1] + pixels.astype(">u2").tobytes()


@pytest.mark.parametrize("write", [deep_png, deep_tiff, deep_ppm])
def test_lost_depth_is_said(write):
    image = Image.open(io.BytesIO(write(PALETTE[scene()] * np.uint16(257))))
    with pytest.warns(UserWarning, match="more than 8 bits"):
        assert same_regions(segment_image(image), segment_image(PALETTE[scene()]))


@pytest.mark.parametrize("format", ["png", "tiff", "ppm", "bmp", "jpeg2000"])
@pytest.mark.parametrize("deep_grey", [False, True])
def test_a_file_that_loses_nothing_gets_no_warning(format, deep_grey):
    pixels = scene().astype(np.uint16) if deep_grey and format != "bmp" else PALETTE[scene()]
    if deep_grey and format == "ppm":  # which older Pillows cannot write
        file = io.BytesIO(b"P5 %d %d 65535\n" % pixels.shape[::-1] + pixels.astype(">u2").tobytes())
    else:
        Image.fromarray(pixels).save(file := io.BytesIO(), format)
    assert same_regions(segment_image(Image.open(file)), segment_image(pixels))


def test_lost_frames_are_said():
    frame = Image.fromarray(PALETTE[scene()])
    frame.save(file := io.BytesIO(), "tiff", save_all=True, append_images=[frame] * 2)
    with pytest.warns(UserWarning, match="3 frames"):
        segment_image(Image.open(file))
