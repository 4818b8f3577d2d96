package org.spectracores.spectra;

import static org.spectracores.spectra.Spectra.PACKAGE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Times Spectra's own QuickCore and Punch as its Cores menu runs them: from the lowered model to
 * the answer, with CUDD, sifting and all optimizations. It sets Spectra's global options and cannot
 * be cancelled, so give it a JVM of its own.
 */
public final class SpectraTimer {
  /** Starts each line for the benchmark, since Spectra's native code writes to the same stream. */
  private static final String MARK = "\nspectra-timer ";

  /** Has a conflict of each kind of constraint, to load every class of the searches. */
  private static final String WARM_UP =
      """
      spec WarmUp
      env boolean alarm;
      sys boolean pump;
      asm GF alarm;
      gar !pump;
      gar G alarm -> !next(pump);
      gar G !pump -> !next(pump);
      gar GF pump;
      """;

  /** One of Spectra's searches. */
  public enum Search {
    /** One core. */
    QUICK_CORE,
    /** All cores. */
    PUNCH
  }

  /**
   * What a search found, and how long it took.
   *
   * @param time for the realizability check and the search
   * @param cores the lines of each, ascending, with 0 for no source; none if it is realizable
   */
  public record Timing(Duration time, List<List<Integer>> cores) {}

  private final Spectra spectra;

  /**
   * Makes a timer.
   *
   * @param spectra with its Cores add-on and its CUDD library
   */
  public SpectraTimer(Spectra spectra) {
    this.spectra = spectra;
  }

  /**
   * {@return the time and the cores of a search on a file, after lowering it}
   *
   * @param file a {@code .spectra} file
   * @param search what to run
   * @param onStart called just before the clock starts
   * @throws IOException if there is no such file
   */
  public Timing time(Path file, Search search, Runnable onStart) throws IOException {
    return new Lowering(spectra)
        .ofFile(
            file,
            model -> {
              configure(model);
              Object traces = spectra.create(PACKAGE + "gamemodel.util.TraceIdentifier", model);
              onStart.run();
              long start = System.nanoTime();
              List<?> cores = search(model, traces, search);
              Duration time = Duration.ofNanos(System.nanoTime() - start);
              return new Timing(time, cores.stream().map(core -> lines((List<?>) core)).toList());
            });
  }

  private void configure(Object model) {
    Class<?> engine = spectra.follow(model, "getSys", "getDoms", "getFactory").getClass();
    if (!engine.getSimpleName().equals("CUDDFactory")) {
      throw new BindingException(
          "Spectra's CUDD library did not load, so its time would be unfair", null);
    }
    Class<?> game = spectra.type(PACKAGE + "games.gr1.GR1GameExperiments");
    spectra.set(game, "WITH_MEMORY", false);
    for (String optimization :
        List.of(
            "DETECT_FIX_POINT_EARLY",
            "USE_FIXPOINT_RECYCLE",
            "STOP_WHEN_INITIALS_LOST",
            "SIMULTANEOUS_CONJUNCTION_ABSTRACTION")) {
      spectra.set(game, optimization, true);
    }
    Class<?> check = spectra.type(PACKAGE + "cores.util.RealizabilityCheck");
    spectra.set(check, "useCUDD", true);
    spectra.set(
        check, "checkType", spectra.get(spectra.type(check.getName() + "$GameType"), "GR1_GAME"));
  }

  private List<?> search(Object model, Object traces, Search search) {
    Class<?> check = spectra.type(PACKAGE + "cores.util.RealizabilityCheck");
    if ((boolean) spectra.call(check, "isRealizable", model)) {
      return List.of();
    }
    Object punch = spectra.create(PACKAGE + "cores.AllUnrealizebleCores", model, true);
    if (search == Search.QUICK_CORE) {
      // Reflection cannot extend the abstract checker, but Punch holds one like the menu's.
      Object quickCore =
          spectra.create(PACKAGE + "cores.QuickCore", model, spectra.get(punch, "checker"));
      return List.of(spectra.call(quickCore, "minimize", spectra.call(traces, "getSysTraces")));
    }
    spectra.call(punch, "setCoreOutput", "", sorter(punch));
    spectra.call(
        punch, "computeAllCores", spectra.call(spectra.get(punch, "builder"), "getTraceList"));
    return spectra.list(punch, "getCoreData", "getAllCores");
  }

  /**
   * The menu sorts each new core in place when it prints it. Spectra's memo relies on that order,
   * and without it Punch runs more checks.
   */
  private PrintStream sorter(Object punch) {
    return new PrintStream(OutputStream.nullOutputStream()) {
      private int sorted;

      @Override
      public void println(String line) {
        List<?> cores = spectra.list(punch, "getCoreData", "getAllCores");
        while (sorted < cores.size()) {
          ((List<?>) cores.get(sorted++)).sort(null);
        }
      }
    };
  }

  private List<Integer> lines(List<?> ids) {
    Sources sources = Sources.ofLatestParse(spectra);
    return ids.stream()
        .map(id -> sources.locate((int) id).map(Location::line).orElse(0))
        .sorted()
        .toList();
  }

  /**
   * Serves the benchmark: warms up, prints {@code started}, then {@code seconds S} or {@code error
   * MESSAGE}. It halts when its standard input ends, so that it never outlives its parent.
   *
   * @param arguments Spectra's directory, {@code QUICK_CORE} or {@code PUNCH}, and a file
   */
  public static void main(String[] arguments) {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    Thread watchdog = new Thread(SpectraTimer::haltAtEndOfInput);
    watchdog.setDaemon(true);
    watchdog.start();
    try {
      if (arguments.length != 3) {
        throw new IllegalArgumentException("usage: SpectraTimer DIRECTORY QUICK_CORE|PUNCH FILE");
      }
      SpectraTimer timer = new SpectraTimer(Spectra.load(Path.of(arguments[0])));
      Search search = Search.valueOf(arguments[1]);
      timer.warmUp(search);
      Timing timing =
          timer.time(Path.of(arguments[2]), search, () -> out.println(MARK + "started"));
      out.println(MARK + "seconds " + timing.time().toNanos() / 1e9);
    } catch (IOException | RuntimeException error) {
      out.println(MARK + "error " + error.toString().replaceAll("\\R", "; "));
      System.exit(1);
    }
  }

  private void warmUp(Search search) throws IOException {
    Path file = Files.createTempFile("warm-up", ".spectra");
    try {
      time(Files.writeString(file, WARM_UP), search, () -> {});
      // The memo orders IDs as text, so the search depends on where they start.
      spectra.set(spectra.type(PACKAGE + "spectragameinput.translator.Tracer"), "ID", 0);
    } finally {
      Files.delete(file);
    }
  }

  private static void haltAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException error) {
      error.printStackTrace();
    }
    Runtime.getRuntime().halt(1);
  }
}
