package org.spectracores.eclipse;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.spectracores.Analysis;

/**
 * What a run is asked, which is enough to run it again.
 *
 * @param title shown in labels that read {@code &} as a mnemonic, so none of the user's text
 * @param isOnSave whether a save asked it, rather than the user
 */
record Question(IFile file, Analysis analysis, String title, Reader source, boolean isOnSave) {
  interface Reader {
    Lowered lower(Places places, IProgressMonitor monitor) throws CoreException;
  }

  /** A command, for which Spectra's own lowering is the authority. */
  static Question command(IFile file, Analysis analysis, String title) {
    Reader spectra = (places, monitor) -> Lowered.bySpectra(places, file, monitor);
    return new Question(file, analysis, title, spectra, false);
  }

  static Question onSave(IFile file) {
    return new Question(
        file, Analysis.CORE, "Check on Save", (places, monitor) -> Lowered.read(places), true);
  }
}
