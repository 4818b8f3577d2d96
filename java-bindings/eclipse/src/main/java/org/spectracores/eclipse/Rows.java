package org.spectracores.eclipse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/**
 * A virtual table of items, whose columns are as wide as their text. The user's text goes only into
 * cells, which know neither mnemonics nor markup.
 */
final class Rows<T> {
  /** A wider column is of no use, and the window system may refuse it. */
  private static final int MOST_CHARACTERS = 400;

  final Table table;
  List<T> items = List.of();
  private final Function<T, List<String>> cells;

  Rows(Composite parent, Function<T, List<String>> cells, String... heads) {
    this.cells = cells;
    table = new Table(parent, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
    table.setHeaderVisible(true);
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    setHeads(List.of(heads));
  }

  void onSelection(Consumer<T> action) {
    table.addListener(SWT.Selection, event -> selected().ifPresent(action));
  }

  void onOpen(Consumer<T> action) {
    table.addListener(SWT.DefaultSelection, event -> selected().ifPresent(action));
  }

  void setHeads(List<String> heads) {
    items = List.of();
    table.removeAll();
    while (table.getColumnCount() > heads.size()) {
      table.getColumn(heads.size()).dispose();
    }
    for (int index = 0; index < heads.size(); index++) {
      TableColumn column =
          index < table.getColumnCount()
              ? table.getColumn(index)
              : new TableColumn(table, SWT.LEFT);
      column.setText(heads.get(index));
    }
    fitColumns();
  }

  void show(List<T> shown) {
    items = shown;
    table.setItemCount(shown.size());
    table.clearAll();
    fitColumns();
  }

  Optional<T> selected() {
    int index = table.getSelectionIndex();
    return index < 0 || index >= items.size() ? Optional.empty() : Optional.of(items.get(index));
  }

  /** Selects this very item, or none if it is not shown. */
  void select(T item) {
    table.deselectAll();
    for (int index = 0; index < items.size(); index++) {
      if (items.get(index) == item) {
        table.select(index);
      }
    }
  }

  private void fill(TableItem item, int index) {
    // GTK also asks for rows while it removes them.
    if (index >= 0 && index < items.size()) {
      item.setText(cells.apply(items.get(index)).toArray(String[]::new));
    }
  }

  private void fitColumns() {
    List<List<String>> rows = items.stream().map(cells).toList();
    GC measure = new GC(table);
    for (TableColumn column : table.getColumns()) {
      int index = table.indexOf(column);
      String longest =
          rows.stream()
              .map(row -> row.get(index))
              .max(Comparator.comparingInt(String::length))
              .orElse("");
      longest = longest.substring(0, Math.min(longest.length(), MOST_CHARACTERS));
      int text =
          Math.max(measure.stringExtent(longest).x, measure.stringExtent(column.getText()).x);
      // Another cell with as many letters may have wider ones.
      column.setWidth(text + text / 12 + measure.stringExtent("MM").x);
    }
    measure.dispose();
  }
}
