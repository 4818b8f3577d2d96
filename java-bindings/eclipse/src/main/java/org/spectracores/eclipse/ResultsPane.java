package org.spectracores.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.custom.SashForm;
import org.spectracores.eclipse.Results.Tally;

/**
 * The findings of a run, smallest first. Once there are several cores, the elements that they are
 * made of stand before them, and selecting one of those narrows the list.
 */
final class ResultsPane {
  /** Of each kind. Nobody reads further, and the UI thread's work stays small. */
  static final int MOST_ROWS = 1000;

  final Rows<Tally> tallies;
  final Rows<Finding> findings;
  private final SashForm sash;
  private Results results = new Results();
  private int shownSize;
  private int cores;
  private Place held;
  private Finding selected;

  ResultsPane(SashForm sash, Consumer<Finding> onSelection, Consumer<Place> onOpen) {
    this.sash = sash;
    tallies = new Rows<>(sash, this::cells, "In cores", "Line", "Source");
    tallies.table.setVisible(false);
    findings = new Rows<>(sash, ResultsPane::cells, "Result", "Size", "Lines", "Details");
    tallies.onSelection(tally -> narrow(onSelection));
    tallies.onOpen(tally -> Optional.ofNullable(tally.place()).ifPresent(onOpen));
    findings.onSelection(onSelection);
  }

  boolean follows(Results those) {
    return results == those;
  }

  void follow(Results started) {
    results = started;
    held = null;
    shownSize = -1;
  }

  void refresh(Finding selection) {
    int size = results.size;
    if (size != shownSize) {
      cores = results.cores;
      showTallies();
      findings.show(results.rows(held, MOST_ROWS));
    }
    if (size != shownSize || selection != selected) {
      findings.select(selection);
    }
    shownSize = size;
    selected = selection;
  }

  /** Says so if cores are left out. */
  String remark() {
    int matching = tallies.selected().map(Tally::cores).orElse(cores);
    return matching > MOST_ROWS
        ? " The " + MOST_ROWS + " smallest of " + matching + " cores are listed."
        : "";
  }

  /** Every row that the selected element lets through, listed or not. */
  List<Finding> all() {
    return results.rows(held, Integer.MAX_VALUE);
  }

  private void showTallies() {
    List<Tally> rows = new ArrayList<>(List.of(new Tally(null, cores)));
    results.tallies().stream().limit(MOST_ROWS).forEach(rows::add);
    tallies.show(rows);
    tallies.select(rows.stream().filter(it -> it.place() == held).findFirst().orElse(null));
    if (tallies.table.getVisible() != cores > 1) {
      tallies.table.setVisible(cores > 1);
      sash.layout();
    }
  }

  private void narrow(Consumer<Finding> onSelection) {
    held = tallies.selected().map(Tally::place).orElse(null);
    shownSize = -1;
    refresh(selected);
    if (findings.selected().isEmpty()) {
      findings.items.stream().findFirst().ifPresent(onSelection);
    }
  }

  private List<String> cells(Tally tally) {
    if (tally.place() == null) {
      return List.of("", "", "Show all " + tally.cores() + " cores");
    }
    String count = (tally.cores() >= cores ? "all " : "") + tally.cores();
    return List.of(count, tally.place().label(), tally.place().text());
  }

  private static List<String> cells(Finding finding) {
    String size = finding.ids().isEmpty() ? "" : Integer.toString(finding.ids().size());
    return List.of(finding.title(), size, Words.lines(finding.places()), finding.detail());
  }
}
