package org.spectracores.eclipse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Lowers a file in a job of its own, the only one of ours that holds Spectra's BDD rule. Spectra
 * cannot be interrupted, so a caller that cancels stops waiting, and this job frees its own result.
 */
final class Lowering<T> extends Job {
  private static final long POLL_MILLISECONDS = 50;

  private final Supplier<T> work;
  private final Consumer<T> free;
  private final CompletableFuture<T> result = new CompletableFuture<>();

  Lowering(ISchedulingRule rule, Supplier<T> work, Consumer<T> free) {
    super("Lowering a Spectra specification");
    this.work = work;
    this.free = free;
    setRule(rule);
    setSystem(true);
  }

  /** Runs the job and waits for it. Throws what it threw, or OperationCanceledException. */
  T await(BooleanSupplier cancelled) {
    schedule();
    while (true) {
      try {
        return result.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException pending) {
        if (cancelled.getAsBoolean()) {
          throw abandon();
        }
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw abandon();
      } catch (ExecutionException failed) {
        throw failed.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(failed.getCause());
      }
    }
  }

  private OperationCanceledException abandon() {
    cancel();
    result.thenAccept(free);
    return new OperationCanceledException();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      result.complete(work.get());
    } catch (RuntimeException | Error failure) {
      result.completeExceptionally(failure);
    }
    return Status.OK_STATUS;
  }
}
