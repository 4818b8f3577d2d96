package org.spectracores.spectra;

import static org.spectracores.spectra.Reflection.PACKAGE;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Takes a file through Spectra's parser, translators and BDD generator, with the settings of its
 * Cores menu. The model lives in a BDD manager of its own, whose end frees all of it.
 */
final class Lowering {
  private static final Set<String> TRACED_EXCEPTIONS =
      Set.of("SpectraTranslationException", "TranslationException", "BDDTranslationException");

  /** How often to parse a file while other parses get in the way. */
  private static final int MOST_PARSES = 8;

  private final Reflection spectra;
  private Sources sources;

  Lowering(Reflection spectra) {
    this.spectra = spectra;
    this.sources = Sources.ofLatestParse(spectra);
  }

  <T> T ofFile(Path file, Function<Object, T> use) throws NoSuchFileException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such file");
    }
    Supplier<Object> provider =
        () -> spectra.create(PACKAGE + "spectragameinput.SpectraInputProviderNoIDE");
    Function<Object, Optional<?>> resource =
        used -> spectra.list(spectra.get(used, "resourceSet"), "getResources").stream().findFirst();
    BiPredicate<Object, Object> isOurs = (used, main) -> resource.apply(used).orElse(null) == main;
    return lower(file.toString(), () -> parse(provider, file.toString(), resource, isOurs), use);
  }

  <T> T ofWorkspaceFile(String path, Function<Object, T> use) {
    Supplier<Object> provider =
        () -> spectra.type(PACKAGE + "spectragameinput.SpectraInputProvider");
    BiPredicate<Object, Object> isOurs = (used, main) -> path.equals(sources.file(main));
    // The field has another file's resource if this one could not be read, or that was parsed
    // since.
    Function<Object, Optional<?>> resource =
        used ->
            Optional.ofNullable(spectra.get(used, "resource")).filter(it -> isOurs.test(used, it));
    return lower(path, () -> parse(provider, path, resource, isOurs), use);
  }

  /** Converts the model of the file that was last parsed here. */
  Specification convert(Object gameModel) {
    return Conversion.convert(new GameModelView(spectra, sources, gameModel));
  }

  private <T> T lower(String file, Supplier<Object> parser, Function<Object, T> use) {
    synchronized (Reflection.LOCK) {
      Class<?> engines = spectra.type(PACKAGE + "jtlv.BDDPackage");
      Object engine = spectra.call(engines, "getCurrPackage");
      Object version = spectra.call(engines, "getCurrPackageVersion");
      try {
        useCudd();
        return use.apply(generate(parser.get()));
      } catch (Reflection.Thrown thrown) {
        throw explain(file, thrown.getCause());
      } finally {
        spectra.call(engines, "setCurrPackage", engine, version);
      }
    }
  }

  /** Starts a new manager. Spectra falls back on its Java engine where CUDD does not load. */
  void useCudd() {
    Class<?> engines = spectra.type(PACKAGE + "jtlv.BDDPackage");
    spectra.call(
        engines,
        "setCurrPackage",
        spectra.get(engines, "CUDD"),
        constant("jtlv.BDDPackage$BBDPackageVersion", "CUDD_3_0"));
    spectra.call(spectra.type(PACKAGE + "jtlv.Env"), "enableReorder");
  }

  private Object parse(
      Supplier<Object> providers,
      String file,
      Function<Object, Optional<?>> resource,
      BiPredicate<Object, Object> isOurs) {
    Reflection.Thrown failure = null;
    for (int parses = 0; parses < MOST_PARSES; parses++) {
      Object provider = providers.get();
      Traces traces = new Traces(spectra);
      Object input = null;
      try {
        input = spectra.call(provider, "getGameInput", file);
      } catch (Reflection.Thrown thrown) {
        failure = thrown;
      }
      Optional<Map<Integer, Object>> targets = traces.copy(main -> isOurs.test(provider, main));
      if (targets.isEmpty()) {
        failure = null;
        continue;
      }
      sources = new Sources(spectra, targets.get()::get);
      if (input != null) {
        return input;
      }
      Throwable cause = failure.getCause();
      if (isTraced(cause)) {
        break;
      }
      // Spectra also trips over what did not parse: a bad header, or an error in an imported file.
      Optional<?> parsed = resource.apply(provider);
      if (parsed.isPresent()) {
        refuse(sources.errors(parsed.get()), cause);
        break;
      }
    }
    String busy = "Spectra kept parsing other files meanwhile; try again when it is idle";
    throw failure != null
        ? failure
        : new SpecificationException(List.of(new Problem(busy, Optional.empty())), null);
  }

  Object generate(Object input) {
    List<Problem> beyond = new ArrayList<>();
    for (Object guarantee : spectra.list(input, "getSys", "getExistentialConstraints")) {
      beyond.add(sources.problem(Sources.EXISTENTIAL, guarantee));
    }
    for (Object weight : spectra.list(input, "getWeightDefs")) {
      beyond.add(sources.problem(Sources.WEIGHT, spectra.call(weight, "getDefinition")));
    }
    refuse(beyond, null);
    spectra.call(spectra.type(PACKAGE + "gameinputtrans.TranslationProvider"), "translate", input);
    boolean groupVariables = false;
    boolean log = false;
    return spectra.call(
        spectra.type(PACKAGE + "bddgenerator.BDDGenerator"),
        "generateGameModel",
        input,
        constant("bddgenerator.BDDGenerator$TraceInfo", "ALL"),
        groupVariables,
        constant("gamemodel.PlayerModule$TransFuncType", "PARTIAL_DECOMPOSED_FUNC"),
        log);
  }

  static void refuse(List<Problem> problems, Throwable cause) {
    if (!problems.isEmpty()) {
      throw new SpecificationException(problems, cause);
    }
  }

  private SpecificationException explain(String file, Throwable cause) {
    Problem problem =
        isTraced(cause)
            ? sources.problem(String.valueOf(cause.getMessage()).strip(), cause)
            : new Problem("Spectra failed on " + file + ": " + cause, Optional.empty());
    return new SpecificationException(List.of(problem), cause);
  }

  private static boolean isTraced(Throwable cause) {
    return TRACED_EXCEPTIONS.contains(cause.getClass().getSimpleName());
  }

  private Object constant(String type, String name) {
    return spectra.get(spectra.type(PACKAGE + type), name);
  }
}
