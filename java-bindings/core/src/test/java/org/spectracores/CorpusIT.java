package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The quick corpus gets the same answers through JNI as from the command. */
@EnabledIfEnvironmentVariable(named = "SPECTRA_CORES_CORPUS", matches = ".+")
class CorpusIT {
  /** An analysis is quick if Spectra finishes it in this many seconds. */
  private static final double QUICK_SECONDS = 4;

  /** Realizable modules have no recorded time, so their size stands in for it. */
  private static final long QUICK_BYTES = 16 << 10;

  @TestFactory
  List<DynamicTest> answersAreTheCommands() throws IOException {
    Path corpus = Path.of(System.getenv("SPECTRA_CORES_CORPUS"));
    String wrapped = "{\"entries\":" + Files.readString(corpus.resolve("expected.json")) + "}";
    List<DynamicTest> tests = new ArrayList<>();
    for (Map<String, Object> entry :
        Json.list(
            Json.read(wrapped.getBytes(StandardCharsets.UTF_8)).get("entries"), Json::object)) {
      Path file = corpus.resolve((String) entry.get("module"));
      for (Analysis analysis : quickAnalyses(Json.object(entry.get("spectra")), file)) {
        tests.add(
            DynamicTest.dynamicTest(
                analysis.name() + " " + entry.get("module"), () -> compare(analysis, file)));
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static List<Analysis> quickAnalyses(Map<String, Object> times, Path file)
      throws IOException {
    List<Analysis> analyses = new ArrayList<>();
    if (times == null ? Files.size(file) <= QUICK_BYTES : isQuick(times.get("core_seconds"))) {
      analyses.addAll(List.of(Analysis.CHECK, Analysis.CORE));
    }
    if (times != null && isQuick(times.get("all_seconds"))) {
      analyses.addAll(List.of(Analysis.ALL, Analysis.INTERSECTION));
    }
    return analyses;
  }

  private static boolean isQuick(Object seconds) {
    return seconds instanceof Number number && number.doubleValue() <= QUICK_SECONDS;
  }

  private static void compare(Analysis analysis, Path file) throws IOException {
    String command =
        Objects.requireNonNull(
            System.getProperty("command"), "-Dcommand must name the spectra-cores executable");
    Process process =
        new ProcessBuilder(command, analysis.name(), file.toString(), "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (Gr1Module module = Gr1Module.read(file);
        InputStream output = process.getInputStream()) {
      Report report = module.analyze(Request.of(analysis));
      assertTrue(report.isComplete());
      assertEquals(
          answer(Json.read(output.readAllBytes())), answer(report.fields()), file::toString);
    } finally {
      process.destroy();
    }
  }

  private static Map<String, Object> answer(Map<String, Object> report) {
    Map<String, Object> answer = new TreeMap<>(report);
    answer.remove("statistics");
    return answer;
  }
}
