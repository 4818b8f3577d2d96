package org.spectracores;

import java.util.Locale;

/** Whether a whole module is realizable. */
public enum Verdict {
  /** The system can keep every guarantee. */
  REALIZABLE,
  /** The environment can force a violation. */
  UNREALIZABLE,
  /** A limit came first. */
  UNKNOWN;

  static Verdict of(Object name) {
    return valueOf(((String) name).toUpperCase(Locale.ROOT));
  }
}
