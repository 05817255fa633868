"""verify_matching rejects whatever is not a proof."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

import tourmatch as tm
from support import distance, distance_matrix, shape
from tourmatch.reference import verify_matching

N = 300
XY = shape("clusters", N) * 1e5


@pytest.fixture(scope="module", params=["euclidean", "EUC_2D"])
def metric(request):
    return request.param


@pytest.fixture(scope="module")
def matching(metric):
    return tm.match(XY, metric=metric)


def with_duals(matching, changes):
    duals = matching.certificate.duals.copy()
    for node, change in changes.items():
        duals[node] += change
    return replace(matching, certificate=replace(matching.certificate, duals=duals))


def in_units(matching, length):
    return round(length / 2.0**matching.certificate.exponent)


def violates_some_pair(matching, metric):
    """By the definition, over all pairs."""
    certificate = matching.certificate
    holds = np.zeros((N, len(certificate.duals)))
    for point in range(N):
        node = point
        while node >= 0:
            holds[point, node] = 1
            node = certificate.parents[node]
    parting = (holds * np.ldexp(certificate.duals, certificate.exponent)) @ (1 - holds).T
    return (parting + parting.T > distance_matrix(XY, metric) + 1e-6).any()


def test_the_certificate_is_small_and_means_what_it_says(matching, metric):
    certificate = matching.certificate
    assert N < len(certificate.duals) < 1.5 * N
    assert not violates_some_pair(matching, metric)
    total = np.ldexp(certificate.duals, certificate.exponent).sum()
    assert total == pytest.approx(matching.length, rel=1e-9)
    assert verify_matching(XY, pickle.loads(pickle.dumps(matching)), metric)


def test_a_swapped_pair_is_rejected(matching, metric):
    pairs = matching.pairs.copy()
    pairs[[0, 1], 1] = pairs[[1, 0], 1]
    with pytest.raises(ValueError, match="the pairs have length"):
        verify_matching(XY, replace(matching, pairs=pairs), metric)
    length = distance(*XY[pairs.T], metric).sum()
    with pytest.raises(ValueError, match="the duals prove only"):
        verify_matching(XY, replace(matching, pairs=pairs, length=length), metric)


@pytest.mark.parametrize("node", [0, N - 1, N, -1])
def test_a_tampered_dual_is_rejected(matching, metric, node):
    with pytest.raises(ValueError, match="violate the duals"):
        verify_matching(XY, with_duals(matching, {node: in_units(matching, 0.25)}), metric)
    with pytest.raises(ValueError, match=r"the duals prove only|negative dual"):
        verify_matching(XY, with_duals(matching, {node: -in_units(matching, 0.25)}), metric)


def test_duals_moved_within_a_pair_are_judged_as_all_pairs_would_judge_them(matching, metric):
    verdicts = set()
    for step, (u, v) in zip(np.geomspace(0.25, 3e4, 40), matching.pairs, strict=False):
        moved = with_duals(matching, {u: in_units(matching, step), v: -in_units(matching, step)})
        verdicts.add(violated := violates_some_pair(moved, metric))
        if violated:
            with pytest.raises(ValueError, match="violate the duals"):
                verify_matching(XY, moved, metric)
        else:
            assert verify_matching(XY, moved, metric)
    assert True in verdicts


def test_a_violation_between_distant_clusters_is_found(matching, metric):
    certificate = matching.certificate
    line = np.array([(0, 0), (1, 0), (2, 0), (100, 0), (101, 0), (102, 0)])
    duals = np.array([0, 0, 0, 0, 0, 0, 50, 50])
    parents = np.array([6, 6, 6, 7, 7, 7, -1, -1])
    forged = replace(certificate, duals=duals, parents=parents, exponent=0)
    with pytest.raises(ValueError, match="violate the duals"):
        verify_matching(line, replace(tm.match(line), certificate=forged), metric)


@pytest.mark.parametrize(
    ("duals", "parents", "message"),
    [
        ([0, 0, 0, 0, 4], [4, 4, -1, -1, -1], "even number"),
        ([0, 0, 0, 0, 4], [-1, -1, -1, -1, -1], "even number"),
        ([0, 0, 0, 0, -1], [4, 4, 4, -1, -1], "negative"),
        ([0, 0, 0, 0, 1], [4, 4, 4, -1, 4], "parent must be"),
        ([0, 0, 0, 0], [1, -1, -1, -1], "parent must be"),
        ([0, 0, 0], [-1, -1, -1], "for each point"),
        ([1.0, 1.0, 1.0, 1.0], [-1, -1, -1, -1], "integers"),
        ([2**62, -(2**62), 0, 0], [-1, -1, -1, -1], "too large"),
    ],
)
def test_a_malformed_certificate_is_rejected(duals, parents, message):
    xy = [(0, 0), (2, 0), (3, 0), (5, 0)]
    forged = tm.Certificate(np.array(duals), np.array(parents), 0, 1)
    with pytest.raises(ValueError, match=message):
        verify_matching(xy, replace(tm.match(xy), certificate=forged))


def test_a_point_used_twice_is_rejected(matching, metric):
    pairs = matching.pairs.copy()
    pairs[0] = pairs[1]
    with pytest.raises(ValueError, match="each point once"):
        verify_matching(XY, replace(matching, pairs=pairs), metric)


def test_leaving_out_the_wrong_point_is_rejected():
    xy = [(0, 0), (1, 0), (10, 0)]
    wrong = replace(tm.match(xy, odd="skip"), pairs=np.array([(1, 2)]), unmatched=0, length=9.0)
    with pytest.raises(ValueError, match="the duals prove only"):
        verify_matching(xy, wrong)


def test_a_heuristic_has_no_certificate():
    with pytest.raises(ValueError, match="no certificate"):
        verify_matching(XY, tm.match(XY, "greedy"))


@pytest.mark.parametrize("n", [0, 1, 2])
def test_the_smallest_sets_have_certificates(n):
    assert verify_matching(XY[:n], tm.match(XY[:n], odd="skip"))
