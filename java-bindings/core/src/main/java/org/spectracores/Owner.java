package org.spectracores;

/** Who chooses the value of a variable. */
public enum Owner {
  /** The environment. */
  ENV,
  /** The system. */
  SYS,
  /** The system, for a variable that the lowering made. */
  AUX
}
