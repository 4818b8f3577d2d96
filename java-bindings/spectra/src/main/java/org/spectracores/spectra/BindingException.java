package org.spectracores.spectra;

/** Spectra is absent, or lacks the class, method or field that the message names. */
public final class BindingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BindingException(String message, Throwable cause) {
    super(message, cause);
  }
}
