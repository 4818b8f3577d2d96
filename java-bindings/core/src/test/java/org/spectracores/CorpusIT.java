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
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The quick entries of the corpus get the same answers through JNI as from the command. */
@EnabledIfEnvironmentVariable(named = "SPECTRA_CORES_CORPUS", matches = ".+")
class CorpusIT {
  /** A module is quick if Spectra finds all its cores in this many seconds. */
  private static final double QUICK_SECONDS = 4;

  /** Realizable modules have no recorded time, so their size stands in for it. */
  private static final long QUICK_BYTES = 16 << 10;

  private static final List<Analysis> OF_REALIZABLE =
      List.of(Analysis.CHECK, Analysis.ASSUMPTIONS, Analysis.ALL_ASSUMPTIONS);
  private static final List<Analysis> OF_UNREALIZABLE =
      List.of(
          Analysis.CORE,
          Analysis.ALL,
          Analysis.INTERSECTION,
          Analysis.SMALLEST,
          Analysis.REPAIRS,
          Analysis.MAX_REALIZABLE,
          Analysis.VARIABLES,
          Analysis.VERIFY);

  private final Path corpus = Path.of(System.getenv("SPECTRA_CORES_CORPUS"));

  @TestFactory
  List<DynamicTest> answersAreTheCommands() throws IOException {
    String wrapped = "{\"entries\":" + Files.readString(corpus.resolve("expected.json")) + "}";
    List<Map<String, Object>> realizable = new ArrayList<>();
    List<Map<String, Object>> unrealizable = new ArrayList<>();
    for (Map<String, Object> entry :
        Json.list(
            Json.read(wrapped.getBytes(StandardCharsets.UTF_8)).get("entries"), Json::object)) {
      if (isQuick(entry)) {
        (entry.get("verdict").equals("realizable") ? realizable : unrealizable).add(entry);
      }
    }
    List<DynamicTest> tests = inTurns(realizable, OF_REALIZABLE);
    tests.addAll(inTurns(unrealizable, OF_UNREALIZABLE));
    assertFalse(tests.isEmpty());
    return tests;
  }

  private List<DynamicTest> inTurns(List<Map<String, Object>> entries, List<Analysis> analyses) {
    List<DynamicTest> tests = new ArrayList<>();
    for (Map<String, Object> entry : entries) {
      Analysis analysis = analyses.get(tests.size() % analyses.size());
      tests.add(
          DynamicTest.dynamicTest(
              analysis.name() + " " + entry.get("module"), () -> compare(analysis, entry)));
    }
    return tests;
  }

  private Path file(Map<String, Object> entry) {
    return corpus.resolve((String) entry.get("module"));
  }

  private boolean isQuick(Map<String, Object> entry) throws IOException {
    Map<String, Object> times = Json.object(entry.get("spectra"));
    return times == null
        ? Files.size(file(entry)) <= QUICK_BYTES
        : times.get("all_seconds") instanceof Number seconds
            && seconds.doubleValue() <= QUICK_SECONDS;
  }

  private void compare(Analysis analysis, Map<String, Object> entry) throws IOException {
    Path file = file(entry);
    List<String> command = new ArrayList<>();
    command.add(
        Objects.requireNonNull(
            System.getProperty("command"), "-Dcommand must name the spectra-cores executable"));
    command.addAll(
        analysis.equals(Analysis.ALL_ASSUMPTIONS)
            ? List.of("assumptions", "--all")
            : List.of(analysis.name()));
    // On one thread, an analysis that picks one of several answers always picks the same.
    command.addAll(List.of(file.toString(), "--json", "--threads", "1"));
    Request request = Request.of(analysis).withThreads(1);
    if (analysis.equals(Analysis.VERIFY)) {
      List<Long> claim = Json.list(entry.get("cores"), Json::ids).get(0);
      request = request.withIds(claim);
      command.add(
          claim.stream().map(String::valueOf).collect(Collectors.joining(",", "--ids=", "")));
    }
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (Gr1Module module = Gr1Module.read(file);
        InputStream output = process.getInputStream()) {
      Report report = module.analyze(request);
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
