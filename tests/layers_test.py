"""Checks that includes point down the layers of the architecture page, and that the physics names no case keys."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# From the top. Folders of one layer do not include each other.
LAYERS = [["problems", "python"], ["app"], ["output"], ["input"], ["clutch"], ["lubrication", "contact"],
          ["materials"], ["fem"], ["mesh"], ["theory"], ["numerics"], ["core"]]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
PHYSICS = ["lubrication", "clutch", "contact"]


def sources():
    """The name by which each file is included, and its text."""
    for base, folder in ((ROOT / "src", ROOT / "src"), (ROOT, ROOT / "problems")):
        for path in [*folder.rglob("*.h"), *folder.rglob("*.cc")]:
            yield path.relative_to(base).as_posix(), path.read_text(encoding="utf-8")


def wrong_includes(name, text):
    own = name.split("/")[0]
    wrong = [header for header, folder in re.findall(r'^#include ["<]((\w+)/.*)[">]', text, re.M)
             if folder != own and DEPTH.get(folder, len(LAYERS)) <= DEPTH[own]]
    wrong += re.findall(r'^#include "(\.\./.*)"', text, re.M)
    if own in ("input", "output"):
        wrong += re.findall(rf'^#include "((?:{"|".join(PHYSICS)})/.*)"', text, re.M)
    if name.endswith(".h"):  # it compiles too slowly
        wrong += re.findall(r"^#include <(deal\.II/.*)>", text, re.M)
    return wrong


class LayersTest(unittest.TestCase):
    def test_includes_point_down(self):
        self.assertEqual({name: wrong for name, text in sources() if (wrong := wrong_includes(name, text))}, {})

    def test_a_wrong_include_is_seen(self):
        for name, header in [("mesh/a.cc", '"fem/b.h"'), ("lubrication/a.cc", '"contact/b.h"'),
                             ("fem/a.cc", "<app/b.h>"), ("input/a.cc", '"clutch/b.h"'), ("core/a.cc", '"../fem/b.h"'),
                             ("fem/a.h", "<deal.II/base/point.h>")]:
            self.assertEqual(wrong_includes(name, f"#include {header}\n"), [header[1:-1]])

    def test_the_physics_names_no_case_keys(self):
        texts = dict(sources())
        sections = {section for name, text in texts.items() if name.startswith("problems/")
                    for section in re.findall(r'\("([A-Z][a-z]+)/[A-Z]', text)}
        self.assertIn("Mesh", sections)
        key = re.compile(rf"\b(?:{'|'.join(sections)})/[A-Z]\w+")
        self.assertEqual([(name, key.findall(text)) for name, text in texts.items()
                          if DEPTH[name.split("/")[0]] >= DEPTH["clutch"] and key.search(text)], [])


if __name__ == "__main__":
    unittest.main()
