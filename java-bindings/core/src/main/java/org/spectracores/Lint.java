package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A slip, which does not change the verdict.
 *
 * @param kind its name in JSON, such as {@code counter-overflow}
 * @param message the fact, in one sentence
 * @param ids the elements that it is about
 * @param span where it is, if the module has a source
 * @param fixes ways to mend it
 */
public record Lint(
    String kind, String message, List<Long> ids, Optional<Span> span, List<Fix> fixes) {
  /** Spectra accepts the specification but reads it otherwise, so it does not pass. */
  public static final String SPECTRA_DIFFERS = "spectra-differs";

  /** {@return the kinds of the native library's lints, and of its vacuous wins} */
  public static List<String> kinds() {
    return Json.strings(Native.capability("warning_kinds"));
  }

  static Lint of(Map<String, Object> warning) {
    return new Lint(
        (String) warning.get("kind"),
        (String) warning.get("message"),
        Json.ids(warning.get("ids")),
        Json.optional(warning.get("span"), Span::of),
        Json.list(warning.get("fixes"), Fix::of));
  }
}
