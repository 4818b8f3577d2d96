package org.spectracores.eclipse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;
import org.spectracores.SpectraCoresException;

/**
 * Lists the findings of a run, and beside them the lines and the play of the selected one. It polls
 * the run while that works, and while an edit keeps its lines from being marked.
 */
public final class CoresView extends ViewPart {
  static final String ID = "org.spectracores.eclipse.view";
  static final int POLL_MILLISECONDS = 100;

  private static final String EDITED =
      " The file was edited, so its lines may have moved. Run again.";

  private final Runnable poll = this::poll;
  private final IAction again =
      Actions.of("Run Again", "Ask the same of the file as it is now", this::runAgain);
  private final IAction cancel =
      Actions.of("Cancel", "Stop, and keep the results so far", () -> this.run.job.cancel());
  private final IAction apply =
      Actions.of("Apply", "Make the selected fix", () -> fix().ifPresent(it -> it.run(null)));
  private final IAction copy =
      Actions.of("Copy", "Copy the selected result, with its lines and its play", this::copy);
  private final IAction copyAll = Actions.of("Copy All", "Copy every result", this::copyAll);

  Caption headline;
  ResultsPane results;
  Rows<Place> lines;
  PlayPane play;
  Sessions sessions;
  private Caption detail;
  private SaveWatcher saves;
  private Run run;
  private Finding shown;
  private boolean isEdited;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().margins(4, 2).spacing(0, 2).applyTo(parent);
    headline = new Caption(parent);
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    results = new ResultsPane(sash, this::select, this::open);
    results.findings.onOpen(finding -> finding.places().stream().findFirst().ifPresent(this::open));

    CTabFolder tabs = new CTabFolder(sash, SWT.BOTTOM | SWT.FLAT);
    Composite source = new Composite(tabs, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(source);
    detail = new Caption(source);
    lines = new Rows<>(source, place -> List.of(place.label(), place.text()), "Line", "Source");
    GridDataFactory.fillDefaults().grab(true, true).applyTo(lines.table);
    lines.onOpen(this::open);
    play = new PlayPane(tabs);
    addTab(tabs, "Lines", source);
    addTab(tabs, "Play", play.control);
    tabs.setSelection(0);
    sash.setWeights(4, 8, 4);

    saves = new SaveWatcher(getSite().getPage(), this::checkSaved);
    sessions = new Sessions(getSite().getPage(), this::forget);
    addActions();
    headline.set(
        "Right-click a .spectra file and choose Spectra Add-ons > Compute Unrealizable Core, or turn on Check on Save.");
  }

  @Override
  public void setFocus() {
    results.findings.table.setFocus();
  }

  @Override
  public void dispose() {
    if (saves != null) {
      saves.dispose();
      sessions.dispose();
    }
    if (run != null) {
      run.dismiss();
    }
    super.dispose();
  }

  /** Starts a run in the place of the last. */
  void ask(Question question) {
    try {
      run = Run.start(question, sessions.of(question.file()), Editors.unsaved());
    } catch (SpectraCoresException unloaded) {
      headline.set(unloaded.getMessage());
      return;
    }
    // A quick check is over before the view draws, and does not share the processors with it.
    Display.getCurrent().timerExec(question.isOnSave() ? POLL_MILLISECONDS : 0, poll);
  }

  private static void addTab(CTabFolder tabs, String title, Control control) {
    CTabItem tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(control);
  }

  private void addActions() {
    IActionBars bars = getViewSite().getActionBars();
    for (IAction action : List.of(saves, again, cancel, apply, copy)) {
      bars.getToolBarManager().add(new Separator());
      bars.getToolBarManager().add(action);
    }
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    MenuManager menu = new MenuManager();
    List.of(apply, copy, copyAll, again).forEach(menu::add);
    Table table = results.findings.table;
    table.setMenu(menu.createContextMenu(table));
  }

  private void poll() {
    if (lines.table.isDisposed()) {
      return;
    }
    if (!results.follows(run.results)) {
      results.follow(run.results);
      isEdited = false;
      show(null);
    }
    // Read first, so that the last poll sees all that the job wrote, and no row lags the headline.
    boolean running = run.job.getState() != Job.NONE;
    String status = run.status;
    Finding selected = run.selected;
    results.refresh(selected);
    if (selected != shown || isEdited) {
      if (selected != shown) {
        show(selected);
      }
      isEdited = Editors.haveMoved(selected.places());
      if ((run.marked != null) == isEdited) {
        run.select(selected, !isEdited);
      }
    }
    headline.set(
        "%s on %s: %s%s"
            .formatted(
                run.question.title(),
                run.file.getName(),
                status,
                isEdited ? EDITED : results.remark()));
    cancel.setEnabled(running);
    again.setEnabled(true);
    copy.setEnabled(shown != null);
    copyAll.setEnabled(shown != null);
    apply.setEnabled(fix().isPresent());
    if (running || isEdited) {
      lines.table.getDisplay().timerExec(POLL_MILLISECONDS, poll);
    }
  }

  private void select(Finding finding) {
    if (finding != shown && results.follows(run.results)) {
      run.select(finding, !Editors.haveMoved(finding.places()));
      poll();
    }
  }

  private void show(Finding finding) {
    // Someone who has just saved is still working where they are.
    boolean reveals = shown != null || !run.question.isOnSave();
    shown = finding;
    String preview = fix().map(it -> "\n" + it.preview().stripTrailing()).orElse("");
    detail.set(finding == null ? "" : Words.heading(finding) + preview);
    lines.show(finding == null ? List.of() : finding.places());
    play.show(run.isDismissed ? null : run.module().orElse(null), finding);
    if (reveals) {
      lines.items.stream()
          .findFirst()
          .ifPresent(place -> Editors.reveal(getSite().getPage(), place));
    }
  }

  private void open(Place place) {
    try {
      if (!Editors.goTo(getSite().getPage(), place)) {
        isEdited = true;
        poll();
      }
    } catch (CoreException failure) {
      StatusManager.getManager().handle(failure.getStatus(), StatusManager.SHOW);
    }
  }

  /** A command that saved the file first has the last word on it. */
  private void checkSaved(IFile file) {
    if (run == null || !run.covers(file)) {
      // A fix may have edited an import of the file that was checked.
      boolean isImport = run != null && !run.isDismissed && run.mentions(file);
      ask(Question.onSave(isImport ? run.file : file));
    }
  }

  /** The run lives no longer than its session. */
  private void forget(IFile file) {
    if (run != null && run.file.equals(file)) {
      run.dismiss();
    }
  }

  private void runAgain() {
    if (Editors.offerToSave()) {
      ask(run.question);
    }
  }

  private Optional<Fix> fix() {
    return shown == null ? Optional.empty() : shown.fixes().stream().findFirst();
  }

  private void copy() {
    Actions.copy(Words.withSource(shown) + play.text());
  }

  /** There may be a million, so they are worded off the UI thread, and without their source. */
  private void copyAll() {
    List<Finding> all = results.all();
    Display display = Display.getCurrent();
    Job.createSystem(
            "Copying the results",
            (IProgressMonitor monitor) -> {
              String text = all.stream().map(Words::row).collect(Collectors.joining());
              display.asyncExec(() -> Actions.copy(text));
            })
        .schedule();
  }
}
