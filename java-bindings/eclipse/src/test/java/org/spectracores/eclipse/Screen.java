package org.spectracores.eclipse;

import static org.spectracores.eclipse.Workbench.act;
import static org.spectracores.eclipse.Workbench.await;
import static org.spectracores.eclipse.Workbench.get;
import static org.spectracores.eclipse.Workbench.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IDE;
import org.spectracores.Analysis;

/** A sample in a text editor above our view, and what a user can see and do there. */
final class Screen {
  final Sample sample;
  final CoresView view;
  final ITextViewer viewer;
  private final IEditorPart editor;

  Screen(Sample sample) throws Exception {
    this.sample = sample;
    act(() -> page().closeAllEditors(false));
    view = get(() -> (CoresView) page().showView(CoresView.ID));
    editor = get(() -> IDE.openEditor(page(), sample.file, "org.eclipse.ui.DefaultTextEditor"));
    viewer = get(() -> Editors.viewerOf(editor).orElseThrow());
  }

  static List<List<String>> cells(Table table) throws Exception {
    return get(
        () ->
            Arrays.stream(table.getItems())
                .map(row -> IntStream.range(0, table.getColumnCount()).mapToObj(row::getText))
                .map(texts -> texts.toList())
                .toList());
  }

  static void click(Table table, int row) throws Exception {
    act(
        () -> {
          table.setSelection(row);
          table.notifyListeners(SWT.Selection, new Event());
        });
  }

  void ask(Analysis analysis, String until) throws Exception {
    act(() -> view.ask(sample.question(analysis)));
    awaitTheLatestRun();
    awaitHeadline(until);
  }

  String headline() throws Exception {
    return get(view.headline::get);
  }

  void awaitHeadline(String words) throws Exception {
    try {
      await(() -> view.headline.get().contains(words));
    } catch (InterruptedException late) {
      throw new AssertionError("No \"" + words + "\" in: " + headline(), late);
    }
  }

  List<List<String>> findings() throws Exception {
    return cells(view.results.findings.table);
  }

  /** The cell of the lines, for each row whose title starts so. */
  List<String> linesOf(String title) throws Exception {
    return findings().stream()
        .filter(row -> row.get(0).startsWith(title))
        .map(row -> row.get(2))
        .toList();
  }

  /** Clicks the first row whose title starts so. */
  void select(String title) throws Exception {
    List<Boolean> matches = findings().stream().map(row -> row.get(0).startsWith(title)).toList();
    click(view.results.findings.table, matches.indexOf(true));
  }

  void press(String label) throws Exception {
    act(
        () -> {
          ActionContributionItem item =
              (ActionContributionItem)
                  view.getViewSite().getActionBars().getToolBarManager().find(label);
          ToolItem button = (ToolItem) item.getWidget();
          button.setSelection(!button.getSelection());
          button.notifyListeners(SWT.Selection, new Event());
        });
  }

  String text() throws Exception {
    return get(() -> viewer.getDocument().get());
  }

  void undo() throws Exception {
    act(() -> viewer.getTextOperationTarget().doOperation(ITextOperationTarget.UNDO));
  }

  /** Saves, and waits for the end of the check that follows. */
  void saveAndWait() throws Exception {
    Run earlier = Run.latest().orElse(null);
    save();
    await(() -> Run.latest().filter(run -> run != earlier).isPresent());
    awaitEnd();
  }

  void awaitEnd() throws Exception {
    awaitTheLatestRun();
    await(
        () -> view.headline.get().contains("Done") && !view.headline.get().contains("Looking for"));
  }

  private void awaitTheLatestRun() throws Exception {
    await(() -> view.results.follows(Run.latest().orElseThrow().results));
  }

  void save() throws Exception {
    act(() -> page().saveEditor(editor, false));
  }
}
