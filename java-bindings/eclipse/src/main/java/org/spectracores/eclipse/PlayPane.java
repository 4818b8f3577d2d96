package org.spectracores.eclipse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.TableItem;
import org.spectracores.Analysis;
import org.spectracores.CancellationToken;
import org.spectracores.Gr1Module;
import org.spectracores.Listener;
import org.spectracores.Play;
import org.spectracores.Request;
import org.spectracores.SpectraCoresException;

/**
 * The play of the selected core. A click on an output offers its other values, to ask "what if".
 */
final class PlayPane {
  private static final int SECONDS = 60;
  private static final int MOST_ROWS = 1000;
  private static final int MOST_VALUES = 256;

  final Composite control;
  final Caption caption;
  final Rows<Integer> steps;
  final Menu choices;
  private CancellationToken pending = new CancellationToken();
  private Gr1Module module;
  private Finding core;
  private Play play;
  private Map<Integer, Play.Fold> folds = Map.of();
  private List<Map<String, Object>> moves = List.of();

  PlayPane(Composite parent) {
    control = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(control);
    caption = new Caption(control);
    steps = new Rows<>(control, this::cells);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(steps.table);
    choices = new Menu(steps.table);
    steps.table.addListener(SWT.MouseUp, event -> offerValuesAt(new Point(event.x, event.y)));
    control.addDisposeListener(event -> pending.cancel());
    show(null, null);
  }

  /** Shows the play of a finding, if that is a core of guarantees or a vacuous win. */
  void show(Gr1Module of, Finding finding) {
    module = of;
    core = finding;
    play = null;
    pending.cancel();
    steps.setHeads(List.of());
    List<Finding.Kind> played = List.of(Finding.Kind.CORE, Finding.Kind.VACUITY);
    if (of == null || finding == null || !played.contains(finding.kind())) {
      caption.set("Select a core to see the environment beat it.");
    } else {
      ask(List.of());
    }
  }

  /** The play as lines of cells, for the clipboard. */
  String text() {
    return play == null
        ? ""
        : Stream.concat(Stream.of(heads()), steps.items.stream().map(this::cells))
            .map(row -> String.join("\t", row) + "\n")
            .collect(Collectors.joining("", "", play.sentence() + "\n"));
  }

  private void offerValuesAt(Point point) {
    TableItem item = steps.table.getItem(point);
    for (int column = 1; item != null && column < steps.table.getColumnCount(); column++) {
      if (item.getBounds(column).contains(point)
          && offerValues(steps.items.get(steps.table.indexOf(item)), column)) {
        choices.setVisible(true);
      }
    }
  }

  /** Fills the menu for a cell. False if that is no output. */
  boolean offerValues(int step, int column) {
    String name = play.shown().get(column - 1);
    Stream.of(choices.getItems()).forEach(MenuItem::dispose);
    boolean isOpen = core.isCore() && !folds.containsKey(step);
    for (Object value : play.values(name).limit(isOpen ? MOST_VALUES : 0).toList()) {
      // A value is a name or a number, so it holds no mnemonic.
      offer(value.toString(), () -> ask(movesWith(step, name, value)));
    }
    boolean isOutput = choices.getItemCount() > 0;
    if (isOutput && !moves.isEmpty()) {
      new MenuItem(choices, SWT.SEPARATOR);
      offer("Take Back My Moves", () -> ask(List.of()));
    }
    return isOutput;
  }

  private void offer(String label, Runnable action) {
    MenuItem item = new MenuItem(choices, SWT.PUSH);
    item.setText(label);
    item.addListener(SWT.Selection, event -> action.run());
  }

  /** The earlier steps stay as they are, and the later ones are the environment's answer. */
  private List<Map<String, Object>> movesWith(int step, String name, Object value) {
    List<Map<String, Object>> changed = new ArrayList<>();
    IntStream.rangeClosed(0, step).forEach(index -> changed.add(new HashMap<>(moveAt(index))));
    changed.get(step).put(name, value);
    return changed;
  }

  private Map<String, Object> moveAt(int step) {
    return step < moves.size() ? moves.get(step) : Map.of();
  }

  private void ask(List<Map<String, Object>> tried) {
    pending.cancel();
    CancellationToken token = new CancellationToken();
    pending = token;
    caption.set("Playing...");
    Request whole = Limits.preferred().atMost(SECONDS).request(Analysis.EXPLAIN, Duration.ZERO);
    Request request = core.isCore() ? whole.withIds(core.ids()).withMoves(tried) : whole;
    Gr1Module asked = module;
    Display display = control.getDisplay();
    Job.createSystem(
            "Playing a core",
            (IProgressMonitor monitor) -> {
              Runnable outcome = answer(asked, request, token, tried);
              if (!display.isDisposed()) {
                display.asyncExec(
                    () -> {
                      if (!token.isCancelled()) {
                        outcome.run();
                      }
                    });
              }
            })
        .schedule();
  }

  /** Works off the UI thread, and gives what to do on it. */
  private Runnable answer(
      Gr1Module asked, Request request, CancellationToken token, List<Map<String, Object>> tried) {
    try {
      List<Play> plays = asked.analyze(request, new Listener() {}, token).plays();
      return plays.isEmpty()
          ? () -> caption.set("A limit came before the play was known.")
          : () -> display(plays.get(0), tried);
    } catch (SpectraCoresException | IllegalStateException refused) {
      return () -> caption.set(refused.getMessage());
    }
  }

  private void display(Play found, List<Map<String, Object>> tried) {
    steps.setHeads(List.of());
    play = found;
    moves = tried;
    folds = play.folds().stream().collect(Collectors.toMap(Play.Fold::first, it -> it));
    List<Integer> rows =
        Stream.iterate(
                0,
                step -> step < play.steps().size(),
                step -> 1 + (folds.containsKey(step) ? folds.get(step).last() : step))
            .toList();
    steps.setHeads(heads());
    steps.show(rows.stream().limit(MOST_ROWS).toList());
    String cut = rows.size() > MOST_ROWS ? " The first " + MOST_ROWS + " rows are shown." : "";
    caption.set(
        play.sentence()
            + cut
            + (moves.isEmpty() && core.isCore() && !play.outputs().isEmpty()
                ? " Click an output (\u25BE) to try another."
                : ""));
  }

  private List<String> heads() {
    List<String> outputs = play.outputs();
    Stream<String> names =
        play.shown().stream()
            .map(
                name ->
                    play.label(name).replace("&", "&&")
                        + (outputs.contains(name) ? " \u25BE" : ""));
    return Stream.concat(Stream.of("Step"), names).toList();
  }

  private List<String> cells(int step) {
    if (folds.containsKey(step)) {
      Stream<String> dots = play.shown().stream().map(name -> "...");
      return Stream.concat(Stream.of(step + "-" + folds.get(step).last()), dots).toList();
    }
    Map<String, Object> values = play.steps().get(step);
    boolean repeats = step >= play.loopStart().orElse(Integer.MAX_VALUE);
    boolean decides = play.decisive().filter(it -> it.step() == step).isPresent();
    String remarks = (repeats ? " (repeats)" : "") + (decides ? " (decides)" : "");
    if (play.abandoned().stream().anyMatch(it -> it.step() == step)) {
      remarks += " (breaks a guarantee)";
    }
    List<String> cells = new ArrayList<>(List.of(step + remarks.replace(") (", ", ")));
    for (String name : play.shown()) {
      Object tried = moveAt(step).get(name);
      cells.add(tried != null ? tried + " (yours)" : values.getOrDefault(name, "?").toString());
    }
    return cells;
  }
}
