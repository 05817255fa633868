"""Damaged files raise `ValueError` and nothing else, and the quick parser changes no answer."""

import gzip
import random
from io import BytesIO
from unittest import mock

import numpy as np
import pytest

import tourmatch as tm

np.save(_npy := BytesIO(), np.arange(6.0).reshape(3, 2))

SEEDS = {
    "commas": b'Title\n\nname,x,y\n"a, b",1.5,2\nc,3,-4e1\n# note\n#d,5,6\n',
    "plain": b"name,x,y,note\na,1,2,u\nb,3,4,v\nc,5,6,w\n",
    "semicolons": b"id;lat;lon\r\n1;1,5;2\r\n2;3;4,25\r\n",
    "spaces": b'1 2 "a b"\n3\t4 c\n5 6 d\n',
    "tsplib": b"DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nFIXED_EDGES_SECTION\n1 2\n-1\n"
    b"NODE_COORD_SECTION\n1 0 0.5\n2 3 4\nEOF\n",
    "geojson": b'{"type":"FeatureCollection","features":[{"type":"Feature","id":1,'
    b'"properties":{"name":"a"},"geometry":{"type":"Point","coordinates":[1,2.5]}}]}',
    "npy": _npy.getvalue(),
    "gzip": gzip.compress(b"x,y\n1,2\n", mtime=0),
}
PIECES = [bytes([byte]) for byte in b'\n\n\r\t ,,;"""#.-+e019x[]{}:\0\xff']
PIECES += [b"nan", b"null", b"1e999", b"9" * 25, b"\xc2\xa0", b"\n\n", b"\n,,\n", b'""']


def damaged(content, generator):
    data = bytearray(content)
    for _ in range(generator.randint(1, 3)):
        at = generator.randrange(len(data) + 1)
        data[at : at + generator.choice([0, 0, 1, 4])] = generator.choice([b"", *PIECES])
    return bytes(data)


def outcome(content):
    try:
        points = tm.read_points(BytesIO(content))
    except ValueError as error:
        return str(error)
    assert np.isfinite(points.xy).all()
    assert points.labels is None or len(points.labels) == len(points)
    return points.xy.tolist(), points.labels


def check(content):
    quick = outcome(content)
    assert "\n" not in quick
    with mock.patch.object(np, "loadtxt", side_effect=ValueError):
        assert outcome(content) == quick, content


@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_files(kind):
    assert not isinstance(outcome(SEEDS[kind]), str)
    generator = random.Random(0)
    for _ in range(80):
        check(damaged(SEEDS[kind], generator))
