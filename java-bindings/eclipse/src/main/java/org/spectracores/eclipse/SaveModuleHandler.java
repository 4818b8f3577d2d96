package org.spectracores.eclipse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.spectracores.Gr1Module;
import org.spectracores.SpectraCoresException;
import org.spectracores.spectra.BindingException;
import org.spectracores.spectra.SpecificationException;

/** Writes the lowered module as JSON, for the command line or a bug report. */
public final class SaveModuleHandler extends AbstractHandler {
  private static final String TITLE = "Save Lowered Module";

  @Override
  public Object execute(ExecutionEvent event) {
    IFile file = Editors.savedFile(event).orElse(null);
    if (file == null) {
      return null;
    }
    FileDialog dialog = new FileDialog(HandlerUtil.getActiveShell(event), SWT.SAVE);
    dialog.setText(TITLE);
    dialog.setOverwrite(true);
    dialog.setFileName(file.getFullPath().removeFileExtension().lastSegment() + ".json");
    if (file.getLocation() != null) {
      dialog.setFilterPath(file.getLocation().removeLastSegments(1).toOSString());
    }
    String target = dialog.open();
    if (target != null) {
      Job.create(TITLE, (IProgressMonitor monitor) -> save(file, Path.of(target), monitor))
          .schedule();
    }
    return null;
  }

  private static void save(IFile file, Path target, IProgressMonitor monitor) {
    try {
      Places places = new Places(file, Map.of(), monitor);
      try (Gr1Module module = Lowered.bySpectra(places, file, monitor).module()) {
        Files.writeString(target, module.toJson());
      }
      file.getProject().refreshLocal(IFile.DEPTH_INFINITE, monitor.slice(0));
    } catch (SpecificationException | BindingException | CoreException | SpectraCoresException no) {
      Actions.refuse(TITLE, no.getMessage());
    } catch (IOException failure) {
      Actions.refuse(TITLE, "Could not write " + target + ": " + failure);
    }
  }
}
