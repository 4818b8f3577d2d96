package org.spectracores.spectra;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reaches Spectra's classes by name. This is the only class that uses reflection. */
class Reflection {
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

  Reflection(ClassResolver classes) {
    this.classes = classes;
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
    List<Class<?>> types =
        Arrays.stream(arguments).<Class<?>>map(it -> it == null ? null : it.getClass()).toList();
    Signature signature = new Signature(ownerOf(target), name, types);
    try {
      Executable member = members.computeIfAbsent(signature, Reflection::find);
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
