package org.spectracores;

/** The base of this library's exceptions. Thrown as it is, it tells of an internal fault. */
public class SpectraCoresException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SpectraCoresException(String message) {
    super(message);
  }
}
