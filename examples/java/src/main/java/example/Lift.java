package example;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.spectracores.Analysis;
import org.spectracores.Gr1Module;
import org.spectracores.Listener;
import org.spectracores.Report;
import org.spectracores.Request;

/** Prints each core of a module as it is found, then their intersection. Try examples/lift.json. */
public final class Lift {
  private Lift() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments.length > 0 ? arguments[0] : "examples/lift.json");
    try (Gr1Module module = Gr1Module.read(file)) {
      Report report =
          module.analyze(Request.of(Analysis.ALL), Listener.forCores(core -> print("core", core)));
      report.intersection().ifPresent(common -> print("intersection", common));
    }
  }

  private static void print(String label, List<Long> ids) {
    System.out.println(
        label + ":" + ids.stream().map(id -> " " + id).collect(Collectors.joining()));
  }
}
