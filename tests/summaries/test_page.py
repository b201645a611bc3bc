"""The page, as a local file in a real browser."""

import shutil

import igraph
import pytest
from graphs import clique_chain
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from hgigraph import find_communities, find_tree, summarize
from hgigraph._summaries import page

ODD_NAMES = ["</script><script>window.ran=1</script>", "<b>x</b>", "$a$", "=1+1", "&lt;%{id}"]


@pytest.fixture(scope="module")
def browser():
    binary, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not binary or not driver:
        pytest.skip("there is no browser: on Debian, install chromium and chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    for flag in "headless", "no-sandbox", "disable-dev-shm-usage", "window-size=1200,900":
        options.add_argument(f"--{flag}")
    options.add_argument("--disable-background-networking")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


class Page:
    def __init__(self, browser, summary, folder):
        summary.write_html(folder / "page.html")
        browser.get((folder / "page.html").as_uri())
        self.browser = browser

    def wait_for(self, condition):
        stale = [StaleElementReferenceException]
        return WebDriverWait(self.browser, 30, 0.05, stale).until(lambda _: condition())

    def tiles(self):
        """By their text, without the frame around them."""
        tiles = self.browser.find_elements(By.CSS_SELECTOR, "g.slice")
        return {tile.get_attribute("textContent"): tile for tile in tiles[1:]}

    def tile(self, text):
        return self.wait_for(lambda: self.tiles().get(text))

    def point_at(self, text):
        return webdriver.ActionChains(self.browser).move_to_element(self.tile(text))

    def says(self, selector, text):
        find = self.browser.find_element
        return self.wait_for(lambda: text in find(By.CSS_SELECTOR, selector).text)

    def find(self, keys):
        self.browser.find_element(By.ID, "find").clear()
        self.browser.find_element(By.ID, "find").send_keys(keys)


def text_of(record):
    return "".join(record["leaders"]) + f"n = {record['size']}"


def test_go_down_hover_go_back_and_find(browser, tmp_path):
    graph = clique_chain(60, 4)
    graph.vs["name"] = [f"v{vertex}" for vertex in range(240)]
    tree = find_tree(graph)
    summary = summarize(graph, tree)
    top, *records = summary.to_records()
    part = next(record for record in records if record["parent"] == top["community"])
    shown = Page(browser, summary, tmp_path)
    shown.point_at(text_of(top)).perform()
    shown.says(".hoverlayer", f"weight {top['inside']:g} inside and {top['leaving']:g} leaving")
    shown.point_at(text_of(top)).click().perform()
    shown.point_at(text_of(part)).click().perform()
    members = {f"v{v}" for v, label in enumerate(tree.membership(1)) if label == part["community"]}
    assert shown.wait_for(lambda: shown.tiles().keys() == members)

    browser.find_element(By.ID, "up").click()
    assert shown.tile(text_of(part))
    browser.back()
    assert shown.tile(min(members))
    browser.find_elements(By.CSS_SELECTOR, "g.pathbar")[-1].click()  # "All"
    assert shown.tile(text_of(top))

    shown.find("V23\n")
    shown.says("#about", f"Community {tree.membership(-1)[23]}:")
    shown.says("#about", "v23: strength 4, with 3 inside")
    assert "255, 215, 0" in shown.tile("v23").get_attribute("innerHTML")  # gold
    shown.find("nobody")
    shown.says("#matches", "No such name")
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []


def test_names_stay_text(browser, tmp_path):
    graph = igraph.Graph.Full(5)
    graph.vs["name"] = ODD_NAMES
    shown = Page(browser, summarize(graph, ["<i>all"] * 5), tmp_path)
    shown.find("</script>\n")
    shown.says("#about", ODD_NAMES[0])
    shown.says("#about", "Community <i>all")
    for name in ODD_NAMES[1:]:
        shown.point_at(name).perform()
        shown.says(".hoverlayer", name)
    assert browser.execute_script("return [window.ran, document.querySelector('b, i')]") == [
        *[None, None]
    ]


def test_every_member_of_a_large_community_can_be_reached(browser, tmp_path):
    shown = Page(browser, summarize(find_communities(igraph.Graph.Star(150))), tmp_path)
    shown.point_at("012n = 150").click().perform()
    shown.point_at("90 more…").click().perform()
    assert shown.tile("119") and shown.tile("30 more…")
    shown.find("149\n")
    assert shown.tile("149")


def test_what_is_left_out_is_said(browser, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "_MOST_COMMUNITIES", 20)
    monkeypatch.setattr(page, "_MOST_BYTES", 4000)
    graph = clique_chain(200, 4)
    summary = summarize(graph, find_tree(graph))
    shown = Page(browser, summary, tmp_path)
    kept = browser.execute_script("return v.name.length")
    assert 60 <= kept < 400
    assert len(browser.find_element(By.ID, "data").get_attribute("textContent")) < 4400
    left_out = len(summary.to_records()) - 20
    shown.says("footer", f"the {left_out} smallest communities and the names of {800 - kept} ")
