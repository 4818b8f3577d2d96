package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.eclipse.Workbench.act;
import static org.spectracores.eclipse.Workbench.await;
import static org.spectracores.eclipse.Workbench.get;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.menus.CommandContributionItem;
import org.spectracores.Analysis;

/** The tests that {@link WorkbenchIT} runs on the view: every public method is one. */
public final class ViewScenarios {
  /** A train that stays keeps the gate closed. The conflict is far below the first screen. */
  static final String CROSSING =
      "spec Crossing\nenv boolean train;\nsys boolean closed;\nsys boolean bell;\n"
          + "\n".repeat(200)
          + "gar G train -> closed;\ngar G closed -> bell;\ngar GF !closed;\n";

  private ViewScenarios() {}

  public static void aCoreIsListedMarkedAndScrolledTo() throws Exception {
    Screen screen = crossing();
    String headline = screen.headline();
    assertTrue(
        headline.startsWith("Test on a & b.spectra: Crossing is unrealizable. 1 core."), headline);
    assertEquals(List.of("Core", "2", "205, 207"), screen.findings().get(0).subList(0, 3));
    assertEquals(
        List.of(List.of("205", "gar G train -> closed;"), List.of("207", "gar GF !closed;")),
        Screen.cells(screen.view.lines.table));
    assertEquals(
        List.of("205 gar G train -> closed;", "207 gar GF !closed;"), screen.sample.marked());
    assertTrue(get(screen.viewer::getBottomIndex) >= 204);

    IMarker problem = screen.sample.markers(Markers.PROBLEM).get(0);
    assertTrue(problem.isSubtypeOf(IMarker.PROBLEM));
    String message = problem.getAttribute(IMarker.MESSAGE, "");
    assertTrue(message.startsWith("Lines 205, 207: 2 guarantees conflict."), message);
  }

  public static void selectingAGuaranteeNarrowsTheCores() throws Exception {
    Screen screen = new Screen(Sample.of("a & b & c", "!(b & d)", "d", "!a"));
    screen.ask(Analysis.ALL, "Done");
    List<List<String>> tallies = Screen.cells(screen.view.results.tallies.table);
    assertEquals(List.of("all 2", "2", "gar G a & b & c;"), tallies.get(1));
    assertEquals(List.of("2, 5", "2, 3, 4"), screen.linesOf("Core"));

    Screen.click(screen.view.results.tallies.table, 2);
    assertEquals(List.of("2, 3, 4"), screen.linesOf("Core"));
    assertEquals(3, screen.sample.marked().size());

    Screen.click(screen.view.results.tallies.table, 0);
    screen.select("Core");
    assertEquals(
        List.of("2", "5"), screen.sample.marked().stream().map(it -> it.split(" ")[0]).toList());
  }

  public static void anotherOutputInThePlayIsAnswered() throws Exception {
    Screen screen = crossing();
    PlayPane play = screen.view.play;
    await(() -> play.steps.table.getItemCount() > 0);
    assertEquals(
        List.of("0 (repeats, decides)", "true", "true"), Screen.cells(play.steps.table).get(0));
    assertTrue(get(play.caption::get).contains("line 207"), get(play.caption::get));

    assertFalse(get(() -> play.offerValues(0, 1)));
    assertTrue(get(() -> play.offerValues(0, 2)));
    act(
        () ->
            Arrays.stream(play.choices.getItems())
                .filter(item -> item.getText().equals("false"))
                .forEach(item -> item.notifyListeners(SWT.Selection, new Event())));
    await(() -> play.text().contains("false (yours)"));
    assertTrue(get(play.caption::get).contains("line 205"), get(play.caption::get));

    screen.press("Copy");
    String copied = get(ViewScenarios::clipboard);
    assertTrue(copied.contains("207\tgar GF !closed;") && copied.contains("(yours)"), copied);
  }

  public static void aVacuousWinHasAPlay() throws Exception {
    String text = "spec A env boolean a; sys boolean b;\nasm G !b;\ngar GF a & b;";
    Screen screen = new Screen(new Sample(text));
    screen.ask(Analysis.CHECK, "Done");
    await(() -> screen.view.play.caption.get().contains("line 2"));
    assertEquals(List.of("2 asm G !b;"), screen.sample.marked(Markers.WARNING));
  }

  public static void theMenuIsTheLibrarysTableAndEachEntryRuns() throws Exception {
    Screen screen = new Screen(Sample.of("a"));
    List<String> titles = new ArrayList<>(Analysis.menu().values());
    titles.removeAll(List.of("Compute Unrealizable Core", "Compute All Unrealizable Cores"));
    titles.remove(Analysis.menu().get(Analysis.FIX));
    titles.remove(Analysis.menu().get(Analysis.SIMULATE));
    IContributionItem[] items = get(() -> new AnalysisMenu().getContributionItems());
    assertEquals(titles.size(), items.length);
    for (int index = 0; index < items.length; index++) {
      CommandContributionItem item = (CommandContributionItem) items[index];
      act(() -> Workbench.page().activate(Workbench.page().getActiveEditor()));
      act(
          () ->
              PlatformUI.getWorkbench()
                  .getService(IHandlerService.class)
                  .executeCommand(item.getCommand(), null));
      screen.awaitHeadline(titles.get(index) + " on a & b.spectra");
      Analysis asked = Run.latest().orElseThrow().question.analysis();
      assertEquals(titles.get(index), Analysis.menu().get(asked));
    }
  }

  public static void undoingAnEditTakesBackTheNoticeOfIt() throws Exception {
    Screen screen = crossing();
    act(() -> screen.viewer.getDocument().replace(0, 0, "\n"));
    screen.select("Fix");
    screen.awaitHeadline("The file was edited");
    screen.undo();
    await(() -> !screen.view.headline.get().contains("edited"));
    assertEquals(1, screen.sample.marked().size());
  }

  public static void aSaveIsCheckedAndGivesWayToTheNext() throws Exception {
    Screen screen = new Screen(Sample.of("a"));
    screen.press("Check on Save");
    try {
      screen.awaitHeadline("Check on Save on a & b.spectra: Sample is realizable,");
      for (String added : List.of("gar G typo;\n", "gar G !a;\n")) {
        act(() -> screen.viewer.getDocument().set(screen.sample.text + added));
        screen.save();
      }
      screen.awaitHeadline("unrealizable. 1 core.");
      assertEquals(List.of("2, 3"), screen.linesOf("Core"));
      assertEquals(List.of(), screen.linesOf("Error"));
    } finally {
      screen.press("Check on Save");
    }
  }

  /**
   * A stall is counted in the UI thread's own processor time, which a busy machine does not
   * stretch. A thread that waited for the search would never get to the cancel.
   */
  public static void tenThousandCoresLeaveTheWorkbenchUsableAndCancelKeepsThem() throws Exception {
    Screen screen = new Screen(Sample.withTwoToThePowerCores(30));
    screen.ask(Analysis.ALL, "Running");
    Results results = Run.latest().orElseThrow().results;
    long longest = 0;
    long last = get(ViewScenarios::threadNanoseconds);
    for (int beat = 0; results.cores < 10_000 || beat < 50; beat++) {
      Thread.sleep(20);
      long now = get(ViewScenarios::threadNanoseconds);
      longest = Math.max(longest, now - last);
      last = now;
    }
    screen.press("Cancel");
    screen.awaitHeadline("Cancelled");
    Screen.click(screen.view.results.tallies.table, 2);
    Screen.click(screen.view.results.tallies.table, 0);
    longest = Math.max(longest, get(ViewScenarios::threadNanoseconds) - last);
    assertTrue(Duration.ofNanos(longest).toMillis() < 1000, longest + " ns without an answer");

    assertTrue(screen.headline().contains("The 1000 smallest of"), screen.headline());
    assertEquals(List.of("62"), screen.linesOf("Repair"));
  }

  private static Screen crossing() throws Exception {
    Screen screen = new Screen(new Sample(CROSSING));
    screen.ask(Analysis.CORE, "Done");
    await(() -> !screen.view.headline.get().contains("Looking for fixes"));
    return screen;
  }

  private static long threadNanoseconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static String clipboard() {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      return (String) clipboard.getContents(TextTransfer.getInstance());
    } finally {
      clipboard.dispose();
    }
  }
}
