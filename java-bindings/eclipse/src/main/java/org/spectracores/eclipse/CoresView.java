package org.spectracores.eclipse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.TextSelection;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;

/**
 * Lists the findings of a run, and beside them the elements of the selected one. It polls the run
 * and its table is virtual, so only visible rows are ever formatted. The user's text goes only into
 * table cells and a text field, which know neither mnemonics nor markup.
 */
public final class CoresView extends ViewPart {
  static final String ID = "org.spectracores.eclipse.view";

  private static final int POLL_MILLISECONDS = 150;
  private static final int MOST_STATUS_LINES = 6;

  private final Runnable poll = this::poll;
  private final Action stop =
      new Action("Cancel the Analysis") {
        @Override
        public void run() {
          job.cancel();
        }
      };

  private Text status;
  private Table findingTable;
  private Table elementTable;
  private AnalysisJob job;
  private Run run;
  private List<Finding> findings = List.of();
  private Finding shown;
  private List<Long> elements = List.of();

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().margins(4, 4).applyTo(parent);
    status = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);

    findingTable = table(sash, SWT.VIRTUAL);
    column(findingTable, "Result", 110);
    column(findingTable, "Lines", 150);
    column(findingTable, "Details", 200);
    findingTable.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    findingTable.addListener(SWT.Selection, event -> select(findingTable.getSelectionIndex()));
    findingTable.addListener(SWT.DefaultSelection, event -> open(0));

    elementTable = table(sash, SWT.NONE);
    column(elementTable, "Line", 60);
    column(elementTable, "Source", 900);
    elementTable.addListener(SWT.DefaultSelection, event -> open(elementTable.getSelectionIndex()));
    sash.setWeights(3, 2);

    ISharedImages images = PlatformUI.getWorkbench().getSharedImages();
    stop.setImageDescriptor(images.getImageDescriptor(ISharedImages.IMG_ELCL_STOP));
    stop.setDisabledImageDescriptor(
        images.getImageDescriptor(ISharedImages.IMG_ELCL_STOP_DISABLED));
    stop.setEnabled(false);
    getViewSite().getActionBars().getToolBarManager().add(stop);
    say("Right-click a .spectra file and choose Spectra Add-ons > Compute Unrealizable Core.");
  }

  @Override
  public void setFocus() {
    findingTable.setFocus();
  }

  @Override
  public void dispose() {
    if (job != null) {
      job.cancel();
      Markers.dismiss(run);
    }
    super.dispose();
  }

  void follow(AnalysisJob started) {
    job = started;
    run = started.findings();
    findingTable.deselectAll();
    findingTable.removeAll();
    findings = List.of();
    showElements(null);
    poll();
  }

  private void poll() {
    if (status.isDisposed()) {
      return;
    }
    // Read first, so that the last poll sees all that the job wrote.
    boolean running = job.getState() != Job.NONE;
    Finding selected = run.selected().orElse(null);
    if (run.size() != findings.size() || selected != shown) {
      List<Finding> before = findings;
      findings = run.findings();
      findingTable.setItemCount(findings.size());
      widenDetails();
      int last = before.size() - 1;
      boolean moved = last >= 0 && findings.get(last) != before.get(last);
      if (moved) {
        findingTable.clearAll();
      }
      if (selected != null && (moved || selected != shown)) {
        findingTable.select(findings.indexOf(selected));
        showElements(selected);
        if (isEdited()) {
          run.select(selected, false);
        }
      }
    }
    say(run.file().getName() + ": " + run.status());
    stop.setEnabled(running);
    if (running) {
      status.getDisplay().timerExec(POLL_MILLISECONDS, poll);
    }
  }

  /** A warning or an error may be longer than the column. */
  private void widenDetails() {
    String longest =
        findings.stream()
            .map(Finding::detail)
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    GC measure = new GC(findingTable);
    int width = measure.stringExtent(longest + "MM").x;
    measure.dispose();
    TableColumn details = findingTable.getColumn(findingTable.getColumnCount() - 1);
    if (width > details.getWidth()) {
      details.setWidth(width);
    }
  }

  private void say(String text) {
    if (!text.equals(status.getText())) {
      status.setText(text);
      int width = status.getParent().getClientArea().width;
      int wanted = status.computeSize(width > 0 ? width * 9 / 10 : SWT.DEFAULT, SWT.DEFAULT).y;
      GridDataFactory.fillDefaults()
          .grab(true, false)
          .hint(0, Math.min(wanted, MOST_STATUS_LINES * status.getLineHeight()))
          .applyTo(status);
      status.requestLayout();
    }
  }

  private void fill(TableItem item, int index) {
    // GTK also asks for rows while it removes them.
    if (index < 0 || index >= findings.size()) {
      return;
    }
    Finding finding = findings.get(index);
    String lines = inOrder(finding).stream().map(this::line).collect(Collectors.joining(", "));
    item.setText(new String[] {finding.title(), lines, finding.detail()});
  }

  private void select(int index) {
    if (index >= 0 && findings.get(index) != shown) {
      showElements(findings.get(index));
      boolean edited = isEdited();
      run.select(shown, !edited);
      if (edited) {
        sayEdited();
      }
    }
  }

  private void showElements(Finding finding) {
    shown = finding;
    elements = finding == null ? List.of() : inOrder(finding);
    elementTable.removeAll();
    for (long id : elements) {
      String text = run.place(id).map(Place::text).orElse("(an element with no source)");
      new TableItem(elementTable, SWT.NONE)
          .setText(new String[] {line(id), text.replaceAll("[\\s\\p{Cntrl}]+", " ")});
    }
  }

  private void open(int index) {
    Place place =
        index < 0 || index >= elements.size() ? null : run.place(elements.get(index)).orElse(null);
    if (place == null || place.file() == null) {
      return;
    }
    try {
      if (moved(place)) {
        Optional<IMarker> marker = Markers.find(place, elements.get(index));
        if (marker.isPresent()) {
          IDE.openEditor(getSite().getPage(), marker.get());
        } else {
          sayEdited();
        }
        return;
      }
      ISelectionProvider editor =
          Optional.ofNullable(IDE.openEditor(getSite().getPage(), place.file()))
              .map(part -> part.getSite().getSelectionProvider())
              .orElse(null);
      if (editor != null) {
        editor.setSelection(new TextSelection(place.start(), place.end() - place.start()));
      }
    } catch (CoreException failure) {
      StatusManager.getManager().handle(failure.getStatus(), StatusManager.SHOW);
    }
  }

  private boolean isEdited() {
    return elements.stream().flatMap(id -> run.place(id).stream()).anyMatch(this::moved);
  }

  private boolean moved(Place place) {
    return place.file() != null && (!place.isCurrent() || Editors.isDirty(place.file()));
  }

  private void sayEdited() {
    say("The file was edited after this run, so its lines may have moved. Run the analysis again.");
  }

  private List<Long> inOrder(Finding finding) {
    return finding.ids().stream()
        .sorted(Comparator.comparing(id -> run.place(id).map(Place::line).orElse(0)))
        .toList();
  }

  /** The line of an element, with its file if that is an imported one. */
  private String line(long id) {
    Place place = run.place(id).orElse(null);
    if (place == null) {
      return "?";
    }
    return (run.file().equals(place.file()) ? "" : place.name() + ":") + place.line();
  }

  private static Table table(Composite parent, int style) {
    Table table = new Table(parent, style | SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
    table.setHeaderVisible(true);
    return table;
  }

  private static void column(Table table, String title, int width) {
    TableColumn column = new TableColumn(table, SWT.LEFT);
    column.setText(title);
    column.setWidth(width);
  }
}
