"""Making the most of the machine: work on separate files is spread over its cores."""

import gc
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


def collect_garbage_rarely() -> None:
    """For a process of our own. Millions of cells stay alive, and scanning them only costs time."""
    gc.set_threshold(200_000, 20, 100)


@contextmanager
def spread(tasks: Sequence[Callable[[], T]], most: int) -> Iterator[Sequence[Callable[[], T]]]:
    """Starts the tasks in at most `most` processes. Calling what it gives waits for the outcome.

    loky neither forks our threads and their locks, nor imports the caller's script again.
    """
    workers = min(most, len(tasks))
    if workers > 1:
        import loky

        workers = min(workers, loky.cpu_count())
    if workers <= 1:
        yield tasks
        return
    pool = loky.ProcessPoolExecutor(workers, initializer=collect_garbage_rarely)
    futures: list[Future[T]] = []
    try:
        futures += map(pool.submit, tasks)
        yield [each.result for each in futures]
    finally:
        # A task that has begun may be writing a file, so it is left to finish.
        for each in futures:
            each.cancel()
        pool.shutdown()
