package org.spectracores.eclipse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.TextViewer;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;

/** Finds the file that a command is about, and the editors of files. For the UI thread. */
final class Editors {
  private Editors() {}

  /** The command's file, once it is saved. Empty if there is none, or the user declines. */
  static Optional<IFile> savedFile(ExecutionEvent event) {
    IStructuredSelection selection = HandlerUtil.getCurrentStructuredSelection(event);
    IFile file =
        HandlerUtil.getActivePart(event) instanceof IEditorPart editor
            ? fileOf(editor)
            : Adapters.adapt(selection.getFirstElement(), IFile.class);
    return Optional.ofNullable(file).filter(it -> isSpectra(it) && offerToSave());
  }

  /** Whether an edit, saved or not, may have moved any of these. */
  static boolean haveMoved(List<Place> places) {
    List<IFile> edited = dirty().stream().map(Editors::fileOf).toList();
    return places.stream()
        .anyMatch(it -> it.file() != null && (!it.isCurrent() || edited.contains(it.file())));
  }

  static Optional<TextViewer> viewerOf(IEditorPart editor) {
    return Adapters.adapt(editor, ITextOperationTarget.class) instanceof TextViewer viewer
        ? Optional.of(viewer)
        : Optional.empty();
  }

  /** Scrolls to a place if its file is open, and leaves the caret where it is. */
  static void reveal(IWorkbenchPage page, Place place) {
    if (place.file() != null && !haveMoved(List.of(place))) {
      viewerOf(ResourceUtil.findEditor(page, place.file()))
          .ifPresent(viewer -> viewer.revealRange(place.start(), 0));
    }
  }

  /** Selects a place, or its marker after an edit. False if it is no longer known where it is. */
  static boolean goTo(IWorkbenchPage page, Place place) throws CoreException {
    if (haveMoved(List.of(place))) {
      Optional<IMarker> marker = Markers.find(place);
      if (marker.isPresent()) {
        IDE.gotoMarker(IDE.openEditor(page, place.file()), marker.get());
      }
      return marker.isPresent();
    }
    if (place.file() != null) {
      viewerOf(IDE.openEditor(page, place.file()))
          .ifPresent(viewer -> select(viewer, place.start(), place.end()));
    }
    return true;
  }

  static void select(TextViewer viewer, int start, int end) {
    viewer.setSelectedRange(start, end - start);
    viewer.revealRange(start, end - start);
  }

  /** Asks about every Spectra file, since the command's file may import any of them. */
  static boolean offerToSave() {
    IFile[] edited = dirty().stream().map(Editors::fileOf).toArray(IFile[]::new);
    return IDE.saveAllEditors(edited, true);
  }

  /** The text of each Spectra file that has unsaved edits. */
  static Map<IFile, String> unsaved() {
    Map<IFile, String> texts = new HashMap<>();
    for (IEditorPart editor : dirty()) {
      viewerOf(editor).ifPresent(viewer -> texts.put(fileOf(editor), viewer.getDocument().get()));
    }
    return texts;
  }

  private static List<IEditorPart> dirty() {
    return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
        .flatMap(window -> Arrays.stream(window.getPages()))
        .flatMap(page -> Arrays.stream(page.getDirtyEditors()))
        .filter(editor -> isSpectra(fileOf(editor)))
        .toList();
  }

  static IFile fileOf(IEditorPart editor) {
    return ResourceUtil.getFile(editor.getEditorInput());
  }

  static boolean isSpectra(IFile file) {
    return file != null && "spectra".equals(file.getFileExtension());
  }
}
