package org.spectracores;

/**
 * What cut an analysis short. Compare with {@code equals}.
 *
 * @param name its name in JSON
 */
public record Stop(String name) {
  /** The time limit. */
  public static final Stop TIMEOUT = new Stop("timeout");

  /** The memory limit. */
  public static final Stop MEMORY = new Stop("memory");

  /** The limit on cores. */
  public static final Stop MAX_CORES = new Stop("max-cores");

  /** A token or an interrupt. */
  public static final Stop CANCELLED = new Stop("cancelled");

  /** The search gave up, with candidates left to try. */
  public static final Stop BUDGET = new Stop("budget");
}
