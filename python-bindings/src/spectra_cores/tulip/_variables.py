"""A GRSpec's variables, with the values that omega gives them.

omega takes a domain only as a hint for a number of bits, and lets a variable have every
value that these bits can hold.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from .._builder import Domain
from .._results import Value
from ._formulas import UnsupportedGameError


@dataclass(frozen=True)
class Variable:
    name: str
    is_input: bool
    declared: range | None = None
    """The integers, or the indexes of `names`. None for a Boolean."""
    names: tuple[str, ...] = ()

    @classmethod
    def declare(cls, name: str, is_input: bool, domain: object) -> "Variable":
        match domain:
            case "boolean" | "bool":
                return cls(name, is_input)
            case tuple((int(low), int(high))) if low <= high:
                return cls(name, is_input, range(low, high + 1))
            case list([_, *_]):
                # Other lists are ranges of indexes, since no formula can name an item.
                are_names = all(
                    isinstance(it, str) and not it.isdigit() for it in domain
                )
                are_names = are_names and len(set(domain)) == len(domain)
                names = tuple(domain) if are_names else ()
                return cls(name, is_input, range(len(domain)), names)
        raise UnsupportedGameError(
            f"the domain of {name!r} is {domain!r}; "
            "expected 'boolean', a tuple (low, high) or a list of strings"
        )

    @property
    def codes(self) -> range | None:
        """What the bits can hold."""
        if self.declared is None:
            return None
        low, high = self.declared[0], self.declared[-1]
        size = 2 ** max(abs(low), abs(high), 1).bit_length()
        return range(-size if low < 0 else 0, size if high >= 0 else 0)

    @property
    def enum_values(self) -> Sequence[str]:
        """The module's name for each code of an enum: a numeral where it has none."""
        assert self.codes is not None
        return [*self.names, *map(str, self.codes[len(self.names) :])]

    @property
    def domain(self) -> Domain:
        return self.enum_values if self.names else self.codes or bool

    def from_module(self, value: Value) -> Value:
        is_unnamed = self.names and value not in self.names
        return int(value) if is_unnamed else value

    def to_module(self, value: Value) -> Value | None:
        """None if it is no value of this variable."""
        if self.codes is None:
            return value if isinstance(value, bool) else None
        if self.names:
            return str(value) if str(value) in self.enum_values else None
        return value if type(value) is int and value in self.codes else None
