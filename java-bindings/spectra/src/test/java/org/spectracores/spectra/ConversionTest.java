package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.ConstraintKind.INITIAL;
import static org.spectracores.ConstraintKind.JUSTICE;
import static org.spectracores.ConstraintKind.SAFETY;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spectracores.Analysis;
import org.spectracores.ConstraintKind;
import org.spectracores.Gr1Module;
import org.spectracores.Owner;
import org.spectracores.Report;
import org.spectracores.Request;
import org.spectracores.spectra.Model.Section;

/** The conversion, on a model that is written out by its nodes. It needs no Spectra. */
class ConversionTest {
  private static final int FALSE = 0;
  private static final int TRUE = 1;
  private static final Location IMPORTED =
      new Location("/p/lib.spectra", true, 7, 40, 52, "G m -> f=3;");
  private static final Location MAIN =
      new Location("/p/main.spectra", true, 9, 80, 92, "gar GF f=3;");

  private final Table model = new Table();

  /** Has the bits in reverse order, sources for IDs 30 and 40, and a count of live handles. */
  private static final class Table implements Model<Integer> {
    private final List<int[]> nodes = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint<Integer>> constraints = new ArrayList<>();
    private int handles;

    int node(int bit, int low, int high) {
      nodes.add(new int[] {bit, low, high});
      return nodes.size() + 1;
    }

    /** Each next bit follows its current one. */
    void declare(String name, Owner owner, String values, int... bits) {
      int[] next = Arrays.stream(bits).map(bit -> bit + 1).toArray();
      variables.add(
          new Variable(
              name,
              owner,
              List.of(values.split(" ")),
              bits,
              next,
              Optional.of(IMPORTED).filter(place -> owner != Owner.AUX)));
    }

    void add(long id, Section section, ConstraintKind kind, int node) {
      constraints.add(new Constraint<>(id, section, kind, node));
    }

    @Override
    public String name() {
      return "Table";
    }

    @Override
    public List<Variable> variables() {
      return variables;
    }

    @Override
    public List<Constraint<Integer>> constraints() {
      return constraints;
    }

    @Override
    public Optional<Location> locate(long id) {
      return Optional.ofNullable(Map.of(30L, MAIN, 40L, IMPORTED).get(id));
    }

    @Override
    public int level(int bit) {
      return -bit;
    }

    @Override
    public Optional<Boolean> constant(Integer diagram) {
      return diagram <= TRUE ? Optional.of(diagram == TRUE) : Optional.empty();
    }

    @Override
    public int topBit(Integer diagram) {
      return nodes.get(diagram - 2)[0];
    }

    @Override
    public Integer child(Integer diagram, boolean high) {
      handles++;
      return nodes.get(diagram - 2)[high ? 2 : 1];
    }

    @Override
    public void free(Integer diagram) {
      handles--;
    }
  }

  @Test
  void anInitialGuaranteeHoldsForEveryNextValue() {
    model.declare("lamp", Owner.SYS, "false true", 0);
    int lit = model.node(0, FALSE, TRUE);
    int stays = model.node(1, model.node(0, TRUE, FALSE), lit);
    model.add(10, Section.SYS, INITIAL, stays);
    model.add(20, Section.SYS, INITIAL, lit);
    model.add(30, Section.SYS, SAFETY, stays);
    model.add(50, Section.SYS, JUSTICE, lit);
    try (Specification specification = Conversion.convert(model)) {
      assertEquals(
          List.of(List.of(10L, 20L), List.of(10L, 30L, 50L)),
          specification.module().analyze(Request.of(Analysis.ALL)).cores());
      assertEquals(List.of(10L), List.copyOf(specification.warnings().keySet()));
    }
    assertEquals(0, model.handles);
  }

  @Test
  void aStandInForANextValueIsNeverSuggested() {
    model.declare("x", Owner.SYS, "false true", 0);
    model.add(30, Section.SYS, INITIAL, model.node(1, FALSE, TRUE));
    try (Specification specification = Conversion.convert(model)) {
      assertEquals(
          List.of(), specification.module().analyze(Request.of(Analysis.SUGGEST)).suggestions());
    }
  }

  @Test
  void aGeneratedVariableIsLabelledByItsLine() {
    model.declare("PREV_aux_0", Owner.AUX, "false true", 0);
    model.add(30, Section.AUX, SAFETY, model.node(1, TRUE, FALSE));
    model.add(30, Section.SYS, JUSTICE, model.node(0, FALSE, TRUE));
    try (Specification specification = Conversion.convert(model)) {
      Report report = specification.module().analyze(Request.of(Analysis.EXPLAIN));
      assertEquals("PREV_aux_0 (line 9)", report.plays().get(0).label("PREV_aux_0"));
    }
  }

  @Test
  void coresHaveTheHostsIdsAndPlaces(@TempDir Path directory) throws IOException {
    model.declare("f", Owner.SYS, "1 2 3", 0, 2);
    model.add(10, Section.SYS, INITIAL, model.node(0, TRUE, FALSE));
    model.add(20, Section.AUX, SAFETY, model.node(3, TRUE, FALSE));
    // The code 2, which is in the domain only if the bits keep their positions.
    model.add(30, Section.SYS, JUSTICE, model.node(2, FALSE, model.node(0, TRUE, FALSE)));
    Path saved = directory.resolve("saved.json");
    Specification specification = Conversion.convert(model);
    try (specification) {
      assertEquals(
          List.of(List.of(20L, 30L)),
          specification.module().analyze(Request.of(Analysis.ALL)).cores());
      assertEquals(Optional.of(MAIN), specification.locate(30));
      assertEquals(Optional.empty(), specification.locate(20));
      assertEquals(Optional.of(IMPORTED), specification.locateVariable("f"));
      specification.save(saved);
    }
    assertEquals(0, model.handles);
    assertThrows(IllegalStateException.class, specification.module()::toJson);
    try (Gr1Module module = Gr1Module.read(saved)) {
      assertEquals(9, module.analyze(Request.of(Analysis.CORE)).line(30).orElseThrow());
    }
  }

  @Test
  void onlyAnImportedElementNamesItsFile() {
    model.declare("m", Owner.AUX, "false true", 0);
    model.add(40, Section.AUX, INITIAL, model.node(0, TRUE, FALSE));
    model.add(30, Section.SYS, INITIAL, model.node(0, FALSE, TRUE));
    try (Specification specification = Conversion.convert(model)) {
      Report report = specification.module().analyze(Request.of(Analysis.CORE));
      assertEquals(List.of(List.of(30L, 40L)), report.cores());
      assertEquals(Optional.empty(), report.file(30));
      assertEquals(Optional.of(IMPORTED.file()), report.file(40));
    }
  }

  @Test
  void theListsDecideKindAndPlayer() {
    model.declare("x", Owner.AUX, "false true", 0);
    model.add(1, Section.AUX, SAFETY, TRUE);
    model.add(1, Section.ENV, JUSTICE, TRUE);
    model.add(2, Section.AUX, INITIAL, TRUE);
    model.add(2, Section.SYS, JUSTICE, TRUE);
    model.add(3, Section.AUX, SAFETY, FALSE);
    assertEquals(
        List.of("\"assumption\"", "\"guarantee\"", "\"auxiliary\""), column("elements", "kind"));
    assertEquals(
        JsonParser.parseString(
            "[{player: sys, type: safety, node: 1}, {player: env, type: justice, node: 1}]"),
        JsonParser.parseString(column("elements", "constraints").get(0)));
  }

  @Test
  void typesAreReadOffTheValues() {
    model.declare("a", Owner.ENV, "false true", 0);
    model.declare("b", Owner.SYS, "-1 0", 2);
    model.declare("c", Owner.SYS, "1 3", 4);
    model.declare("d", Owner.AUX, "true false", 6);
    assertEquals(
        List.of(
            "\"boolean\"",
            "{\"range\":[-1,0]}",
            "{\"values\":[\"1\",\"3\"]}",
            "{\"values\":[\"true\",\"false\"]}"),
        column("variables", "type"));
    assertEquals("[3,0,1]", part("bits").get(0).toString());
  }

  @Test
  void aDeepDiagramIsCopiedWithEachNodeOnce() {
    int even = TRUE;
    int odd = FALSE;
    for (int bit = 0; bit < 16_000; bit++) {
      if (bit % 2 == 0) {
        model.declare("v" + bit, Owner.SYS, "false true", bit);
      }
      int nextEven = model.node(bit, even, odd);
      odd = model.node(bit, odd, even);
      even = nextEven;
    }
    model.add(1, Section.SYS, SAFETY, even);
    model.add(2, Section.SYS, SAFETY, odd);
    assertEquals(32_000, part("nodes").size());
    assertEquals(0, model.handles);
  }

  @Test
  void aForeignBitIsRefusedAndNothingLeaks() {
    model.declare("a", Owner.SYS, "false true", 0);
    model.add(1, Section.SYS, SAFETY, model.node(0, model.node(9, FALSE, TRUE), TRUE));
    String message =
        assertThrows(IllegalArgumentException.class, () -> Conversion.convert(model)).getMessage();
    assertTrue(message.contains("BDD variable 9"), message);
    assertEquals(0, model.handles);
  }

  private List<JsonElement> part(String name) {
    try (Specification specification = Conversion.convert(model)) {
      return JsonParser.parseString(specification.module().toJson())
          .getAsJsonObject()
          .getAsJsonArray(name)
          .asList();
    }
  }

  private List<String> column(String part, String field) {
    return part(part).stream().map(item -> item.getAsJsonObject().get(field).toString()).toList();
  }
}
