"""The exceptions. A limit or a cancellation is none: it gives an incomplete report."""

from ._elements import Diagnostic, Location


class SpectraCoresError(Exception):
    """The library refused a call."""


class SourceError(SpectraCoresError):
    """Spectra text has errors. `diagnostics` are in the order of the source."""

    def __init__(self, diagnostics: tuple[Diagnostic, ...]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics

    @property
    def location(self) -> Location:
        """That of the first error."""
        return self.diagnostics[0].location

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class ModuleError(SpectraCoresError):
    """A lowered module is invalid. `element` is the ID at fault, if there is one.

    `reason` is the message without the place in the module.
    """

    def __init__(
        self, message: str, element: int | None = None, reason: str = ""
    ) -> None:
        super().__init__(message)
        self.element = element
        self.reason = reason or message


class RequestError(SpectraCoresError):
    """An option is unknown, out of range, or does not fit the analysis or the module."""
