package org.spectracores;

/**
 * What to find out. Any analysis of the native library can be named, with or without a constant.
 *
 * @param name its name in JSON
 */
public record Analysis(String name) {
  /** Whether the module is realizable. */
  public static final Analysis CHECK = new Analysis("check");

  /** One unrealizable core. */
  public static final Analysis CORE = new Analysis("core");

  /** Every core, and their intersection. */
  public static final Analysis ALL = new Analysis("all");

  /** The guarantees that are in every core, without enumerating the cores. */
  public static final Analysis INTERSECTION = new Analysis("intersection");
}
