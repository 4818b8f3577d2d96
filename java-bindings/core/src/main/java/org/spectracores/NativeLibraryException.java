package org.spectracores;

/** The native library is missing for this platform or cannot be loaded. */
public final class NativeLibraryException extends SpectraCoresException {
  private static final long serialVersionUID = 1L;

  NativeLibraryException(String message, Throwable cause) {
    super(message);
    initCause(cause);
  }
}
