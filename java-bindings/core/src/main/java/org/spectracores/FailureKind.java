package org.spectracores;

/**
 * In what way a core fails. Compare with {@code equals}.
 *
 * @param name its name in JSON
 */
public record FailureKind(String name) {
  /** Some initial input has no initial output. */
  public static final FailureKind INITIAL = new FailureKind("initial");

  /** The environment forces a safety violation. */
  public static final FailureKind SAFETY = new FailureKind("safety");

  /** The environment starves a justice. */
  public static final FailureKind JUSTICE = new FailureKind("justice");

  /** A limit came first. */
  public static final FailureKind UNKNOWN = new FailureKind("unknown");
}
