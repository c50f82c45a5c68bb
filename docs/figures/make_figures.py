"""Makes the figures in docs/images: make_figures.py [sketches] [plots] [pictures]"""
import sys

import matplotlib

import gallery
import plots
import sketches

KINDS = {"sketches": sketches.draw_all, "plots": plots.draw_all, "pictures": gallery.draw_all}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(KINDS):
        sys.exit(f"There are no {unknown.pop()}, but: {', '.join(KINDS)}")
    matplotlib.use("agg")
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tribofem", "font.size": 11})
    for kind in sys.argv[1:] or KINDS:
        KINDS[kind]()
