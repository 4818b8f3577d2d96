"""Plays and moves between the module's variables and steps, and the GRSpec's."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from .._errors import RequestError
from .._native import Json
from .._results import Play, Step, Value
from ._formulas import Formula
from ._game import RESIGNED, Game, announcement, first_copy

# Beyond this many, formulas are counted instead of named.
_MOST_NAMED = 6


def moves_to_module(game: Game, moves: Iterable[Mapping[str, Value]]) -> list[Json]:
    steps: list[Json] = [{} for _ in range(game.prologue)]
    for number, move in enumerate(moves):
        steps.append({})
        for name, given in move.items():
            variable = game.variables.get(name)
            if variable is None:
                raise RequestError(
                    f"step {number} of the moves: {name!r} is not declared"
                )
            is_announced = game.is_announced(variable, number)
            is_copied = number == 0 and game.is_copied(variable)
            if is_copied or (variable.is_input and not is_announced):
                raise RequestError(
                    f"step {number} of the moves: the environment chooses {name}"
                )
            value = variable.to_module(given)
            if value is None:
                raise RequestError(
                    f"step {number} of the moves: {given!r} is no value of {name}"
                )
            if is_announced:
                steps[-2][announcement(variable)] = value
            else:
                steps[-1][name] = value
    return steps


def from_module(
    game: Game, play: Play[Formula], core: tuple[Formula, ...]
) -> Play[Formula]:
    shown = tuple(
        name
        for name, it in game.variables.items()
        if {name, announcement(it), first_copy(it)} & set(play.shown)
    )
    start = play.loop_start
    own = replace(
        play,
        steps=tuple(_steps(game, play.steps)),
        shown=shown,
        labels=shown,
        loop_start=None if start is None else start - game.prologue,
    )
    sentences = [_ending(game, own, core), *_strays(game, own)]
    if play.steps[-1].get(RESIGNED):
        sentences.insert(
            1, "With plus_one=True, breaking an assumption there is no excuse."
        )
    return replace(own, sentence=" ".join(sentences))


def _steps(game: Game, steps: tuple[Step, ...]) -> Iterator[Step]:
    for number, step in enumerate(steps[game.prologue :]):
        values = {}
        for name, variable in game.variables.items():
            value = step.get(name)
            # A last step has no outputs, but they may have been announced.
            if value is None and game.is_announced(variable, number):
                value = steps[game.prologue + number - 1][announcement(variable)]
            if value is not None:
                values[name] = variable.from_module(value)
        yield Step(values)


def _ending(game: Game, play: Play[Formula], core: tuple[Formula, ...]) -> str:
    last = len(play.steps) - 1
    if play.starved is not None:
        others = [it for it in core if it != play.starved]
        cause = "Whatever the system does"
        cause = f"While the system keeps {_names(others)}" if others else cause
        start = play.loop_start
        steps = f"step {last}" if start == last else f"steps {start} to {last}"
        return (
            f"{cause}, the environment can repeat {steps} forever, "
            f"so {play.starved.place} never holds again."
        )
    if play.forbidden is not None:
        return f"In step {last}, that move is forbidden by {_names(play.forbidden)}."
    stuck = _names(play.stuck or ())
    if any(game.is_announced(it, last) for it in game.variables.values()):
        move = f"The move into step {last}" if last else "Step 0"
        return (
            f"{move} breaks {stuck}. The system must choose before it sees the inputs."
        )
    return f"With the inputs of step {last}, no output meets {stuck}."


def _strays(game: Game, play: Play[Formula]) -> Iterator[str]:
    """A sentence for each variable that leaves its declared domain."""
    for name in play.shown:
        declared = game.variables[name].declared
        values = (step.get(name) for step in play.steps if declared is not None)
        strays = [
            it for it in values if isinstance(it, int) and it not in (declared or ())
        ]
        if strays:
            yield f"omega lets {name} be {strays[0]}, outside its declared domain."


def _names(formulas: Iterable[Formula]) -> str:
    names = [it.place for it in formulas]
    if len(names) > _MOST_NAMED + 1:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
