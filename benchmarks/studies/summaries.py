"""A summary's time against the search's, and the size of its page and the time to open it."""

import shutil
import statistics
import time
from functools import partial
from pathlib import Path

import igraph
import numpy as np

from hgigraph import find_communities, find_tree, summarize
from hgigraph._graph import graph_from_edges

from ..datasets import real_graphs
from ..study import Record, Study, digits, median_seconds


def run(study: Study) -> None:
    rows, pages = [], []
    for name, graph, _ in real_graphs(study, ["com-dblp" if study.full else "cora"]):
        ends, n = np.array(graph.get_edgelist()), graph.vcount()
        copies = graph_from_edges(10 * n, np.vstack([ends + copy * n for copy in range(10)]))
        rows += [_measure(name, graph), _measure(f"ten copies of {name}", copies)]
        for kind, labels in ("communities", find_communities(graph)), ("tree", find_tree(graph)):
            summarize(graph, labels).write_html(page := study.out.resolve() / f"{kind}.html")
            size, wait = digits(page.stat().st_size / 1e6), _seconds_to_open(page)
            pages.append({"page": f"{name}, {kind}", "MB": size, "seconds to open": wait})
    study.table("summaries", "Times the search's time, 5 runs each", rows)
    study.table("pages", "Pages, each 3 times in a new headless Chromium", pages)


def _measure(name: str, graph: igraph.Graph) -> Record:
    found = find_communities(graph)
    summary = summarize(found)
    calls = {
        "summarize and to_records": lambda: summarize(found).to_records(),
        "vertex_records": summary.vertex_records,
        "link_records": summary.link_records,
        "cover": summary.cover,
        "fingerprints": summary.fingerprints,
    }
    seconds = median_seconds({"search": partial(find_communities, graph), **calls}, 5)
    return {"graph": name} | {call: digits(seconds[call] / seconds["search"]) for call in calls}


def _seconds_to_open(page: Path) -> str:
    binary, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not binary or not driver:
        return "no browser"
    from selenium import webdriver

    options, times = webdriver.ChromeOptions(), []
    options.binary_location = binary
    for flag in "--headless", "--no-sandbox", "--disable-background-networking":
        options.add_argument(flag)
    for _ in range(3):
        with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
            time.sleep(2)  # until the browser itself has started
            browser.implicitly_wait(60)
            started = time.perf_counter()
            browser.get(page.as_uri())
            browser.find_element("css selector", "#map text")
            times.append(time.perf_counter() - started)
    return digits(statistics.median(times))
