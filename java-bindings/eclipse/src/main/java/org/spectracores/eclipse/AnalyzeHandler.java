package org.spectracores.eclipse;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.spectracores.Analysis;
import org.spectracores.NativeLibraryException;

/** Starts an analysis, and shows the file and the view. */
public final class AnalyzeHandler extends AbstractHandler implements IExecutableExtension {
  /** The attribute of a handler in plugin.xml, or else the command's parameter, that names it. */
  static final String ANALYSIS = "analysis";

  private String own;

  @Override
  public void setInitializationData(IConfigurationElement handler, String property, Object data) {
    own = handler.getAttribute(ANALYSIS);
  }

  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IFile file = Editors.savedFile(event).orElse(null);
    if (file == null) {
      return null;
    }
    Analysis analysis = new Analysis(own != null ? own : event.getParameter(ANALYSIS));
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
