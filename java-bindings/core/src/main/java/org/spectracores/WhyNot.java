package org.spectracores;

/**
 * Why a set is not a core. Compare with {@code equals}.
 *
 * @param name its name in JSON
 */
public record WhyNot(String name) {
  /** It is realizable. */
  public static final WhyNot REALIZABLE = new WhyNot("realizable");

  /** It is unrealizable without {@link Report#unneeded}. */
  public static final WhyNot NOT_MINIMAL = new WhyNot("not-minimal");
}
