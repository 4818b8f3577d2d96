"""Plays and moves between the module's variables and steps, and the GRSpec's."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from .._errors import RequestError
from .._native import Json
from .._results import Decisive, Play, Step, Value
from ._formulas import Formula
from ._game import RESIGNED, Game, announcement, first_copy


def moves_to_module(game: Game, moves: Iterable[Mapping[str, Value]]) -> list[Json]:
    steps: list[Json] = [{} for _ in range(game.prologue)]
    for number, move in enumerate(moves):
        steps.append({})
        for name, given in move.items():
            fault = f"step {number} of the moves:"
            variable = game.variables.get(name)
            if variable is None:
                raise RequestError(f"{fault} {name!r} is not declared")
            is_announced = game.is_announced(variable, number)
            is_copied = number == 0 and game.is_copied(variable)
            if is_copied or (variable.is_input and not is_announced):
                raise RequestError(f"{fault} the environment chooses {name}")
            value = variable.to_module(given)
            if value is None:
                raise RequestError(f"{fault} {given!r} is no value of {name}")
            if is_announced:
                steps[-2][announcement(variable)] = value
            else:
                steps[-1][name] = value
    return steps


def from_module(game: Game, play: Play[Formula]) -> Play[Formula]:
    shown = _declared(game, play.shown)
    start = play.loop_start
    own = replace(
        play,
        steps=tuple(_steps(game, play.steps)),
        shown=shown,
        labels=shown,
        loop_start=None if start is None else start - game.prologue,
        decisive=_decisive(game, play.decisive),
        abandoned=tuple(
            replace(it, step=max(it.step - game.prologue, 0)) for it in play.abandoned
        ),
        # They are in the words of the lowered game.
        notes=(),
        folds=tuple(
            replace(it, first=it.first - game.prologue, last=it.last - game.prologue)
            for it in play.folds
            if set(shown) == set(play.shown)
        ),
    )
    sentences = [play.sentence]
    if play.stuck is not None and any(
        game.is_announced(it, len(own.steps) - 1) for it in game.variables.values()
    ):
        sentences.append("The system must choose before it sees the inputs.")
    if play.steps[-1].get(RESIGNED):
        sentences.append(
            "With plus_one=True, breaking an assumption there is no excuse."
        )
    return replace(own, sentence=" ".join([*sentences, *_strays(game, own)]))


def _declared(game: Game, names: tuple[str, ...]) -> tuple[str, ...]:
    """The GRSpec's variables behind those of the module."""
    return tuple(
        name
        for name, it in game.variables.items()
        if {name, announcement(it), first_copy(it)} & set(names)
    )


def _decisive(game: Game, won: Decisive | None) -> Decisive | None:
    if won is None or not (inputs := _declared(game, won.inputs)):
        return None
    return Decisive(max(won.step - game.prologue, 0), inputs)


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
