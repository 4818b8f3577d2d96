package org.spectracores.eclipse;

import java.util.Objects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.spectracores.Analysis;
import org.spectracores.NativeLibraryException;

/** Starts an analysis, and shows the file and the view. */
public final class AnalyzeHandler extends AbstractHandler {
  /** An analysis's own command has its name after this. */
  static final String COMMANDS = "org.spectracores.eclipse.";

  /** The parameter that names it otherwise. */
  static final String ANALYSIS = "analysis";

  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IFile file = Editors.savedFile(event).orElse(null);
    if (file == null) {
      return null;
    }
    String own = event.getCommand().getId().substring(COMMANDS.length());
    Analysis analysis = new Analysis(Objects.requireNonNullElse(event.getParameter(ANALYSIS), own));
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    try {
      IDE.openEditor(page, file, false);
      CoresView view = (CoresView) page.showView(CoresView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
      view.ask(Question.command(file, analysis, titleOf(analysis)));
    } catch (PartInitException failure) {
      throw new ExecutionException("Could not start " + analysis.name(), failure);
    }
    return null;
  }

  private static String titleOf(Analysis analysis) {
    try {
      return Analysis.menu().getOrDefault(analysis, analysis.name());
    } catch (NativeLibraryException shownByTheView) {
      return analysis.name();
    }
  }
}
