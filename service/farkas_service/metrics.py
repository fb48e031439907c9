"""Prometheus metrics. Jobs are counted in the store, in the scripts that move them, so a restart loses no count."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import get_args

from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector

from farkas.model.status import Status
from farkas_worker.store.jobs import Census
from farkas_worker.store.layout import BUCKETS_MS
from farkas_worker.store.records import FailureCode

ENDINGS = ("succeeded", "failed", "cancelled")


@dataclass
class _Reading(Collector):
    """A collector of metrics that have been read already."""

    metrics: list[Metric]

    def collect(self) -> Iterable[Metric]:
        return self.metrics


def exposition(census: Census | None, responses: Mapping[int, int]) -> bytes:
    """Without a census the store is away, and only this process's own figures are given."""
    sent = {str(status): count for status, count in sorted(responses.items())}
    metrics: list[Metric] = [
        GaugeMetricFamily("farkas_store_up", "Whether the store answers.", census is not None),
        _labelled("farkas_http_responses", "Responses of this API process.", "status", sent),
    ]
    return generate_latest(_Reading([*metrics, *(_of_store(census) if census else ())]))


def _of_store(census: Census) -> Iterator[Metric]:
    counts = census.counters

    def by(prefix: str, values: Iterable[str]) -> dict[str, int]:
        return {str(value): counts.get(f"{prefix}:{value}", 0) for value in values}

    yield GaugeMetricFamily("farkas_queue_depth", "Jobs that wait for a worker.", census.queued)
    yield GaugeMetricFamily("farkas_jobs_running", "Jobs that a worker holds.", census.running)
    yield GaugeMetricFamily("farkas_workers", "Live workers.", census.workers)
    yield GaugeMetricFamily("farkas_store_used_bytes", "The store's memory.", census.used_bytes)
    yield CounterMetricFamily("farkas_jobs_submitted", "Jobs accepted.", counts.get("submitted", 0))
    yield CounterMetricFamily(
        "farkas_jobs_requeued", "Running jobs that went back to the queue.", counts.get("requeued", 0)
    )
    yield _labelled("farkas_jobs_ended", "Jobs by how they ended.", "state", by("ended", ENDINGS))
    yield _labelled("farkas_results", "Results by their status.", "status", by("status", Status))
    yield _labelled("farkas_job_failures", "Failed jobs by their cause.", "code", by("error", get_args(FailureCode)))
    yield _histogram("wait", "From a job's acceptance to its first start.", counts)
    yield _histogram("solve", "From the start of a job's last attempt to its end.", counts)


def _labelled(name: str, meaning: str, label: str, counts: Mapping[str, int]) -> Metric:
    family = CounterMetricFamily(name, meaning, labels=[label])
    for value, count in counts.items():
        family.add_metric([value], count)
    return family


def _histogram(name: str, meaning: str, counts: Mapping[str, int]) -> Metric:
    totals = accumulate(counts.get(f"{name}:{end}", 0) for end in (*BUCKETS_MS, "inf"))
    buckets = list(zip([*(str(end / 1000) for end in BUCKETS_MS), "+Inf"], totals, strict=True))
    seconds = counts.get(f"{name}:sum", 0) / 1000
    return HistogramMetricFamily(f"farkas_job_{name}_seconds", meaning, buckets=buckets, sum_value=seconds)
