package org.spectracores.eclipse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.spectracores.Diagnostic;
import org.spectracores.Gr1Module;
import org.spectracores.InvalidSourceException;
import org.spectracores.Source;
import org.spectracores.spectra.Location;
import org.spectracores.spectra.Problem;
import org.spectracores.spectra.Specification;

/** A module and the locations of its parts, from Spectra or from the library's own reader. */
record Lowered(
    Gr1Module module,
    LongFunction<Optional<Location>> elements,
    Function<String, Optional<Location>> variables,
    List<Problem> warnings,
    boolean hasSource) {
  /** Our reader goes first, so that each file is refreshed and stamped before Spectra reads it. */
  static Lowered bySpectra(Places places, IFile file, IProgressMonitor monitor)
      throws CoreException {
    try (Source own = places.read();
        Specification lowered = SpectraHost.lower(file, monitor)) {
      return of(lowered, lowered.module().withDifferences(own), Stream.empty());
    } catch (InvalidSourceException unread) {
      Specification lowered = SpectraHost.lower(file, monitor);
      String doubt = "Spectra's reading was not compared with ours: " + unread.getMessage();
      return of(lowered, lowered.module(), Stream.of(new Problem(doubt, Optional.empty())));
    }
  }

  private static Lowered of(Specification lowered, Gr1Module module, Stream<Problem> doubts) {
    Stream<Problem> own =
        lowered.warnings().entrySet().stream()
            .map(warning -> new Problem(warning.getValue(), lowered.locate(warning.getKey())));
    List<Problem> warnings = Stream.concat(doubts, own).toList();
    return new Lowered(module, lowered::locate, lowered::locateVariable, warnings, false);
  }

  /** Reads the text that the editors have, and touches nothing of Spectra's. */
  static Lowered read(Places places) {
    Source source = places.read();
    return new Lowered(
        source.module(),
        id -> source.locate(id).map(places::locate),
        name -> source.locateVariable(name).map(places::locate),
        List.of(),
        true);
  }

  static List<Problem> problems(List<Diagnostic> diagnostics, Places places) {
    Function<Diagnostic, String> words =
        it -> it.message() + it.help().map(help -> "; " + help).orElse("");
    return diagnostics.stream()
        .map(it -> new Problem(words.apply(it), it.location().map(places::locate)))
        .toList();
  }
}
