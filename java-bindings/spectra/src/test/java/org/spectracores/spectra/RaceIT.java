package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.spectra.Spectra.PACKAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spectracores.Analysis;
import org.spectracores.Request;

/** Spectra's own commands parse outside its scheduling rule, and so in the middle of a lowering. */
class RaceIT {
  @TempDir private Path directory;
  private Spectra real;
  private Path ours;
  private Path theirs;

  @BeforeEach
  void write() throws IOException {
    real = RealSpectra.withCudd();
    String head = "spec Pump\nenv boolean alarm;\nsys boolean pump;\n";
    String conflict = "gar G alarm -> !next(pump);\ngar GF pump;\n";
    ours = directory.resolve("ours.spectra");
    Files.writeString(ours, head + conflict + "gar G pump | !pump;\n".repeat(300));
    theirs =
        Files.writeString(directory.resolve("theirs.spectra"), "\n".repeat(50) + head + conflict);
  }

  /** The adapter looks these up after the parse, after translating, and among the diagrams. */
  @ParameterizedTest
  @ValueSource(strings = {"TranslationProvider", "BDDGenerator", "NodeModelUtils"})
  void aParseAfterOursTakesNoLineAway(String moment) throws IOException {
    AtomicInteger parses = new AtomicInteger();
    Spectra disturbed =
        Spectra.using(
            name -> {
              if (name.endsWith("." + moment) && parses.getAndIncrement() == 0) {
                parseTheirs();
              }
              return real.type(name);
            });
    assertCoreIsOurs(disturbed);
    assertTrue(parses.get() > 0);
  }

  @Test
  void aParseDuringOursMakesItStartOver() throws IOException {
    Class<?> tracer = real.type(PACKAGE + "spectragameinput.translator.Tracer");
    for (int round = 0; round < 5; round++) {
      int before = (int) real.get(tracer, "ID");
      CompletableFuture<Void> other =
          CompletableFuture.runAsync(
              () -> {
                while ((int) real.get(tracer, "ID") == before) {
                  LockSupport.parkNanos(1000);
                }
                real.create(tracer.getName());
                parseTheirs();
              });
      assertCoreIsOurs(real);
      other.orTimeout(1, TimeUnit.MINUTES).join();
    }
  }

  private void parseTheirs() {
    Object provider = real.create(PACKAGE + "spectragameinput.SpectraInputProviderNoIDE");
    real.call(provider, "getGameInput", theirs.toString());
  }

  private void assertCoreIsOurs(Spectra spectra) throws IOException {
    try (Specification lowered = spectra.lower(ours)) {
      List<Long> core = lowered.module().analyze(Request.of(Analysis.CORE)).cores().get(0);
      assertEquals(
          List.of(ours + ":4", ours + ":5"),
          core.stream().map(id -> lowered.locate(id).map(Location::toString).orElse("?")).toList());
    }
  }
}
