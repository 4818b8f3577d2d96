package org.spectracores;

/** Stops analyses from any thread. One token may serve many analyses. */
public final class CancellationToken {
  private volatile boolean cancelled;

  /** Makes a token that is not cancelled. */
  public CancellationToken() {}

  /** Ends every analysis that has this token, now or later, with what it has found. */
  public void cancel() {
    cancelled = true;
  }

  /** {@return whether the token was cancelled} */
  public boolean isCancelled() {
    return cancelled;
  }
}
