"""Checks exports with the programs that read them: check_exports.py PROGRAM

The LaTeX of every shipped pack is compiled, as a worksheet and as a key, and each pack's page is
stepped through in a headless browser. Both are judged by what a reader sees: the words on the
PDF's pages and where they stand, and the text that the browser shows.
"""

import html
import itertools
import os
import re
import subprocess
import sys
import tempfile
import unicodedata
from pathlib import Path
from urllib.parse import quote
from xml.etree import ElementTree

AWKWARD_TEXT = r"50% of $5 & #1 {a_b} \input{x} <b>c</b> ~ ^ | [d] -- </script>"
AWKWARD_PACK = f"""format = 1
title = '{AWKWARD_TEXT}'

[[exercise]]
id = "long"
title = '{AWKWARD_TEXT} Ærø Łódź x⁴ ⊕ 汉明 🙂'
prompt = '{AWKWARD_TEXT}'
kind = "crc"
text = "A division that is longer and wider than a page"
generator = "CRC-16"

[[exercise]]
id = "long-names"
kind = "crc"
data = "1101"
generator = "1011"
error = "1"
ask = ["receiver_remainder", "outcome"]
"""

# A page shows its title first, and no markup or escape as text.
READER = """<script>
const faults = [];
const seen = document.body.innerText;
if (!seen.startsWith(document.title)) faults.push(`the page starts with ${seen.slice(0, 40)}`);
if (document.compatMode !== "CSS1Compat") faults.push("no doctype");
const ownWords = seen.replaceAll(AUTHORS_TEXT, "");
faults.push(...(ownWords.match(/\\\\|&[a-z]+;|<\\/\\w+>|undefined|NaN/g) ?? []));
if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
</script>""".replace("AUTHORS_TEXT", f"decodeURIComponent('{quote(AWKWARD_TEXT)}')")
REPORT = """<script>
document.body.textContent = faults.length ? `faults: ${faults.join("; ")}` : "no faults";
</script>"""

# Steps every player with its buttons, and a longer one with keys too. At the last step of each
# sheet that the player shows whole, it must hold every digit of the printed working, in its place.
STEPPER = """<script>
const digits = (root) => new Set([...root.querySelectorAll("tspan")].map((it) => it.getAttribute("x") + it.textContent));
for (const section of document.querySelectorAll(".working")) {
  const [first, back, next, last] = section.querySelectorAll("button");
  const { sheets, steps } = JSON.parse(section.querySelector("script").textContent);
  const text = (selector) => section.querySelector(selector).textContent;
  const printed = section.querySelectorAll(".whole svg");
  section.querySelectorAll(".whole li").forEach((item, index) => {
    if (text(".counter") !== `step ${index + 1}/${steps.length}`) faults.push(text(".counter"));
    if (text(".caption") !== item.textContent) faults.push(item.textContent);
    if (!section.querySelector(".board text")) faults.push(`nothing is drawn at ${item.textContent}`);
    const [sheet, isWhole] = [steps[index][0], section.querySelectorAll(".board svg svg").length === 1];
    if (steps[index + 1]?.[0] !== sheet && printed.length === sheets.length && isWhole) {
      const shown = digits(section.querySelector(".board"));
      const missing = [...digits(printed[sheet])].filter((digit) => !shown.has(digit));
      if (missing.length) faults.push(`${missing} at ${item.textContent}`);
    }
    next.click();
  });
  first.click();
}
const hasThreeSteps = (section) => section.querySelectorAll(".whole li").length >= 3;
const player = [...document.querySelectorAll(".working")].find(hasThreeSteps).querySelector(".player");
for (const [key, step] of [["ArrowRight", 2], [" ", 3], ["PageUp", 2], ["Home", 1]]) {
  player.scrollIntoView();
  player.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  if (!player.querySelector(".counter").textContent.startsWith(`step ${step}/`)) faults.push(key);
}
</script>"""


def run(*command: str, folder: Path) -> str:
    environment = dict(os.environ, CHECKBIT_HOME=str(folder))
    done = subprocess.run(
        command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
        capture_output=True, text=True, errors="replace", timeout=300,
    )
    if done.returncode:
        sys.exit(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def compile_latex(source: str, folder: Path, engine: str = "pdflatex") -> str:
    """Returns the text of the PDF."""
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    log = run(engine, "-halt-on-error", "-interaction=nonstopmode", "paper.tex", folder=folder)
    overflows = [float(points) for points in re.findall(r"Overfull .[hv]box \(([\d.]+)pt", log)]
    assert max(overflows, default=0) < 30, f"text runs off the page:\n{log}"
    check_overprinting(run("pdftotext", "-bbox", "paper.pdf", "-", folder=folder))
    return run("pdftotext", "paper.pdf", "-", folder=folder)


def check_overprinting(boxes: str) -> None:
    """No word may stand on another. Accents and exponents overlap their letters a little."""
    word = r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</word>'
    for page in boxes.split("<page")[1:]:
        words = [(*map(float, box), text) for *box, text in re.findall(word, page)]
        for a, b in itertools.combinations(words, 2):
            across = min(a[2], b[2]) - max(a[0], b[0])
            down = min(a[3], b[3]) - max(a[1], b[1])
            assert across < 1 or down < 6, f"{a[4]} is printed over {b[4]}"


def browse(page: str, scripts: str, folder: Path) -> None:
    path = folder / "page.html"
    path.write_text(page.replace("</body>", f"{scripts}{REPORT}</body>"), encoding="utf-8")
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update"]
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    document = run(
        os.environ.get("CHROMIUM", "chromium"), "--headless", *quiet, *as_root,
        f"--user-data-dir={folder / 'profile'}", "--dump-dom", path.as_uri(), folder=folder,
    )
    body = html.unescape(document.split("<body>")[1])
    assert body.startswith("no faults"), body[:3000]


def check_class(program: str, folder: Path) -> None:
    """A paper in four scripts is set under LuaLaTeX, and its page of marks is read."""
    words = ["Κώδικες", "Проверка", "Kiểm", "đường", "循环冗余校验"]
    pack = f"format = 1\ntitle = '{' '.join(words)}'\n"
    pack += "[[exercise]]\nid = 'q'\nkind = 'checksum'\nwords = '2B1C 11CA EEFB'\nvary = true\n"
    (folder / "class.toml").write_text(pack, encoding="utf-8")
    source = run(program, "export", "class.toml", "--format", "latex", folder=folder)
    paper = unicodedata.normalize("NFC", compile_latex(source, folder, "lualatex"))
    assert all(word in re.sub(r"\s", "", paper) for word in words), paper
    (folder / "class.csv").write_text(f"student,q\n{AWKWARD_TEXT},1234\nAnn,1E+9\n", encoding="utf-8")
    browse(run(program, "mark", "class.toml", "class.csv", "--format", "html", folder=folder), READER, folder)
    print("a class's paper and marks: ok")


def main() -> None:
    program = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        awkward = folder / "awkward.toml"
        awkward.write_text(AWKWARD_PACK, encoding="utf-8")
        for pack in [*sorted(Path("exercises").resolve().glob("*.toml")), awkward]:
            export = (program, "export", str(pack), "--format")
            worksheet = compile_latex(run(*export, "latex", folder=folder), folder)
            key = compile_latex(run(*export, "latex", "--solutions", folder=folder), folder)
            assert "Answers" in key and "Answers" not in worksheet
            if pack == awkward:
                assert AWKWARD_TEXT.replace(" ", "") in re.sub(r"\s", "", worksheet), worksheet
            browse(run(*export, "html", folder=folder), READER, folder)
            browse(run(*export, "html", "--solutions", folder=folder), READER + STEPPER, folder)
            assert ElementTree.fromstring(run(*export, "moodle", folder=folder)).tag == "quiz"
            assert ElementTree.fromstring(run(*export, "svg", "--solutions", folder=folder)).tag.endswith("svg")
            print(f"exports of {pack.stem}: ok")
        check_class(program, folder)


if __name__ == "__main__":
    main()
