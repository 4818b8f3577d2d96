package org.spectracores.spectra;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * An installed Spectra, bound at run time.
 *
 * <p>Spectra's BDD manager and trace table are global. Calls here exclude each other, but not
 * Spectra's own jobs: in Eclipse, hold its {@code SyntechBDDEngineExclusiveRule} while lowering.
 * Spectra parses outside that rule, which lowering a file withstands. Every method throws {@link
 * BindingException} if Spectra lacks something, and those that lower throw {@link
 * SpecificationException} if the specification is at fault.
 */
public final class Spectra extends Reflection {
  private Spectra(ClassResolver classes) {
    super(classes);
  }

  /**
   * {@return the Spectra that a loader sees, whose classes are looked up when first needed}
   *
   * @param loader with Spectra's and Xtext's classes
   */
  public static Spectra of(ClassLoader loader) {
    return using(name -> Class.forName(name, false, loader));
  }

  /**
   * {@return a Spectra whose classes come from several loaders, each when first needed}
   *
   * @param classes finds each class
   */
  public static Spectra using(ClassResolver classes) {
    return new Spectra(Objects.requireNonNull(classes));
  }

  /**
   * {@return the Spectra in a directory, loaded once in a JVM and apart from the class path}
   *
   * @param directory with the jars of Spectra and of what it needs, and its CUDD library
   * @throws IOException if the directory cannot be read
   */
  public static Spectra load(Path directory) throws IOException {
    return of(DirectoryLoader.of(directory));
  }

  /**
   * Lowers a file outside Eclipse. Like each of Spectra's own actions, it resets the BDD manager.
   *
   * @param file a {@code .spectra} file
   * @return a specification for the caller to close
   * @throws IOException if there is no such file
   */
  public Specification lower(Path file) throws IOException {
    Lowering lowering = new Lowering(this);
    return lowering.ofFile(file, lowering::convert).withDifferences(file);
  }

  /**
   * Lowers a saved file inside Eclipse, and resets the BDD manager.
   *
   * @param path its full path in the workspace, such as {@code /project/a.spectra}
   * @return a specification for the caller to close
   */
  public Specification lowerWorkspaceFile(String path) {
    Lowering lowering = new Lowering(this);
    return lowering.ofWorkspaceFile(path, lowering::convert);
  }

  /**
   * Converts a model, which stays the caller's and is not changed.
   *
   * @param gameModel a {@code GameModel} from the latest parse, made with {@code TraceInfo.ALL}
   * @return a specification for the caller to close
   * @throws IllegalArgumentException if some of its constraints are not traced
   */
  public Specification lowerModel(Object gameModel) {
    synchronized (LOCK) {
      GameModelView view = new GameModelView(this, Sources.ofLatestParse(this), gameModel);
      view.requireGr1();
      view.requireTraces();
      return Conversion.convert(view);
    }
  }
}
