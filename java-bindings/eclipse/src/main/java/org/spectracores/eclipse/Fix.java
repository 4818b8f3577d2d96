package org.spectracores.eclipse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionRelevance;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.statushandlers.StatusManager;

/** Adds a suggestion to the file's editor, or comments out a repair, as one edit to undo. */
record Fix(IFile file, Finding cure, int rank)
    implements IMarkerResolution, IMarkerResolutionRelevance {
  /**
   * Empty unless the finding is a cure whose lines are guarantees of the file, and have not moved.
   */
  static Optional<Fix> of(Run run, Finding finding) {
    // Taking a clause out of a monitor or a counter would change what its other clauses mean.
    boolean applies =
        finding.kind() == Finding.Kind.SUGGESTION
            || finding.kind() == Finding.Kind.REPAIR
                && finding.places().size() == finding.ids().size()
                && finding.places().stream().allMatch(it -> run.file().equals(it.file()))
                && run.areGuarantees(finding.ids())
                && !Editors.haveMoved(finding.places());
    return applies ? Optional.of(new Fix(run.file(), finding, 0)) : Optional.empty();
  }

  Fix ranked(int position) {
    return new Fix(file, cure, position);
  }

  /** Without this, the dialog sorts by label and buries the best. */
  @Override
  public int getRelevanceForResolution() {
    return -rank;
  }

  @Override
  public String getLabel() {
    return cure.additions().isEmpty()
        ? "Comment out "
            + (cure.places().size() == 1 ? "line " : "lines ")
            + Words.lines(cure.places())
        : "Add " + cure.detail();
  }

  @Override
  public void run(IMarker marker) {
    apply(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage());
  }

  void apply(IWorkbenchPage page) {
    try {
      ITextViewer viewer = Editors.viewerOf(Editors.open(page, file, true)).orElse(null);
      if (!(viewer instanceof ITextViewerExtension editable) || Editors.haveMoved(cure.places())) {
        throw new PartInitException("The file was edited, or its editor is not one of text.");
      }
      IRewriteTarget target = editable.getRewriteTarget();
      target.beginCompoundChange();
      try {
        edit(viewer);
      } finally {
        target.endCompoundChange();
      }
    } catch (PartInitException | BadLocationException failure) {
      StatusManager.getManager()
          .handle(Status.error("The fix was not made.", failure), StatusManager.SHOW);
    }
  }

  private void edit(ITextViewer viewer) throws BadLocationException {
    IDocument document = viewer.getDocument();
    String lineEnd = TextUtilities.getDefaultLineDelimiter(document);
    List<Place> lastFirst =
        cure.places().stream().sorted(Comparator.comparing(Place::start).reversed()).toList();
    for (Place place : lastFirst) {
      IRegion line = document.getLineInformationOfOffset(place.end());
      String rest = document.get(place.end(), line.getOffset() + line.getLength() - place.end());
      String own = document.get(place.start(), place.end() - place.start());
      boolean endsItsLine = rest.isBlank() || rest.strip().matches("(//|--).*");
      document.replace(
          place.start(),
          own.length(),
          "// " + own.replaceAll("\\R", "$0// ") + (endsItsLine ? "" : lineEnd));
      Editors.select(viewer, place.start(), place.start());
    }
    if (!cure.additions().isEmpty()) {
      int end = document.getLength();
      String gap = document.getLineInformationOfOffset(end).getLength() == 0 ? "" : lineEnd;
      String lines = String.join(lineEnd, cure.additions());
      document.replace(end, 0, gap + lines + lineEnd);
      Editors.select(viewer, end + gap.length(), end + gap.length() + lines.length());
    }
  }
}
