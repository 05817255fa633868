"""Solve ten thousand small instances on a local Dask cluster. Needs dask[distributed]."""

import numpy as np
from dask.distributed import Client, LocalCluster

import tourmatch as tm


def solve(batch):
    # One thread a call: the cluster already fills the cores.
    return [tm.tour(points, threads=1) for points in batch]


if __name__ == "__main__":
    instances = np.random.default_rng(0).random((10_000, 10, 2))
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        # A task costs more than a small tour does, so each takes a batch.
        batches = client.gather(client.map(solve, np.array_split(instances, 20)))
    tours = [tour for batch in batches for tour in batch]
    print(f"{len(tours)} tours, mean length {np.mean([tour.length for tour in tours]):.4f}")
