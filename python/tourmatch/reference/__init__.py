"""Plain, slow, readable versions of the methods, for readers and for checking the fast ones.

Tours are lists of indices and matchings are lists of pairs. Each function makes the same choices
as its C++ counterpart, ties included. Unlike those, they do not check their input, and they take
only coordinates whose squares fit a float.
"""

from ._euler import euler_circuit, shortcut
from ._metrics import distance, matching_length, tour_length

__all__ = [
    "distance",
    "euler_circuit",
    "matching_length",
    "shortcut",
    "tour_length",
]
