package org.spectracores.spectra;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * An installed Spectra, bound at run time. This is the only class that uses reflection.
 *
 * <p>Spectra's BDD manager and trace table are global. Calls here exclude each other, but not
 * Spectra's own jobs: in Eclipse, hold its {@code SyntechBDDEngineExclusiveRule} while lowering.
 * Spectra parses outside that rule, which lowering a file withstands. Every method throws {@link
 * BindingException} if Spectra lacks something, and those that lower throw {@link
 * SpecificationException} if the specification is at fault.
 */
public final class Spectra {
  static final String PACKAGE = "tau.smlab.syntech.";
  static final Object LOCK = new Object();
  private static final String CONSTRUCTOR = "<init>";

  /** Carries whatever Spectra's code threw. */
  static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Thrown(Throwable cause) {
      super("Spectra failed: " + cause, cause);
    }
  }

  private record Signature(Class<?> owner, String name, List<Class<?>> arguments) {
    @Override
    public String toString() {
      return arguments.stream()
          .map(type -> type == null ? "null" : type.getSimpleName())
          .collect(Collectors.joining(", ", owner.getName() + "." + name + "(", ")"));
    }
  }

  private final ClassResolver classes;
  private final Map<Signature, Executable> members = new ConcurrentHashMap<>();

  private Spectra(ClassResolver classes) {
    this.classes = classes;
  }

  /**
   * Binds to the Spectra that a class loader sees.
   *
   * @param loader with Spectra's and Xtext's classes
   * @return the binding; classes are looked up when first needed
   */
  public static Spectra of(ClassLoader loader) {
    return using(name -> Class.forName(name, false, loader));
  }

  /**
   * Binds to a Spectra whose classes come from several loaders.
   *
   * @param classes finds each class
   * @return the binding; classes are looked up when first needed
   */
  public static Spectra using(ClassResolver classes) {
    return new Spectra(Objects.requireNonNull(classes));
  }

  /**
   * Loads Spectra from a directory, apart from the class path and once for the life of the JVM.
   *
   * @param directory with the jars of Spectra and of what it needs, and its CUDD library
   * @return the binding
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
    requireFile(file);
    Lowering lowering = new Lowering(this);
    return lowering.ofFile(file, lowering::convert);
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
      return view.convert();
    }
  }

  static void requireFile(Path file) throws NoSuchFileException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such file");
    }
  }

  Class<?> type(String name) {
    try {
      return classes.resolve(name);
    } catch (ClassNotFoundException | LinkageError error) {
      throw missing("class " + name, error);
    }
  }

  /** Calls a public method; a static one if the target is a class. */
  Object call(Object target, String name, Object... arguments) {
    List<Class<?>> types = new ArrayList<>();
    for (Object argument : arguments) {
      types.add(argument == null ? null : argument.getClass());
    }
    Signature signature = new Signature(ownerOf(target), name, types);
    try {
      Executable member = members.computeIfAbsent(signature, Spectra::find);
      return member instanceof Method method
          ? method.invoke(target, arguments)
          : ((Constructor<?>) member).newInstance(arguments);
    } catch (InvocationTargetException error) {
      if (error.getCause() instanceof LinkageError cause) {
        throw missing("something that " + signature + " needs: " + cause, cause);
      }
      throw new Thrown(error.getCause());
    } catch (ReflectiveOperationException | LinkageError error) {
      throw missing("a usable " + signature + ": " + error, error);
    }
  }

  /** Calls a method without arguments on the result of the one before. */
  Object follow(Object target, String... names) {
    Object result = target;
    for (String name : names) {
      result = call(result, name);
    }
    return result;
  }

  List<?> list(Object target, String... names) {
    return (List<?>) follow(target, names);
  }

  Object create(String type, Object... arguments) {
    return call(type(type), CONSTRUCTOR, arguments);
  }

  /** Reads a field of any visibility; a static one if the target is a class. */
  Object get(Object target, String name) {
    try {
      return field(target, name).get(target);
    } catch (IllegalAccessException | LinkageError error) {
      throw missing("a readable field " + ownerOf(target).getName() + "." + name, error);
    }
  }

  void set(Object target, String name, Object value) {
    try {
      field(target, name).set(target, value);
    } catch (IllegalAccessException | LinkageError error) {
      throw missing("a writable field " + ownerOf(target).getName() + "." + name, error);
    }
  }

  private static Field field(Object target, String name) {
    for (Class<?> type = ownerOf(target); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return field;
        }
      }
    }
    throw missing("field " + ownerOf(target).getName() + "." + name, null);
  }

  private static Executable find(Signature signature) {
    boolean constructs = signature.name().equals(CONSTRUCTOR);
    Executable[] candidates =
        constructs ? signature.owner().getConstructors() : signature.owner().getMethods();
    return Arrays.stream(candidates)
        .filter(member -> constructs || member.getName().equals(signature.name()))
        .filter(member -> accepts(member.getParameterTypes(), signature.arguments()))
        // A public method may belong to a private class, as those of Spectra's diagrams do.
        .filter(Executable::trySetAccessible)
        .findFirst()
        .orElseThrow(() -> missing("method " + signature, null));
  }

  private static boolean accepts(Class<?>[] parameters, List<Class<?>> arguments) {
    boolean fits = parameters.length == arguments.size();
    for (int index = 0; fits && index < parameters.length; index++) {
      Class<?> boxed = MethodType.methodType(parameters[index]).wrap().returnType();
      fits = arguments.get(index) == null || boxed.isAssignableFrom(arguments.get(index));
    }
    return fits;
  }

  private static Class<?> ownerOf(Object target) {
    return target instanceof Class<?> type ? type : target.getClass();
  }

  private static BindingException missing(String what, Throwable cause) {
    return new BindingException(
        "Spectra is missing or of another version: it lacks " + what, cause);
  }
}
