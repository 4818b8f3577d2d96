package org.spectracores.eclipse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.ResourceUtil;

/** Finds the file that a command is about, and its unsaved editors. For the UI thread. */
final class Editors {
  private Editors() {}

  /** The command's file, once it is saved. Empty if there is none, or the user declines. */
  static Optional<IFile> savedFile(ExecutionEvent event) {
    IStructuredSelection selection = HandlerUtil.getCurrentStructuredSelection(event);
    IFile file =
        HandlerUtil.getActivePart(event) instanceof IEditorPart editor
            ? fileOf(editor)
            : Adapters.adapt(selection.getFirstElement(), IFile.class);
    return isSpectra(file) && offerToSave(event) ? Optional.of(file) : Optional.empty();
  }

  static boolean isDirty(IFile file) {
    return dirty().stream().anyMatch(editor -> fileOf(editor).equals(file));
  }

  /** Asks about every Spectra file, since the command's file may import any of them. */
  private static boolean offerToSave(ExecutionEvent event) {
    List<IEditorPart> dirty = dirty();
    if (dirty.isEmpty()) {
      return true;
    }
    String names =
        dirty.stream().map(IEditorPart::getTitle).distinct().collect(Collectors.joining(", "));
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            HandlerUtil.getActiveShell(event),
            "Unsaved Changes",
            LegacyActionTools.escapeMnemonics("Spectra reads saved files. Save " + names + "?"),
            SWT.NONE,
            "&Save",
            IDialogConstants.CANCEL_LABEL);
    if (answer != 0) {
      return false;
    }
    dirty.forEach(editor -> editor.getSite().getPage().saveEditor(editor, false));
    return dirty().isEmpty();
  }

  private static List<IEditorPart> dirty() {
    return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
        .flatMap(window -> Arrays.stream(window.getPages()))
        .flatMap(page -> Arrays.stream(page.getDirtyEditors()))
        .filter(editor -> isSpectra(fileOf(editor)))
        .toList();
  }

  private static IFile fileOf(IEditorPart editor) {
    return ResourceUtil.getFile(editor.getEditorInput());
  }

  private static boolean isSpectra(IFile file) {
    return file != null && "spectra".equals(file.getFileExtension());
  }
}
