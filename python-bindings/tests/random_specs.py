"""Small random GRSpecs, over every combination of TuLiP's options."""

import itertools
import random

from tulip.spec import GRSpec

GAMES = [
    {"moore": moore, "plus_one": plus_one, "qinit": qinit}
    for qinit, moore, plus_one in itertools.product(
        (r"\A \A", r"\A \E", r"\E \A", r"\E \E"), (True, False), (True, False)
    )
]

_DOMAINS = [
    *["boolean"] * 4,
    *[(0, 3), (0, 2), (1, 2), (-1, 1), (-3, -2)],
    *[["red", "green"], ["red", "green", "blue"], ["blue", "red", "off", "green"]],
]


class _Writer:
    def __init__(self, dice: random.Random, domains: dict[str, object]) -> None:
        self._dice = dice
        self._domains = domains

    def formula(self, terms: list[str], depth: int) -> str:
        if depth == 0:
            return self._atom(terms)
        left, right = (self.formula(terms, self._dice.randrange(depth)) for _ in "lr")
        return f"({left} {self._dice.choice(['&&', '||', '|', '->', '->', '<->'])} {right})"

    def _atom(self, terms: list[str]) -> str:
        dice = self._dice
        term = dice.choice(terms)
        domain = self._domain(term)
        if domain == "boolean":
            return dice.choice([term, f"!{term}"])
        other = dice.choice([it for it in terms if self._domain(it) != "boolean"])
        operator = dice.choice(["=", "!=", "!=", "<", "<=", ">", ">="])
        if dice.random() < 0.25:
            return f"({term} {operator} {other})"
        if isinstance(domain, list):
            return f'({term} {operator} "{dice.choice(domain)}")'
        number = dice.randint(*domain)
        right = dice.choice([number, number, f"{other} + 1", f"{number} - {other}"])
        left = dice.choice([term, term, term, f"{term} * 2", f"{term} / 2"])
        return f"({left} {operator} {right})"

    def _domain(self, term: str) -> object:
        return self._domains[term.removeprefix("X ").removesuffix("'")]


def random_spec(seed: int) -> GRSpec:
    dice, game = random.Random(seed), GAMES[seed % len(GAMES)]
    inputs = {name: dice.choice(_DOMAINS) for name in "ab"[: dice.randint(1, 2)]}
    outputs = {name: dice.choice(_DOMAINS) for name in "uvw"[: dice.randint(2, 3)]}
    writer = _Writer(dice, inputs | outputs)
    now = [*inputs, *outputs]
    next_inputs = [f"X {name}" for name in inputs]
    next_outputs = [f"{name}'" for name in outputs]

    def some(most: int, terms: list[str]) -> list[str]:
        count = dice.randint(0, most)
        return [writer.formula(terms, dice.randint(0, 2)) for _ in range(count)]

    def rules(most: int, conditions: list[str], demands: list[str]) -> list[str]:
        return [
            f"{writer.formula(conditions, dice.randint(0, 1))} -> {demand}"
            for demand in some(most, demands)
        ]

    answer = f"{writer.formula(next_inputs, 0)} <-> {writer.formula(next_outputs, 0)}"
    qinit = game["qinit"]
    seen_first = list(inputs) if qinit == r"\A \E" else now
    seen_next = next_outputs if game["moore"] and dice.random() < 0.3 else []
    return GRSpec(
        env_vars=inputs,
        sys_vars=outputs,
        env_init=[] if qinit == r"\E \E" else some(2, seen_first),
        sys_init=[] if qinit == r"\A \A" else some(2, [*outputs, *now]),
        env_safety=rules(2, now + seen_next, next_inputs),
        sys_safety=rules(3, now + next_inputs, 3 * next_outputs + next_inputs)
        + ([answer] if dice.random() < 0.3 else []),
        env_prog=some(2, [*inputs, *now]),
        sys_prog=some(2, [*outputs, *now]),
        **game,
    )
