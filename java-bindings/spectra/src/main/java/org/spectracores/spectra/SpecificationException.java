package org.spectracores.spectra;

import java.util.List;
import java.util.stream.Collectors;

/** Spectra rejects the specification, or it is beyond GR(1). The message has a line a problem. */
public final class SpecificationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  SpecificationException(List<Problem> problems, Throwable cause) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")), cause);
    this.problems = List.copyOf(problems);
  }

  /** {@return what is wrong, and where} */
  public List<Problem> problems() {
    return problems == null ? List.of() : problems;
  }
}
