package org.spectracores;

import java.util.List;
import java.util.Map;

/**
 * An assumption that {@link Analysis#SUGGEST} offers.
 *
 * @param text a line of Spectra
 * @param constraints the same, as what it demands of the environment
 * @param freezes the inputs that it keeps from ever changing; if there are any, that is all it says
 */
public record Assumption(String text, List<Constraint> constraints, List<String> freezes) {
  /**
   * One constraint on the environment.
   *
   * @param kind when it must hold
   * @param expression what must hold
   */
  public record Constraint(ConstraintKind kind, String expression) {
    private static Constraint of(Map<String, Object> fields) {
      return new Constraint(
          Json.constant(ConstraintKind.class, fields.get("type")), (String) fields.get("expr"));
    }
  }

  static List<Assumption> list(Object json) {
    return Json.list(json, Assumption::of);
  }

  private static Assumption of(Map<String, Object> fields) {
    return new Assumption(
        (String) fields.get("text"),
        Json.list(fields.get("constraints"), Constraint::of),
        Json.strings(fields.get("freezes")));
  }

  /**
   * {@return it as an element, to add to a builder}
   *
   * @param id one that the module does not use
   */
  public Element toElement(long id) {
    Element element = Element.assumption(id).withText(text);
    for (Constraint constraint : constraints) {
      element = element.withConstraint(Player.ENV, constraint.kind(), constraint.expression());
    }
    return element;
  }
}
