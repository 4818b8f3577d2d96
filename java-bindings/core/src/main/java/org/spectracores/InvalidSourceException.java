package org.spectracores;

import java.util.List;
import java.util.stream.Collectors;

/** A specification has errors, or cannot be read. The message shows each with its source. */
public final class InvalidSourceException extends SpectraCoresException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> errors;

  InvalidSourceException(List<Diagnostic> errors) {
    super(errors.stream().map(Diagnostic::rendered).collect(Collectors.joining("\n\n")));
    this.errors = errors;
  }

  /** {@return the errors, in the order of the text} */
  public List<Diagnostic> errors() {
    return errors == null ? List.of() : errors;
  }
}
