"""Time limits, Ctrl-C and the progress callback."""

import os
import signal
import threading
from pathlib import Path

import pytest

import wvc


@pytest.mark.parametrize("seconds", [0, 0.05])
def test_time_limit_gives_certified_bounds(hard_edges, seconds):
    result = wvc.min_weight_vertex_cover(hard_edges, certify="c", time_limit=seconds)
    assert not result.optimal
    assert all(u in result.cover or v in result.cover for u, v in hard_edges.tolist())
    assert result.lower_bound < result.weight == len(result.cover)
    verdict = wvc.check(hard_edges, "c")
    assert (verdict.optimal, verdict.lower_bound, verdict.upper_bound) == (False, result.lower_bound, result.weight)


def test_ctrl_c_from_another_thread_interrupts_and_keeps_an_earlier_certificate(hard_edges):
    Path("c").write_text("earlier")
    # The timer can fire only if the solve has released the GIL.
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            wvc.min_weight_vertex_cover(hard_edges, certify="c")
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert os.listdir() == ["c"]
    assert Path("c").read_text() == "earlier"


def test_progress_runs_in_the_calling_thread_and_can_stop_the_search(hard_edges):
    calls = []

    def stop(progress):
        calls.append((threading.current_thread(), progress))
        raise StopIteration

    weights = [0.5] * 2000
    result = wvc.min_weight_vertex_cover(hard_edges, weights, progress=stop, certify="c", time_limit=300)
    [(thread, progress)] = calls
    assert thread is threading.current_thread()
    assert 0 <= progress.bound <= result.weight <= progress.weight <= sum(weights)
    assert 0 < progress.seconds <= result.stats.seconds
    assert not result.optimal
    assert wvc.check(hard_edges, "c", weights).lower_bound == result.lower_bound


def test_an_error_in_the_callback_reaches_the_caller(hard_edges):
    with pytest.raises(ZeroDivisionError):
        wvc.max_weight_independent_set(hard_edges, progress=lambda progress: 1 / 0, certify="c", time_limit=300)
    assert os.listdir() == []
