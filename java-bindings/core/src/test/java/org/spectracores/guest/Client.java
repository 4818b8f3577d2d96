package org.spectracores.guest;

import java.io.IOException;
import org.spectracores.Analysis;
import org.spectracores.ConstraintKind;
import org.spectracores.Gr1Module;
import org.spectracores.Request;

/**
 * Prints a core and lives until its input ends. It has a package of its own, so that it can use the
 * library on the module path.
 */
public final class Client {
  public static final String ANSWER = "[[1]]";

  private Client() {}

  public static void main(String[] arguments) throws IOException {
    try (Gr1Module module =
        Gr1Module.builder().guarantee(1, ConstraintKind.INITIAL, "false").build()) {
      System.out.println(module.analyze(Request.of(Analysis.CORE)).cores());
    }
    System.in.readAllBytes();
  }
}
