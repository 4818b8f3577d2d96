package org.spectracores;

/**
 * The decision diagram package.
 *
 * @param name its name in JSON
 */
public record Engine(String name) {
  /** The default: the library's own node table. */
  public static final Engine COMPACT = new Engine("compact");

  /** CUDD, if the native library was built with it. */
  public static final Engine CUDD = new Engine("cudd");
}
