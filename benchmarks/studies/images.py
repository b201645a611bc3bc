"""Segmentation: the paper's model on a small scene, and the default on photographs."""

from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image
from skimage import data
from skimage.segmentation import felzenszwalb

from hgigraph import image_graph, segment_image
from hgigraph._images import paint_segments

from ..memory import with_peak
from ..study import Record, Study, compared, digits, median_seconds

METHODS = {
    "segment_image": segment_image,
    "felzenszwalb": partial(felzenszwalb, scale=400, sigma=0.8, min_size=200),
}


def run(study: Study) -> None:
    study.table("scene", "The paper's model of a scene with three regions", _scene(study))
    files = sorted(study.data.glob("images/*.jpg")) if study.data else []
    rows = _photographs(study, files if study.full else files[:3])
    study.table("photographs", "Against human segmentations: means over the images", rows)

    size = (4000, 3000) if study.full else (800, 600)
    enlarged = np.asarray(Image.fromarray(data.coffee()).resize(size), float)
    noise = np.random.default_rng(0).normal(0, 3, enlarged.shape)  # as a sensor would add
    image = (enlarged + noise).clip(0, 255).astype(np.uint8)
    _, peak = with_peak(partial(segment_image, image))
    row = {"pixels": f"{size[0] * size[1]:,}", "peak GB": f"{peak / 1e9:.2f}"}
    study.table("large-image", "Memory of segment_image", [row])
    _draw(study)


def _scene(study: Study) -> list[Record]:
    side = 14 if study.full else 10
    rows, columns = np.indices((side, side)) / side
    regions = np.where(np.hypot(rows - 0.35, columns - 0.35) < 0.27, 1, 2 * (rows + columns > 1.2))
    image = 0.2 + 0.3 * regions + np.random.default_rng(0).normal(0, 0.02, regions.shape)
    graph = image_graph(image, radius=None)
    records = compared(graph, ["paper", "girvan-newman"], truth=regions.ravel(), repeats=1)
    return [
        {
            "method": name,
            "ms": digits(1000 * record["seconds"]),
            "regions": record["communities"],
            "pixels right": f"{record['accuracy']:.3f}",
        }
        for name, record in records.items()
    ]


def _photographs(study: Study, files: list[Path]) -> list[Record]:
    scores: dict[str, list[list[float]]] = {name: [] for name in METHODS}
    for file in study.track(files):
        image = np.asarray(Image.open(file))
        humans = np.load(file.with_suffix(".npz"))["segmentations"]
        calls = {name: partial(method, image) for name, method in METHODS.items()}
        for name, seconds in median_seconds(calls, 3).items():
            labels = calls[name]()
            agreement = np.mean([_agreement(labels, human) for human in humans], axis=0)
            scores[name].append([*agreement, len(np.unique(labels)), 1000 * seconds])
    columns = ["covering", "Rand index", "segments", "ms"]
    return [
        {"method": name} | dict(zip(columns, map(digits, np.mean(rows, axis=0)), strict=True))
        for name, rows in scores.items()
        if rows
    ]


def _agreement(labels: np.ndarray, human: np.ndarray) -> tuple[float, float]:
    """How well the labels cover the person's regions, and the Rand index."""
    overlaps = np.zeros((human.max() + 1, labels.max() + 1))
    np.add.at(overlaps, (human, labels), 1)
    theirs, ours, n = overlaps.sum(axis=1), overlaps.sum(axis=0), labels.size
    best = (overlaps / np.maximum(theirs[:, None] + ours - overlaps, 1)).max(axis=1)
    disagreeing = (theirs**2).sum() + (ours**2).sum() - 2 * (overlaps**2).sum()
    return best @ theirs / n, 1 - disagreeing / (n * (n - 1))


def _draw(study: Study) -> None:
    image = data.coffee()  # by Rachel Michetti, CC0
    panels = {
        "image": image,
        "default": paint_segments(image, segment_image(image)),
        "n_segments=100": paint_segments(image, segment_image(image, n_segments=100)),
    }
    figure = Figure((10, 2.5))
    for ax, (title, picture) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        ax.imshow(picture)
        ax.set_title(title)
        ax.set_axis_off()
    study.save("segments", figure)
