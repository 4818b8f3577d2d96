package org.spectracores;

/** Who must keep a constraint. */
public enum Player {
  /** The environment; only inside an assumption. */
  ENV,
  /** The system. */
  SYS
}
