package org.spectracores.eclipse;

import java.util.function.BooleanSupplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.osgi.framework.Bundle;
import org.spectracores.spectra.Specification;
import org.spectracores.spectra.Spectra;

/** The Spectra of this workbench. Its UI bundle sees every class that the adapter needs. */
final class SpectraHost {
  private static final String BUNDLE = "tau.smlab.syntech.ui";
  private static final String RULE = BUNDLE + ".jobs.SyntechBDDEngineExclusiveRule";

  /** Spectra is absent, or has no BDD rule. */
  static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Missing(String what, Throwable cause) {
      super("Spectra is missing or of another version: there is no " + what + ".", cause);
    }
  }

  private SpectraHost() {}

  /** Comes before lowering: under Spectra's rule, the workspace refuses to refresh a stale file. */
  static void refresh(IFile file, IProgressMonitor monitor) throws CoreException {
    file.getProject().refreshLocal(IResource.DEPTH_INFINITE, monitor.slice(0));
  }

  /** Lowers a saved file, as soon as Spectra's own jobs let go of its BDD manager. */
  static Specification lower(IFile file, BooleanSupplier cancelled) {
    Bundle bundle = Platform.getBundle(BUNDLE);
    if (bundle == null) {
      throw new Missing("bundle " + BUNDLE, null);
    }
    String path = file.getFullPath().toString();
    return new Lowering<>(
            rule(bundle),
            () -> Spectra.using(bundle::loadClass).lowerWorkspaceFile(path),
            Specification::close)
        .await(cancelled);
  }

  private static ISchedulingRule rule(Bundle bundle) {
    try {
      return (ISchedulingRule) bundle.loadClass(RULE).getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new Missing("class " + RULE, failure);
    }
  }
}
