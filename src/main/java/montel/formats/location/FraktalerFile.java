package montel.formats.location;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import montel.base.InputException;
import montel.formats.SceneBuilder;
import montel.formats.location.ScriptTerm.SignFold;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.TextDecoder;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.ParsedScene;

/** Reads a Fraktaler 3 location, which leaves out whatever has its default. */
public final class FraktalerFile {
  private static final List<String> IDENTIFYING_FIELDS =
      List.of("location.real", "location.imag", "location.zoom", "bailout.iterations", "formula.0");

  private FraktalerFile() {}

  public static ParsedScene read(NamedValues fields) {
    if (IDENTIFYING_FIELDS.stream().noneMatch(fields::has)
        && !fields.text("program").toLowerCase(Locale.ROOT).startsWith("fraktaler")) {
      throw new InputException(
          "It is no Fraktaler 3 location: it has no keys such as location.real.");
    }
    SceneBuilder builder = new SceneBuilder();
    builder.set(Keys.SCRIPT, formula(fields).script());
    builder.set(Keys.RE, fields.decimal("location.real", BigDecimal.ZERO));
    builder.set(Keys.IM, fields.decimal("location.imag", BigDecimal.ZERO));
    builder.setZoom(fields.decimal("location.zoom", BigDecimal.ONE));
    builder.setIterations(fields.number("bailout.iterations", 1024));
    builder.set(Keys.MAX_RADIUS, fields.decimal("bailout.escape_radius", BigDecimal.valueOf(625)));
    boolean reflect = fields.isOn("transform.reflect");
    builder.setShape(
        fields.number("transform.rotate", 0) * (reflect ? -1 : 1),
        reflect,
        fields.number("transform.stretch_amount", 0) / 100,
        fields.number("transform.stretch_angle", 0));
    builder.noteUnsupported(fields.isOn("transform.exponential_map"), "an exponential map");
    builder.noteUnsupported(
        fields.isOn("transform.vertical_flip"), "saving upside down (vertical_flip)");
    builder.noteUnsupported(fields.has("colour.shader"), "colouring by a GLSL shader");
    return builder.build();
  }

  /** The blocks take turns, the first making the step from 0 to c. With none, it is z² + c. */
  private static HybridFormula formula(NamedValues fields) {
    HybridFormula hybrid = new HybridFormula();
    hybrid.add(block(fields, fields.has("formula.0") ? "formula.0." : "formula."), 1);
    for (int i = 1; fields.has("formula." + i); i++) {
      hybrid.add(block(fields, "formula." + i + "."), 1);
    }
    return hybrid;
  }

  private static FormulaStep block(NamedValues fields, String path) {
    StringBuilder opcodes = new StringBuilder(fields.text(path + "opcodes"));
    for (int i = 0; fields.has(path + "opcodes." + i); i++) {
      opcodes.append(' ').append(fields.text(path + "opcodes." + i));
    }
    if (opcodes.length() > 0) {
      return program(TextDecoder.split(opcodes.toString().toLowerCase(Locale.ROOT), " \t\n"));
    }
    SignFold fold =
        new SignFold(
            fields.isOn(path + "abs_x"),
            fields.isOn(path + "abs_y"),
            fields.isOn(path + "neg_x"),
            fields.isOn(path + "neg_y"));
    return new FormulaStep()
        .fold(fold)
        .power(fields.whole(path + "power", 2, 1, HybridFormula.MAX_POWER));
  }

  private static FormulaStep program(List<String> opcodes) {
    int last = opcodes.size() - 1;
    if (last < 0 || last > HybridFormula.MAX_OPERATIONS || opcodes.indexOf("add") != last) {
      throw new InputException(
          "A formula must be up to "
              + HybridFormula.MAX_OPERATIONS
              + " opcodes followed by one \"add\".");
    }
    if (opcodes.contains("mul") && !opcodes.subList(0, opcodes.indexOf("mul")).contains("store")) {
      throw new InputException("A formula has \"mul\" with no \"store\" before it.");
    }
    FormulaStep step = new FormulaStep();
    for (String opcode : opcodes.subList(0, last)) {
      switch (opcode) {
        case "store" -> step.store();
        case "mul" -> step.multiplyByStored();
        case "sqr" -> step.power(2);
        case "absx" -> step.fold(new SignFold(true, false, false, false));
        case "absy" -> step.fold(new SignFold(false, true, false, false));
        case "negx" -> step.fold(new SignFold(false, false, true, false));
        case "negy" -> step.fold(new SignFold(false, false, false, true));
        default -> step.multiply(rotation(opcode));
      }
    }
    return step;
  }

  /**
   * Fraktaler holds the cosine and sine as floats, and at depth only those exact values will do.
   */
  private static ScriptTerm rotation(String opcode) {
    if (!opcode.startsWith("rot{") || !opcode.endsWith("}")) {
      throw new InputException(
          "A formula has the opcode "
              + ParsedScene.quote(opcode)
              + ", which Montel does not know.");
    }
    Key<Double> degrees = Key.number("The angle of rot", 0, -1e6, 1e6);
    double angle =
        Math.toRadians(NamedValues.parse(degrees, opcode.substring(4, opcode.length() - 1)));
    return ScriptTerm.constant(
        new Decimal(
            new BigDecimal((float) Math.cos(angle)), new BigDecimal((float) Math.sin(angle))));
  }
}
