package org.spectracores.spectra;

import static org.spectracores.spectra.Spectra.PACKAGE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Takes a file through Spectra's parser, translators and BDD generator, with the settings of its
 * Cores menu. The model lives in a BDD manager of its own, whose end frees all of it.
 */
final class Lowering {
  private static final Set<String> TRACED_EXCEPTIONS =
      Set.of("SpectraTranslationException", "TranslationException", "BDDTranslationException");

  private final Spectra spectra;
  private final Sources sources;

  Lowering(Spectra spectra) {
    this.spectra = spectra;
    this.sources = new Sources(spectra);
  }

  <T> T ofFile(Path file, Function<Object, T> use) {
    return lower(
        file.toString(),
        () -> {
          Object provider = spectra.create(PACKAGE + "spectragameinput.SpectraInputProviderNoIDE");
          return parse(
              provider,
              file.toString(),
              () ->
                  spectra.list(spectra.get(provider, "resourceSet"), "getResources").stream()
                      .findFirst());
        },
        use);
  }

  <T> T ofWorkspaceFile(String path, Function<Object, T> use) {
    Class<?> provider = spectra.type(PACKAGE + "spectragameinput.SpectraInputProvider");
    // The field keeps an earlier file's resource if this one could not be read.
    Supplier<Optional<?>> resource =
        () ->
            Optional.ofNullable(spectra.get(provider, "resource"))
                .filter(parsed -> path.equals(sources.file(parsed)));
    return lower(path, () -> parse(provider, path, resource), use);
  }

  private <T> T lower(String file, Supplier<Object> parser, Function<Object, T> use) {
    synchronized (Spectra.LOCK) {
      Class<?> engines = spectra.type(PACKAGE + "jtlv.BDDPackage");
      Object engine = spectra.call(engines, "getCurrPackage");
      Object version = spectra.call(engines, "getCurrPackageVersion");
      try {
        useCudd();
        return use.apply(generate(parser.get()));
      } catch (Spectra.Thrown thrown) {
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

  private Object parse(Object provider, String file, Supplier<Optional<?>> resource) {
    try {
      return spectra.call(provider, "getGameInput", file);
    } catch (Spectra.Thrown thrown) {
      // Spectra also trips over what did not parse: a bad header, or an error in an imported file.
      if (!isTraced(thrown.getCause())) {
        resource.get().ifPresent(parsed -> refuse(sources.errors(parsed), thrown.getCause()));
      }
      throw thrown;
    }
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
