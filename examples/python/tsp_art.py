"""Draw a picture as one closed line: python tsp_art.py [PICTURE] [-o art.svg] [--dots N]

Needs Pillow. With no picture, it draws a round gradient.
"""

import argparse

import numpy as np
from PIL import Image, ImageOps

import tourmatch as tm

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("picture", nargs="?")
parser.add_argument("-o", "--output", default="art.svg")
parser.add_argument("--dots", type=int, default=10_000)
options = parser.parse_args()

picture = Image.open(options.picture) if options.picture else Image.radial_gradient("L")
picture = ImageOps.exif_transpose(picture).convert("RGBA")
on_paper = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
grey = ImageOps.autocontrast(on_paper.convert("L"))

# A line's darkness grows with the root of the dots' density, so the density is darkness squared.
share = np.mean((1 - np.asarray(grey) / 255) ** 2)
if share == 0:
    parser.error("the picture is blank")
zoom = np.sqrt(options.dots / (0.2 * share * grey.width * grey.height))
small = grey.resize((round(grey.width * zoom), round(grey.height * zoom)))
dithered = small.point(lambda value: 255 - 0.2 * 255 * (1 - value / 255) ** 2).convert("1")
rows, columns = np.nonzero(~np.asarray(dithered))
dots = np.column_stack([columns, -rows])

tour = tm.tour(dots)
tm.io.write_result(options.output, dots, tour)
print(f"{options.output}: one line through {len(dots)} dots")
