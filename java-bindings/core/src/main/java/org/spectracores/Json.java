package org.spectracores;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The JSON that crosses to and from the native library, as maps, lists, strings and numbers. */
final class Json {
  private final String text;
  private int at;

  private Json(String text) {
    this.text = text;
  }

  /** Reads the library's own well-formed output into unmodifiable values, without null fields. */
  static Map<String, Object> read(byte[] utf8) {
    return object(new Json(new String(utf8, StandardCharsets.UTF_8)).value());
  }

  @SuppressWarnings("unchecked") // Every map that is read has string keys.
  static Map<String, Object> object(Object value) {
    return (Map<String, Object>) value;
  }

  /** Converts each item of an array; an absent array is empty. */
  @SuppressWarnings("unchecked") // The converter names the type that the library writes.
  static <J, T> List<T> list(Object array, Function<J, T> item) {
    return array == null ? List.of() : ((List<J>) array).stream().map(item).toList();
  }

  static <T> Optional<T> optional(Object object, Function<Map<String, Object>, T> convert) {
    return Optional.ofNullable(object(object)).map(convert);
  }

  static List<Long> ids(Object array) {
    return list(array, Long.class::cast);
  }

  static List<String> strings(Object array) {
    return list(array, String.class::cast);
  }

  static OptionalLong optionalLong(Object number) {
    return number == null ? OptionalLong.empty() : OptionalLong.of((Long) number);
  }

  static byte[] write(Object value) {
    return textOf(value).getBytes(StandardCharsets.UTF_8);
  }

  static String textOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(field -> textOf(field.getKey()) + ":" + textOf(field.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::textOf).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof String string ? quoted(string) : String.valueOf(value);
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E>> E constant(Class<E> type, Object name) {
    return Enum.valueOf(type, ((String) name).toUpperCase(Locale.ROOT));
  }

  static int natural(int number, String what) {
    if (number < 0) {
      throw new IllegalArgumentException("the " + what + " is negative: " + number);
    }
    return number;
  }

  /** Refuses lone surrogates, because replacing them could make two names one. */
  static String unicode(String text, String place, Long element) {
    int index = loneSurrogate(text);
    if (index >= 0) {
      throw new InvalidModuleException(
          place + " has a lone surrogate at index " + index, "Encoding", element);
    }
    return text;
  }

  /** The index of the first surrogate without a partner, which UTF-8 cannot hold, or -1. */
  static int loneSurrogate(String text) {
    for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
      if (Character.getType(text.codePointAt(index)) == Character.SURROGATE) {
        return index;
      }
    }
    return -1;
  }

  private static String quoted(String string) {
    StringBuilder out = new StringBuilder("\"");
    for (char unit : string.toCharArray()) {
      if (unit < ' ' || unit == '"' || unit == '\\') {
        out.append("\\u").append(HexFormat.of().toHexDigits(unit));
      } else {
        out.append(unit);
      }
    }
    return out.append('"').toString();
  }

  private Object value() {
    if (take('{')) {
      Map<String, Object> fields = new LinkedHashMap<>();
      while (!take('}')) {
        String name = (String) value();
        take(':');
        Object value = value();
        if (value != null) {
          fields.put(name, value);
        }
        take(',');
      }
      return Collections.unmodifiableMap(fields);
    }
    if (take('[')) {
      List<Object> items = new ArrayList<>();
      while (!take(']')) {
        items.add(value());
        take(',');
      }
      return Collections.unmodifiableList(items);
    }
    return take('"') ? string() : literal();
  }

  private String string() {
    StringBuilder out = new StringBuilder();
    for (char unit = text.charAt(at++); unit != '"'; unit = text.charAt(at++)) {
      out.append(unit == '\\' ? escaped() : unit);
    }
    return out.toString();
  }

  private char escaped() {
    char code = text.charAt(at++);
    if (code == 'u') {
      at += 4;
      return (char) Integer.parseInt(text, at - 4, at, 16);
    }
    int index = "bfnrt".indexOf(code);
    return index < 0 ? code : "\b\f\n\r\t".charAt(index);
  }

  private Object literal() {
    int start = at;
    while (",]} \t\r\n".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(start, at);
    boolean isInteger = word.chars().allMatch(unit -> unit == '-' || Character.isDigit(unit));
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      default -> isInteger ? (Object) Long.valueOf(word) : Double.valueOf(word);
    };
  }

  private boolean take(char wanted) {
    while (text.charAt(at) <= ' ') {
      at++;
    }
    if (text.charAt(at) != wanted) {
      return false;
    }
    at++;
    return true;
  }
}
