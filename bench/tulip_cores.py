"""Times one core of TuLiP specifications, beside a deletion loop over TuLiP's solver.

Usage: tulip_cores.py [SIZE...]. In a square grid of each size, a robot patrols two
corners and keeps off a door's cell while the door is shut. The door may never open.
"""

import contextlib
import io
import sys
import time

from tulip import synth, transys
from tulip.spec import GRSpec

from spectra_cores.tulip import Specification

GUARANTEES = ("sys_init", "sys_safety", "sys_prog")


def patrol(size: int) -> GRSpec:
    """A wall with the door in it halves the grid."""
    wall, door = size // 2, (size // 2, 0)
    cells = {
        (x, y): f"c{x}_{y}"
        for x in range(size)
        for y in range(size)
        if x != wall or (x, y) == door
    }
    grid = transys.FTS()
    grid.states.add_from(cells.values())
    grid.states.initial.add(cells[0, 0])
    for (x, y), cell in cells.items():
        for near in ((x, y), (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)):
            if near in cells:
                grid.transitions.add(cell, cells[near])
    corners = (cells[0, size - 1], cells[size - 1, size - 1])
    task = GRSpec(
        env_vars={"shut"},
        sys_safety=[f'shut -> X(loc != "{cells[door]}")'],
        sys_prog=[f'loc = "{corner}"' for corner in corners],
    )
    robot = synth.sys_to_spec(grid, ignore_initial=False, statevar="loc")
    robot.env_init, robot.sys_init = robot.sys_init, []
    return task | robot


def delete_one_by_one(spec: GRSpec) -> int:
    """Shrinks the specification to a core, and returns its size."""
    assert not synth.is_realizable(spec)
    for part in GUARANTEES:
        formulas = getattr(spec, part)
        for index in reversed(range(len(formulas))):
            formula = formulas.pop(index)
            if synth.is_realizable(spec):
                formulas.insert(index, formula)
    return count_guarantees(spec)


def count_guarantees(spec: GRSpec) -> int:
    return sum(len(getattr(spec, part)) for part in GUARANTEES)


def main() -> None:
    # Both sides share TuLiP's parser, whose tables take a while to build.
    Specification(GRSpec(sys_prog=["True"]))
    print("size  guarantees  our core  seconds  its core  seconds  ratio")
    for size in map(int, sys.argv[1:] or ("4", "6", "8", "12")):
        spec = patrol(size)
        guarantees, started = count_guarantees(spec), time.perf_counter()
        (core,) = Specification(spec).core().cores
        ours, started = time.perf_counter() - started, time.perf_counter()
        with contextlib.redirect_stdout(io.StringIO()):
            kept = delete_one_by_one(spec)
        loop = time.perf_counter() - started
        print(
            f"{size:4}  {guarantees:10}  {len(core):8}  {ours:7.3f}  {kept:8}  "
            f"{loop:7.2f}  {loop / ours:5.0f}"
        )


if __name__ == "__main__":
    main()
