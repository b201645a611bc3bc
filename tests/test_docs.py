"""The manual's examples run, and print what it says. A page's examples share one folder."""

import doctest
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import hgigraph
from hgigraph._cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
TEXTS = {page.relative_to(ROOT).as_posix(): page.read_text("utf-8") for page in PAGES}
EXAMPLE = re.compile(r"^```(python|pycon|py|console)\n(.*?)^```", re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [name for name, text in TEXTS.items() if EXAMPLE.search(text)])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    names = {}
    for language, code in EXAMPLE.findall(TEXTS[page]):
        if language == "python":
            exec(code, names)
        elif language == "py":  # a script that starts processes
            Path("run.py").write_text(code, "utf-8")
            subprocess.run([sys.executable, "run.py"], check=True, timeout=300)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(code, names, page, page, 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs
        elif sys.platform == "win32":
            pytest.skip("the commands are written for a POSIX shell")
        else:
            for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", code, re.MULTILINE):
                done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
                assert done.returncode == 0, done.stderr
                assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS)


@pytest.mark.parametrize("page", PAGES, ids=list(TEXTS))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / (path or page.name)
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]


def test_every_public_name_is_documented():
    assert [name for name in hgigraph.__all__ if f"`{name}" not in TEXTS["docs/api.md"]] == []
    rendered = re.findall(r"^::: hgigraph\.(\w+)", TEXTS["docs/reference.md"], re.MULTILINE)
    assert sorted(rendered) == sorted(hgigraph.__all__)


def test_the_release_has_one_number():
    assert f"\n## {hgigraph.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")
    assert f"\nversion: {hgigraph.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.parametrize("command", ["detect", "tree", "scan", "compare", "local", "segment"])
def test_every_flag_is_documented(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out))
    assert flags - set(re.findall(r"--[a-z-]+", TEXTS["docs/command-line.md"])) == set()
