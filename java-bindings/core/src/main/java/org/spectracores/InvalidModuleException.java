package org.spectracores;

import java.util.OptionalLong;

/** A module was refused. The message names the place and the cause. */
public final class InvalidModuleException extends SpectraCoresException {
  private static final long serialVersionUID = 1L;

  /** The class of the fault. */
  private final String kind;

  /** The element at fault, or null. */
  private final Long element;

  InvalidModuleException(String message, String kind, Long element) {
    super(message);
    this.kind = kind;
    this.element = element;
  }

  /** {@return the class of the fault, such as {@code Syntax}, {@code Name} or {@code Encoding}} */
  public String kind() {
    return kind;
  }

  /** {@return the ID of the element at fault, if the fault lies in one} */
  public OptionalLong element() {
    return element == null ? OptionalLong.empty() : OptionalLong.of(element);
  }
}
