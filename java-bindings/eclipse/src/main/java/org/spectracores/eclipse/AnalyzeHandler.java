package org.spectracores.eclipse;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.commands.common.NotDefinedException;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.spectracores.Analysis;

/** Starts the analysis whose name ends the command's ID, and shows the file and the view. */
public final class AnalyzeHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IFile file = Editors.savedFile(event).orElse(null);
    if (file == null) {
      return null;
    }
    String id = event.getCommand().getId();
    Analysis analysis = new Analysis(id.substring(id.lastIndexOf('.') + 1));
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    try {
      Editors.open(page, file, false);
      CoresView view = (CoresView) page.showView(CoresView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
      view.ask(Question.command(file, analysis, event.getCommand().getName()));
    } catch (PartInitException | NotDefinedException failure) {
      throw new ExecutionException("Could not start " + id, failure);
    }
    return null;
  }
}
