"""Cores, plays and cures for a TuLiP `GRSpec`, in its own formulas.

The game is that of TuLiP's solver `omega`, as docs/tulip.md describes it.
"""

from ._formulas import Formula, FormulaError, UnsupportedGameError
from ._specification import Specification

__all__ = ["Formula", "FormulaError", "Specification", "UnsupportedGameError"]
