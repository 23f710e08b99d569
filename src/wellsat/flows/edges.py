"""The edges of a run's graph, worked out from what each task reads and gives."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from wellsat.engine.jobs import Product

Task = TypeVar("Task")


class Edges(Generic[Task]):
    """Leaves out an edge that a longer path implies: the UI slows with the square of their number."""

    def __init__(self) -> None:
        self._givers: dict[Product, Task] = {}
        self._ancestors: dict[Task, set[Task]] = {}  # in the order of the tasks

    def parents(self, reads: Iterable[Product]) -> list[Task]:
        return self._nearest({self._givers[product] for product in reads if product in self._givers})

    def ends(self) -> list[Task]:
        """The parents of a task that reads everything so far."""
        return self._nearest(set(self._ancestors))

    def add(self, task: Task, parents: Iterable[Task], gives: Iterable[Product]) -> None:
        self._ancestors[task] = {each for parent in parents for each in (parent, *self._ancestors[parent])}
        self._givers |= dict.fromkeys(gives, task)

    def _nearest(self, tasks: set[Task]) -> list[Task]:
        nearest = tasks.difference(*(self._ancestors[task] for task in tasks))
        return [task for task in self._ancestors if task in nearest]
