package org.spectracores;

/** Whether a whole module is realizable. */
public enum Verdict {
  /** The system can keep every guarantee. */
  REALIZABLE,
  /** The environment can force a violation. */
  UNREALIZABLE,
  /** A limit came first. */
  UNKNOWN
}
