"""How work is cut into tasks and tied together, with no server."""

from types import SimpleNamespace

import pytest

from wellsat.engine.workers import handovers
from wellsat.flows.edges import Edges
from wellsat.tasks.graph import STEPS


def test_the_flow_names_every_step_in_order():
    from wellsat.flows.field import interpret  # imports Prefect, so only once the tests' own home is set

    called = []
    interpret(SimpleNamespace(ingest=lambda: called.append("ingest"), step=called.append))
    assert called == ["ingest", *STEPS]


def test_an_edge_that_a_longer_path_implies_is_left_out():
    edges = Edges()
    for well in "AB":
        edges.add(f"qc {well}", [], [("qc", well)])
        edges.add(f"porosity {well}", [f"qc {well}"], [("porosity", well)])
    edges.add("training", edges.parents([("qc", "A"), ("porosity", "A")]), [("training", "")])

    def parents_of_swir(well):
        return edges.parents([("qc", well), ("porosity", well), ("training", ""), ("off", "")])

    assert parents_of_swir("A") == ["training"]
    assert parents_of_swir("B") == edges.ends() == ["porosity B", "training"]


@pytest.mark.parametrize(("count", "most"), [(0, 5), (3, 5), (31, 12), (2000, 12)])
def test_batches_hold_every_well_once_and_are_even(count, most):
    from wellsat.flows.runner import split

    batches = split(range(count), most)
    assert [well for batch in batches for well in batch] == list(range(count))
    assert len(batches) == min(count, most)
    assert all(count // most <= len(batch) <= count // most + 1 for batch in batches)


@pytest.mark.parametrize("count", [0, 1, 50, 200])
def test_handovers_hold_every_well_once_and_shrink_to_one(count):
    parts = list(handovers(range(count), shares=2))
    assert [well for part in parts for well in part] == list(range(count))
    sizes = [len(part) for part in parts]
    assert sizes == sorted(sizes, reverse=True) and sizes[-1:] == [1][:count]


def test_every_unfinished_task_run_is_closed_though_a_reply_holds_200():
    from wellsat.flows.run_states import close_task_runs

    unfinished = [SimpleNamespace(id=number) for number in range(450)]
    client = SimpleNamespace(
        read_task_runs=lambda offset=0, **query: unfinished[offset : offset + 200],
        set_task_run_state=lambda id, state, force: unfinished.remove(SimpleNamespace(id=id)),
    )
    close_task_runs(client, ["0" * 32], {})
    assert unfinished == []
