package org.spectracores;

/** A request is unknown or out of range, or does not fit its analysis or its module. */
public final class InvalidRequestException extends SpectraCoresException {
  private static final long serialVersionUID = 1L;

  InvalidRequestException(String message) {
    super(message);
  }
}
