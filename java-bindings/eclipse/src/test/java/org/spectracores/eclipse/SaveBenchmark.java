package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Times a save in the workbench against {@code watch}, for scripts/bench-eclipse. */
class SaveBenchmark {
  @Test
  @Timeout(3600)
  void laterSaves(@TempDir Path directory) throws Exception {
    Equinox equinox = new Equinox(directory);
    Equinox.invoke(equinox.inside("Workbench").getMethod("start"));
    Method measure = equinox.inside("SaveTimes").getMethod("of", Path.class);
    List<Double> ratios = new ArrayList<>();
    System.out.println("eclipse ms  watch ms  ratio");
    for (String file : Files.readAllLines(Path.of(System.getProperty("specifications")))) {
      if (measure.invoke(null, Path.of(file)) instanceof long[] nanoseconds) {
        double ratio = (double) nanoseconds[0] / nanoseconds[1];
        ratios.add(ratio);
        System.out.printf(
            "%10.1f%10.1f%7.2f  %s%n", nanoseconds[0] / 1e6, nanoseconds[1] / 1e6, ratio, file);
      } else {
        System.out.printf("%27s  %s%n", "no core", file);
      }
    }
    Equinox.invoke(equinox.inside("Workbench").getMethod("stop"));
    equinox.stop();

    assertFalse(ratios.isEmpty(), "No specification has a core.");
    ratios.sort(null);
    System.out.printf(
        "%d files: geometric mean %.2f, median %.2f, worst %.2f%n",
        ratios.size(),
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
        ratios.get(ratios.size() / 2),
        ratios.get(ratios.size() - 1));
  }
}
