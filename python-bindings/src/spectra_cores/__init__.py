"""Unrealizable cores of GR(1) specifications: which lines conflict, why, and the cure.

>>> import spectra_cores
>>> module = spectra_cores.parse("spec A env boolean a; gar GF a;")
>>> print(module.core().cores[0])
line 1  gar GF a;

QuickCore and Punch are by Shahar Maoz and Rafi Shalom.
"""

import logging

from ._analyses import Analyses, Options
from ._builder import Builder, quote_value, quote_variable
from ._edits import Edit, Fix, Position, Span
from ._elements import Assumption, Constraint, Diagnostic, Element, Location
from ._errors import ModuleError, RequestError, SourceError, SpectraCoresError
from ._module import Module, parse, read
from ._native import ANALYSES, VERSION
from ._results import (
    Abandoned,
    Claim,
    Core,
    Decisive,
    Failure,
    Finding,
    Fold,
    Notice,
    Part,
    Play,
    Report,
    Selection,
    Statistics,
    Step,
    Value,
)
from ._search import Search
from ._session import Session

__version__ = VERSION

__all__ = [
    "ANALYSES",
    "Abandoned",
    "Analyses",
    "Assumption",
    "Builder",
    "Claim",
    "Constraint",
    "Core",
    "Decisive",
    "Diagnostic",
    "Edit",
    "Element",
    "Failure",
    "Finding",
    "Fix",
    "Fold",
    "Location",
    "Module",
    "ModuleError",
    "Notice",
    "Options",
    "Part",
    "Play",
    "Position",
    "Report",
    "RequestError",
    "Search",
    "Selection",
    "Session",
    "SourceError",
    "Span",
    "SpectraCoresError",
    "Statistics",
    "Step",
    "Value",
    "parse",
    "quote_value",
    "quote_variable",
    "read",
]

logging.getLogger(__name__).addHandler(logging.NullHandler())
