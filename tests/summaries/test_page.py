"""The page, as a local file in a real browser."""

import json
import re
import shutil
from urllib.parse import urlencode

import igraph
import networkx
import pytest
from graphs import clique_chain, large_graph
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from hgigraph import find_communities, find_tree, summarize
from hgigraph._summaries import page_content

ODD_NAMES = ["</script><script>window.ran=1</script>", "<b>x</b>", "{{script}}", "&lt;%#&a=b", "$&"]
PHONE, DESKTOP = 390, 1280
SMALLEST_TEXT = """
const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), sizes = [];
while (walker.nextNode()) {
  const holder = walker.currentNode.parentElement;
  const scale = holder.getScreenCTM?.().a ?? 1;
  sizes.push(parseFloat(getComputedStyle(holder).fontSize) * scale * visualViewport.scale);
}
return Math.min(...sizes);
"""


@pytest.fixture(scope="module")
def browser():
    binary, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not binary or not driver:
        pytest.skip("there is no browser: on Debian, install chromium and chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    for flag in "headless", "no-sandbox", "disable-dev-shm-usage", "disable-background-networking":
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    def show(summary, width=DESKTOP, theme="light", **address):
        summary.write_html(tmp_path / "network.html")
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width == PHONE}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": width == PHONE})
        scheme = [{"name": "prefers-color-scheme", "value": theme}]
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": scheme})
        browser.get("about:blank")
        browser.get(f"{(tmp_path / 'network.html').as_uri()}#{urlencode(address)}")
        return Page(browser)

    yield show
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []


class Page:
    def __init__(self, browser):
        self.browser, self.run = browser, browser.execute_script

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.run(script, selector)

    def says(self, selector, text):
        wait = WebDriverWait(self.browser, 30, 0.02)
        return wait.until(lambda _: any(text in each for each in self.texts(selector)))

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def focus(self):
        return self.run("return document.activeElement.textContent")

    def tab_to(self, text):
        for _ in range(200):
            self.press(Keys.TAB)
            if self.focus().startswith(text):
                return
        pytest.fail(f"the keyboard does not reach {text!r}")

    def tap(self, element):
        script = "arguments[0].scrollIntoView({block: 'center'});"
        box = self.run(script + "return arguments[0].getBoundingClientRect()", element)
        point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for kind, points in ("touchStart", [point]), ("touchEnd", []):
            event = {"type": kind, "touchPoints": points}
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", event)

    def find(self, text):
        (field,) = self.all("#find")
        field.clear()
        field.send_keys(text)
        return self.texts("#match-list [data-vertex] > bdi")


def named(graph, names=None):
    graph.vs["name"] = names or [f"v{vertex}" for vertex in range(graph.vcount())]
    return graph


def novel():
    network = networkx.les_miserables_graph()
    network.name = "Les Misérables"
    return summarize(network, find_tree(network, weights="weight"), weights="weight")


def test_a_community_shows_its_figures_members_parts_neighbours_and_bridges(show):
    summary = novel()
    top, *records = summary.to_records()
    page = show(summary, community=top["community"])
    assert page.texts("h1") == ["Les Misérables"] and len(summary._page()) < 100_000
    assert page.texts("#about h2") == [f"Community {top['community']}"]
    figures = [f"{top[key]:g}" for key in ("size", "inside", "leaving")]
    assert page.texts(".facts dd") == [*figures, f"{top['conductance']:.3f}", top["kind"]]
    assert set(page.texts("#members a")) == set(summary.cover(1e9)[top["community"]])
    parts = [row for row in records if row["parent"] == top["community"]]
    assert page.texts("#parts a") == [
        f"Community {row['community']}: {', '.join(row['leaders'])}" for row in parts
    ]
    links = [row for row in summary.link_records() if row["community"] == top["community"]]
    assert len(page.all("#map circle")) == len(parts) > 1 and page.all("#map path")
    for text, link in zip(page.texts("#neighbours li"), links, strict=True):
        label, weight, expected, bridges = re.fullmatch(
            r"Community (\d+):.*weight (.+), about (.+) expected · bridges: (.*)", text
        ).groups()
        assert (int(label), float(weight)) == (link["other"], link["weight"])
        assert float(expected) == pytest.approx(link["expected"], rel=0.05)
        assert bridges == ", ".join(link["bridges"])
    assert {"Conductance", "Strong, weak"} <= set(page.texts("#terms dt"))


def test_the_keyboard_goes_down_through_the_map_and_into_the_search(show):
    summary = novel()
    top, *records = summary.to_records()
    part = next(row for row in records if row["parent"] == top["community"])
    page = show(summary)
    page.tab_to(f"Community {top['community']}:")
    page.press(Keys.ENTER)
    page.says("#about h2", f"Community {top['community']}")
    page.tab_to(f"Community {part['community']}, {part['size']} vertices")  # a disc's title
    page.press(Keys.ENTER)
    page.says("#about h2", f"Community {part['community']}")
    assert page.focus() == f"Community {part['community']}"

    first, second, *_ = page.find("mme")
    page.press(Keys.DOWN, Keys.DOWN, Keys.UP)
    assert page.focus().startswith(first)
    page.press(Keys.ESCAPE)
    assert not page.all("#matches")[0].is_displayed()
    page.press(Keys.DOWN, Keys.DOWN, Keys.ENTER)
    page.says(".card h3", second)
    assert not page.all("#matches")[0].is_displayed()


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_text_is_large_enough_and_nothing_is_cut_off(show, width, theme):
    graph = named(large_graph(3000), [f"https://example.org/entity/{v}" for v in range(3000)])
    summary = summarize(graph, find_tree(graph))
    for address in {}, {"community": 0}, {"vertex": graph.vs[7]["name"]}, {"find": "7"}:
        page = show(summary, width, theme, **address)
        assert page.run(SMALLEST_TEXT) >= 11
        assert page.run("return document.documentElement.scrollWidth") <= width
        frame, *boxes = page.run(
            "return [...document.querySelectorAll('#map, #map text, #map circle')]"
            ".map(e => e.getBoundingClientRect())"
        )
        assert all(frame["left"] <= b["left"] and b["right"] <= frame["right"] for b in boxes)
        assert all(frame["top"] <= b["top"] and b["bottom"] <= frame["bottom"] for b in boxes)
        names = page.texts("#map text:not(.label)")
        assert len(set(names)) == len(names) > 0
    ground = page.run("return getComputedStyle(document.body).backgroundColor")
    assert (ground == "rgb(255, 255, 255)") == (theme == "light")


def test_a_finger_goes_down_on_a_phone(show):
    page = show(novel(), PHONE)
    assert min(disc.size["width"] for disc in page.all("#map circle")) >= 24
    page.tap(page.all("#map circle")[1])
    page.says("#about h2", "Community 1")
    member = page.texts("#members a")[3]
    page.tap(page.all("#members a")[3])
    page.says(".card h3", member)
    box = page.run("return document.querySelector('.card').getBoundingClientRect()")
    assert box["top"] > -1 and box["bottom"] < 801
    page.find("val")
    page.tap(page.all("h1")[0])
    WebDriverWait(page.browser, 30).until(lambda _: not page.all("#matches")[0].is_displayed())


def test_the_search_forgives_and_says_how_many_it_found(show):
    names = ["Arya-Stark", "José", "Søren", "Ned", *(f"Frey {number}" for number in range(146))]
    page = show(summarize(find_communities(named(igraph.Graph.Star(150), names))))
    for query in "Arya Stark", "arya ", "stark, arya", "ARYASTARK":
        assert page.find(query) == ["Arya-Stark"]
    assert (page.find("jose"), page.find("soren")) == (["José"], ["Søren"])
    assert page.find("frey 14")[0] == "Frey 14"
    assert page.find("nobody") == [] and page.texts("#match-count") == ["No name matches"]
    assert len(page.find("frey")) == 8 and page.texts("#match-count") == ["146 matches"]
    page.all("#match-list a")[-1].click()
    page.says("#found h3", "(146)")
    while (more := page.all("#found button")[0]).is_displayed():
        more.click()
    assert page.texts("#found a") == names[4:]


def test_members_add_no_step_to_back_and_a_stale_address_misleads_no_one(show):
    summary = summarize(find_communities(named(clique_chain(3, 4))))
    page = show(summary)
    page.all("#parts a")[1].click()
    page.says("#about h2", "Community 1")
    for place, name in enumerate(page.texts("#members a")):
        page.all("#members a")[place].click()
        page.says(".card h3", name)
    page.browser.back()
    page.says("#about h2", "Communities")
    assert show(summary, community=0, vertex="v9").texts("#about h2") == ["Community 2"]
    assert show(summary, community=7).texts(".notice") == ["This page has no community 7."]
    assert show(summary, vertex="gone").texts(".notice") == ["This page has no vertex gone."]


def test_numbers_are_exact_or_marked(show):
    summary = summarize(igraph.Graph.Ring(3, circular=False), [0, 0, 1], weights=[234568.53, 1 / 3])
    assert show(summary, community=0).texts(".facts dd")[1:3] == ["234,568.53", "≈0.333"]


def test_names_stay_text(show):
    graph = named(igraph.Graph.Full(7), [*ODD_NAMES, "twin", "twin"])
    graph["name"] = "<i>{{content}}"
    page = show(summarize(graph, ["<i>all"] * 7), community="<i>all")
    assert page.texts("#members a") == graph.vs["name"] and page.texts("h1") == [graph["name"]]
    for place, name in enumerate(graph.vs["name"]):
        page.all("#members a")[place].click()
        assert page.texts(".card h3") == [name]
        assert page.all("#members li")[place].get_attribute("aria-current")
    assert page.find("</script>") == ODD_NAMES[:1]
    assert page.run("return [window.ran, document.querySelector('b, i')]") == [None, None]


def test_right_to_left_names_keep_their_place_and_emoji_stay_whole(show):
    family, names = "👩‍👩‍👧", ["محمد", "علي", "فاطمة"]
    graph = named(igraph.Graph.Full(3) * 2, [*names, *(family * count for count in (30, 31, 32))])
    page = show(summarize(find_communities(graph)))
    lefts = [name.rect["x"] for name in page.all("#parts li:first-child bdi")]
    assert len(lefts) == 4 and lefts == sorted(lefts)
    cut = [text for text in page.texts("#map text") if "…" in text]
    assert cut and {text.replace(family, "") for text in cut} == {"…"}


@pytest.mark.parametrize("graph", [igraph.Graph(), igraph.Graph(1), igraph.Graph(500)], ids=str)
def test_a_graph_without_edges(show, graph):
    page = show(summarize(find_communities(graph)))
    assert page.texts("h1") == ["network"] and bool(page.all("#map circle")) == bool(graph.vcount())
    assert page.texts("#omissions") == ["This page holds every community and every vertex."]


def test_what_is_left_out_is_said_where_it_matters(show, monkeypatch):
    monkeypatch.setattr(page_content, "_MOST_BYTES", 30_000)
    graph = named(large_graph(3000))
    summary = summarize(graph, find_tree(graph))
    page, (top, *records) = show(summary, community=0), summary.to_records()
    (text,) = page.texts("#content")
    content = json.loads(text)
    communities, vertices = len(content["communities"]["size"]), len(content["vertices"]["name"])
    assert 25_000 < len(text) < 31_000 and sum(content["communities"]["members"]) == vertices
    page.says("#omissions", f"{1 + len(records) - communities} small communities")
    page.says("#omissions", f"{3000 - vertices:,} loosely tied vertices")
    page.says("#members .omitted", f"of these {top['size']}.")
    page.says("#neighbours .omitted", "this page holds")
    page.find("v")
    page.says("#match-count", f"leaves out {3000 - vertices:,} names")


def test_a_community_loses_its_nearest_last(show, monkeypatch):
    monkeypatch.setattr(page_content, "_MOST_BYTES", 130_000)
    graph = large_graph(3000)
    summary = summarize(graph, find_tree(graph))
    page = show(summary)
    assert re.fullmatch(r".* leaves out [\d,]+ light links [a-z ]+\.", page.texts("#omissions")[0])
    nearest = page.run(
        "return Object.fromEntries(communities.label.map((label, at) => "
        "[label, communities.label[otherEnd(linksOf(at)[0], at)] ?? 'None']))"
    )
    assert nearest == {str(row["community"]): str(row["nearest"]) for row in summary.to_records()}
