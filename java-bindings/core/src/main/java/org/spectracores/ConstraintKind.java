package org.spectracores;

/** When a constraint must hold. */
public enum ConstraintKind {
  /** In the first state. */
  INITIAL,
  /** On every step. */
  SAFETY,
  /** Infinitely often. */
  JUSTICE
}
