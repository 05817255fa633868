"""Order the holes of a circuit board for a drill whose two axes move at once.

A move then takes as long as its longer axis, which is the Chebyshev metric.
"""

import numpy as np

import tourmatch as tm

# Forty chips, each with two rows of eight pins, in millimetres. The drill starts at the origin.
pins = np.array([(2.54 * pin, 7.62 * row) for row in range(2) for pin in range(8)])
chips = np.random.default_rng(0).permutation(np.mgrid[10:260:25, 10:160:15].reshape(2, -1).T)[:40]
holes = np.vstack([(0, 0), (chips[:, None] + pins).reshape(-1, 2)])

as_listed = tm.tour_length(holes, np.arange(len(holes)), metric="chebyshev")
tour = tm.tour(holes, metric="chebyshev", start=0)
print(f"(travel {tour.length:.0f} mm, down from {as_listed:.0f} mm)")
for x, y in holes[tour.order[1:]]:
    print(f"G81 X{x:.2f} Y{y:.2f} Z-2 R1")
