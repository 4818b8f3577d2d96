"""Results as they come."""

from collections.abc import Generator, Iterator
from typing import Generic, TypeVar

from ._errors import SpectraCoresError

T = TypeVar("T")
R = TypeVar("R")


class Search(Iterator[T], Generic[T, R]):
    """An analysis that starts when the first result is asked for.

    It runs ahead of the loop. It stops when it is closed, left as a context manager,
    or dropped.
    """

    def __init__(self, results: Generator[T, None, R]) -> None:
        self._results = results
        self._report: R | None = None

    def __next__(self) -> T:
        try:
            return next(self._results)
        except StopIteration as end:
            if self._report is None:
                self._report = end.value
            raise StopIteration from None

    @property
    def report(self) -> R:
        """Once the results have run out: the report, which says if they were all."""
        if self._report is None:
            raise SpectraCoresError("the search has not run to its end")
        return self._report

    def finish(self) -> R:
        """Skips the remaining results, and returns the report."""
        for _ in self:
            pass
        return self.report

    def close(self) -> None:
        """Stops the analysis, and waits until it has."""
        self._results.close()

    def __enter__(self) -> "Search[T, R]":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
