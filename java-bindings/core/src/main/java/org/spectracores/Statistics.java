package org.spectracores;

import java.time.Duration;
import java.util.Map;

/** The work of an analysis. Immutable. */
public final class Statistics {
  private final Map<String, Object> fields;

  Statistics(Map<String, Object> fields) {
    this.fields = fields;
  }

  /** {@return the realizability checks that the algorithm asked for} */
  public long checksAsked() {
    return (Long) fields.get("checks_asked");
  }

  /** {@return the checks that the memo could not answer} */
  public long checksRun() {
    return (Long) fields.get("checks_run");
  }

  /** {@return the wall-clock time} */
  public Duration elapsed() {
    return Duration.ofNanos(Math.round(((Number) fields.get("seconds")).doubleValue() * 1e9));
  }

  @Override
  public String toString() {
    return checksRun() + " of " + checksAsked() + " checks run in " + elapsed();
  }
}
