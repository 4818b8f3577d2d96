package org.spectracores.eclipse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.osgi.framework.Bundle;
import org.spectracores.spectra.Specification;
import org.spectracores.spectra.Spectra;

/** The Spectra of this workbench. Its UI bundle sees every class that the adapter needs. */
final class SpectraHost {
  private static final String BUNDLE = "tau.smlab.syntech.ui";
  private static final String RULE = BUNDLE + ".jobs.SyntechBDDEngineExclusiveRule";

  private SpectraHost() {}

  /** Lowers a saved file, as soon as Spectra's own jobs let go of its BDD manager. */
  static Specification lower(IFile file, IProgressMonitor monitor) throws CoreException {
    Bundle bundle = Platform.getBundle(BUNDLE);
    if (bundle == null) {
      throw missing("bundle " + BUNDLE, null);
    }
    try {
      Object rule = bundle.loadClass(RULE).getConstructor().newInstance();
      String path = file.getFullPath().toString();
      Supplier<Specification> work =
          () -> Spectra.using(bundle::loadClass).lowerWorkspaceFile(path);
      return under((ISchedulingRule) rule, work, Specification::close, monitor);
    } catch (ReflectiveOperationException failure) {
      throw missing("class " + RULE, failure);
    }
  }

  /**
   * Works in a job of its own, the only one of ours that holds a rule. Spectra cannot be
   * interrupted, so a caller that cancels stops waiting, and the job frees its own result.
   */
  static <T> T under(
      ISchedulingRule rule, Supplier<T> work, Consumer<T> free, IProgressMonitor monitor) {
    CompletableFuture<T> result = new CompletableFuture<>();
    ICoreRunnable task = own -> result.completeAsync(work, Runnable::run);
    Job job = Job.createSystem("Lowering a Spectra specification", task);
    job.setRule(rule);
    job.schedule();
    try {
      job.join(0, monitor.slice(0));
      // Joining also ends if the job never ran, as at a shutdown.
      return result.get(0, TimeUnit.SECONDS);
    } catch (OperationCanceledException | InterruptedException | TimeoutException abandoned) {
      job.cancel();
      result.thenAccept(free);
      throw new OperationCanceledException();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed.getCause());
    }
  }

  private static CoreException missing(String what, Throwable cause) {
    String message = "Spectra is missing or of another version: there is no " + what + ".";
    return new CoreException(Status.error(message, cause));
  }
}
