package org.spectracores.eclipse;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;

/**
 * Shows the fixes for the caret's line, in any text editor. Xtext's quick assist asks only its own
 * language for resolutions, so Ctrl+1 has none of ours in Spectra's editor.
 */
public final class FixesHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IEditorPart editor = HandlerUtil.getActiveEditorChecked(event);
    if (editor.getSite().getSelectionProvider().getSelection() instanceof ITextSelection caret) {
      try {
        List<Fix> fixes =
            Markers.problemsNear(Editors.fileOf(editor), caret.getStartLine() + 1).stream()
                .flatMap(problem -> QuickFixes.of(problem).stream())
                .distinct()
                .toList();
        new Chooser(editor.getSite().getShell(), fixes).open();
      } catch (CoreException failure) {
        throw new ExecutionException("Could not read the markers", failure);
      }
    }
    return null;
  }

  private static final class Chooser extends Dialog {
    private final List<Fix> fixes;
    private Rows<Fix> rows;

    Chooser(Shell parent, List<Fix> fixes) {
      super(parent);
      this.fixes = fixes;
    }

    @Override
    protected boolean isResizable() {
      return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
      getShell().setText("Fixes (spectra-cores)");
      Composite area = (Composite) super.createDialogArea(parent);
      rows = new Rows<>(area, fix -> List.of(fix.title()), "Likeliest first");
      Text preview = new Text(area, SWT.MULTI | SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
      preview.setFont(JFaceResources.getTextFont());
      int width = convertWidthInCharsToPixels(110);
      for (Control control : List.of(rows.table, preview)) {
        GridDataFactory.fillDefaults().grab(true, true).hint(width, width / 4).applyTo(control);
      }
      rows.show(fixes);
      rows.table.select(0);
      preview.setText(rows.selected().map(Fix::preview).orElse("No fix is known yet."));
      rows.onSelection(fix -> preview.setText(fix.preview()));
      rows.onOpen(fix -> okPressed());
      return area;
    }

    @Override
    protected void okPressed() {
      Optional<Fix> chosen = rows.selected();
      super.okPressed();
      chosen.ifPresent(fix -> fix.run(null));
    }
  }
}
