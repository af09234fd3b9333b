"""The page of `tollens explain --html`, as Chromium sees it."""

import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="it needs Chromium")

LOOP = (Path(__file__).parent / "causes/loop-of-three.smt2").read_text()
MARKUP = "</td></svg><script>alert(1)</script><img src=x onerror='x'>&amp;"
# The page runs no script, so a frame around it does the looking.
PROBE = """<!DOCTYPE html><iframe src="page.html" width="WIDTH" height="800"></iframe><pre></pre><script>
document.querySelector("iframe").onload = event => {
  const page = event.target.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const isClipped = text => {
    const inner = text.getBoundingClientRect(), outer = text.closest("svg").getBoundingClientRect();
    return inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom;
  };
  document.querySelector("pre").textContent = JSON.stringify({
    summary: page.querySelector(".summary").textContent,
    titles: all("h2").map(title => title.textContent),
    texts: all("b, code, td, svg title").map(element => element.textContent),
    active: all("script, img, link, iframe, [onerror], [src]").length,
    deadLinks: all("a").map(link => link.getAttribute("href")).filter(target => !page.querySelector(target)),
    clipped: all("svg text").filter(isClipped).map(text => text.textContent),
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    loop: all(".node.loop tspan:first-child").map(name => name.textContent),
    loopArrows: all(".arrow.loop").length,
    columns: all(".timeline rect").length,
    culprits: all(".source .culprit").map(line => line.id),
    lines: all(".source tr").length,
  });
};
</script>"""


@pytest.fixture
def look(binary, tmp_path):
    def run(script, width=1100):
        (tmp_path / "<i>.smt2").write_text(script)
        command = [binary, "explain", "--rlimit=30000000", "--html=page.html", "<i>.smt2"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        (tmp_path / "probe.html").write_text(PROBE.replace("WIDTH", str(width)))
        flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
        flags += " disable-sync allow-file-access-from-files dump-dom" + " no-sandbox" * (os.geteuid() == 0)
        browser = ["chromium", *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={tmp_path}/profile"]
        done = subprocess.run(
            [*browser, (tmp_path / "probe.html").as_uri()], capture_output=True, text=True, timeout=120
        )
        seen = json.loads(html.unescape(re.search(r"<pre>(.*?)</pre>", done.stdout, re.DOTALL)[1]))
        assert (seen["active"], seen["deadLinks"], seen["clipped"], seen["overflows"]) == (0, [], [], False)
        return seen

    return run


@pytest.mark.parametrize("width", [1100, 400])
def test_a_loop_has_its_pictures_and_its_lines(look, width):
    seen = look(LOOP, width)
    assert seen["summary"].startswith("A matching loop")
    assert sorted(seen["loop"]) == ["List.rank-sorted", "List.sorted-weight", "List.weight-rank"]
    assert seen["loopArrows"] == 3 and seen["columns"] > 5
    assert seen["culprits"] == [f"L{line}" for line in range(25, 31)]
    assert {"Which quantifier feeds which", "The search over time", "Source"} <= set(seen["titles"])


def test_names_stay_text(look):
    seen = look(LOOP.replace("List.weight-rank", f"|{MARKUP}|").replace("pad", '|"><b>|'))
    assert seen["summary"].count("</td></svg><script>") == 1
    assert MARKUP in seen["texts"]


def test_strings_stay_text(look):
    seen = look(f'(declare-const s String)\n(assert (= s "{MARKUP}"))\n(check-sat)')
    assert f'"{MARKUP}"' in seen["texts"] and f'(assert (= s "{MARKUP}"))' in seen["texts"]


def test_a_long_script_is_shown_in_excerpts(look):
    filler = "".join(f"(assert (or p (> {i} x)))\n" for i in range(3000))
    seen = look(f"(declare-const p Bool)(declare-const x Int)\n(assert p)\n{filler}(assert (not p))\n(check-sat)")
    assert seen["culprits"] == ["L2", "L3003"] and seen["lines"] < 20
