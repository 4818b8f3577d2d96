package org.spectracores.eclipse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.TextViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IMarkerResolution2;
import org.eclipse.ui.IMarkerResolutionRelevance;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;

/**
 * One of the library's fixes, as edits of the workspace's documents.
 *
 * @param edits in the order of the text
 * @param rank lower for a likelier one
 */
record Fix(String title, List<Edit> edits, int rank)
    implements IMarkerResolution2, IMarkerResolutionRelevance {
  /** The {@code text} for a place, in a file whose whole {@code content} the library has read. */
  record Edit(Place place, String text, String content) {
    private String preview() {
      int from = content.lastIndexOf('\n', place.start() - 1) + 1;
      int to = (content + "\n").indexOf('\n', place.end());
      List<String> before = content.substring(from, to).lines().toList();
      String edited = content.substring(from, place.start()) + text;
      List<String> after = (edited + content.substring(place.end(), to)).lines().toList();
      return lines(" - ", before, after) + lines(" + ", after, before);
    }

    private String lines(String sign, List<String> lines, List<String> others) {
      String file = place.label().replaceFirst("\\d+$", "");
      return IntStream.range(0, lines.size())
          .filter(at -> !others.contains(lines.get(at)) && !lines.get(at).isBlank())
          .mapToObj(at -> file + (place.line() + at) + sign + lines.get(at))
          .map(line -> line.replaceAll("\\p{Cntrl}", " ") + "\n")
          .collect(Collectors.joining());
    }
  }

  /** The lines that go and those that come. */
  String preview() {
    return edits.stream().map(Edit::preview).collect(Collectors.joining());
  }

  /** Without this, the dialog sorts by label and buries the best. */
  @Override
  public int getRelevanceForResolution() {
    return -rank;
  }

  @Override
  public String getLabel() {
    return title;
  }

  /** The editor reads it as HTML. */
  @Override
  public String getDescription() {
    String text = preview().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return text.replace("\n", "<br>");
  }

  @Override
  public Image getImage() {
    return null;
  }

  @Override
  public void run(IMarker marker) {
    try {
      apply(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage());
    } catch (PartInitException | BadLocationException failure) {
      Actions.refuse("The Fix Was Not Made", String.valueOf(failure.getMessage()));
    }
  }

  /** Makes every edit or none. They are one step to undo. */
  void apply(IWorkbenchPage page) throws PartInitException, BadLocationException {
    Map<IFile, TextViewer> viewers = new HashMap<>();
    for (Edit edit : edits) {
      IFile file = edit.place().file();
      TextViewer viewer = Editors.viewerOf(IDE.openEditor(page, file, true)).orElse(null);
      if (viewer == null || file.isReadOnly()) {
        throw new PartInitException(file.getName() + " cannot be edited as text.");
      }
      if (!viewer.getDocument().get().equals(edit.content())) {
        throw new PartInitException(file.getName() + " has changed since this fix was found.");
      }
      viewers.put(file, viewer);
    }
    viewers.values().forEach(it -> it.getRewriteTarget().beginCompoundChange());
    try {
      for (int index = edits.size() - 1; index >= 0; index--) {
        Place place = edits.get(index).place();
        String text = edits.get(index).text();
        TextViewer viewer = viewers.get(place.file());
        viewer.getDocument().replace(place.start(), place.end() - place.start(), text);
        Editors.select(viewer, place.start(), place.start() + text.length());
      }
    } finally {
      viewers.values().forEach(it -> it.getRewriteTarget().endCompoundChange());
    }
    JointUndo.ofLastSteps(viewers.values());
  }
}
