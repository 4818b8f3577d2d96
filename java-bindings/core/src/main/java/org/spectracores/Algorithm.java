package org.spectracores;

/**
 * How to search. Any algorithm of the native library can be named, with or without a constant.
 *
 * @param name its name in JSON
 */
public record Algorithm(String name) {
  /** For one core, the default: justices first, then safeties, then initial guarantees. */
  public static final Algorithm QUICKCORE = new Algorithm("quickcore");

  /** For one core: delta debugging. */
  public static final Algorithm DDMIN = new Algorithm("ddmin");

  /** For one core: divide and conquer. */
  public static final Algorithm QUICKXPLAIN = new Algorithm("quickxplain");

  /** For one core: drops one guarantee at a time. */
  public static final Algorithm LINEAR = new Algorithm("linear");

  /** For all cores, the default: finds cores and repairs as hitting sets of each other. */
  public static final Algorithm DUALITY = new Algorithm("duality");

  /** For all cores: Punch over QuickCore. */
  public static final Algorithm PUNCH = new Algorithm("punch");

  /** For all cores: Punch over delta debugging. */
  public static final Algorithm PUNCH_DDMIN = new Algorithm("punch-ddmin");

  /** For all cores: the naive search through every unrealizable subset. */
  public static final Algorithm TOP_DOWN = new Algorithm("top-down");
}
