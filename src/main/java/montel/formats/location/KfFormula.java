package montel.formats.location;

import java.math.BigDecimal;
import java.util.List;
import montel.base.InputException;
import montel.formats.SceneBuilder;
import montel.formats.location.ScriptTerm.SignFold;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.TextDecoder;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.ParsedScene;

/** The formula of a Kalles Fraktaler location, as cdScript. */
final class KfFormula {
  private static final SignFold ABS = new SignFold(true, true, false, false);
  private static final SignFold ABS_X = new SignFold(true, false, false, false);
  private static final SignFold BAR = new SignFold(false, false, false, true);
  private static final SignFold ABS_X_BAR = new SignFold(true, false, false, true);
  private static final SignFold ABS_Y_BAR = new SignFold(false, true, false, true);

  /** z ↦ after(before(z)^power) + c. */
  private record FractalType(String name, SignFold before, SignFold after) {}

  /** By FractalType. */
  private static final List<FractalType> TYPES =
      List.of(
          new FractalType("Mandelbrot", SignFold.NONE, SignFold.NONE),
          new FractalType("Burning Ship", ABS, SignFold.NONE),
          new FractalType("Buffalo", SignFold.NONE, ABS),
          new FractalType("Celtic", SignFold.NONE, ABS_X),
          new FractalType("Mandelbar", BAR, SignFold.NONE),
          new FractalType("Mandelbar Celtic", BAR, ABS_X),
          new FractalType("Perpendicular Mandelbrot", ABS_X_BAR, SignFold.NONE),
          new FractalType("Perpendicular Burning Ship", ABS_Y_BAR, SignFold.NONE),
          new FractalType("Perpendicular Celtic", ABS_X_BAR, ABS_X),
          new FractalType("Perpendicular Buffalo", ABS_Y_BAR, ABS_X));

  private KfFormula() {}

  static String script(NamedValues fields, SceneBuilder builder) {
    Decimal seed =
        new Decimal(
            fields.decimal("SeedR", BigDecimal.ZERO), fields.decimal("SeedI", BigDecimal.ZERO));
    String start = isZero(seed) ? "" : "par set z to " + Numbers.format(seed) + ".\n";
    if (fields.isOn("UseHybridFormula")) {
      return start + hybrid(fields.text("HybridFormula")).script();
    }
    int number = fields.whole("FractalType", 0, 0, Integer.MAX_VALUE);
    int power = power(fields);
    if (number >= TYPES.size()) {
      builder.notice(
          ("The file's formula is FractalType " + number + ", and Montel knows types 0 to 9.")
              + (" Its place is shown for z^" + power + " + c, which is another fractal:")
              + " type the right formula into the script.");
    }
    FractalType type = TYPES.get(number < TYPES.size() ? number : 0);
    HybridFormula single = new HybridFormula();
    single.add(new FormulaStep().fold(type.before).power(power).fold(type.after), 1);
    return (type.equals(TYPES.get(0)) ? "" : "// " + type.name + "\n") + start + single.script();
  }

  static int power(NamedValues fields) {
    return fields.whole("Power", 2, 2, HybridFormula.MAX_POWER);
  }

  /** Reads loopStart/group/group…, where a group is repeats|line|line…. */
  private static HybridFormula hybrid(String text) {
    List<String> groups = TextDecoder.split(text, "/");
    if (groups.size() < 2) {
      throw malformed(text, "a loop start and at least one group, with / between them");
    }
    int loopStart = whole(groups.get(0), 0, groups.size() - 2);
    HybridFormula hybrid = new HybridFormula();
    for (int i = 1; i < groups.size(); i++) {
      List<String> lines = TextDecoder.split(groups.get(i), "|");
      if (lines.size() < 2 || lines.size() > HybridFormula.MAX_OPERATIONS + 1) {
        throw malformed(
            groups.get(i), "a repeat count and 1 to " + HybridFormula.MAX_OPERATIONS + " lines");
      }
      FormulaStep step = new FormulaStep();
      for (String line : lines.subList(1, lines.size())) {
        step.apply(line(line));
      }
      if (i - 1 == loopStart) {
        hybrid.loopFromHere();
      }
      hybrid.add(step, whole(lines.get(0), 1, Integer.MAX_VALUE));
    }
    return hybrid;
  }

  /** Reads operand;operand;operator. */
  private static ScriptTerm line(String text) {
    List<String> parts = TextDecoder.split(text, ";");
    if (parts.size() != 3) {
      throw malformed(text, "two operands and an operator, with ; between them");
    }
    ScriptTerm left = operand(parts.get(0));
    ScriptTerm right = operand(parts.get(1));
    boolean addsNothing = right.text().equals("0");
    return switch (whole(parts.get(2), 0, 3)) {
      case 0 -> addsNothing ? left : left.plus(right);
      case 1 -> addsNothing ? left : left.minus(right);
      case 2 -> left.times(right);
      default -> left.over(right);
    };
  }

  /** Reads absX,absY,negX,negY,power,mulRe,mulIm. */
  private static ScriptTerm operand(String text) {
    List<String> parts = TextDecoder.split(text, ",");
    if (parts.size() != 7) {
      throw malformed(text, "seven numbers");
    }
    SignFold fold =
        new SignFold(
            isOn(parts.get(0)), isOn(parts.get(1)), isOn(parts.get(2)), isOn(parts.get(3)));
    int power = whole(parts.get(4), -HybridFormula.MAX_POWER, HybridFormula.MAX_POWER);
    Decimal factor = new Decimal(decimal(parts.get(5)), decimal(parts.get(6)));
    ScriptTerm constant = ScriptTerm.constant(factor);
    return power == 0 || isZero(factor)
        ? constant
        : constant.times(ScriptTerm.Z.fold(fold).power(power));
  }

  private static boolean isZero(Decimal number) {
    return number.re().signum() == 0 && number.im().signum() == 0;
  }

  private static boolean isOn(String text) {
    return whole(text, 0, 1) == 1;
  }

  private static int whole(String text, int min, int max) {
    return NamedValues.parse(Key.whole("A number in HybridFormula", 0, min, max), text);
  }

  private static BigDecimal decimal(String text) {
    return NamedValues.parse(Keys.RE.named("A factor in HybridFormula"), text);
  }

  private static InputException malformed(String part, String wanted) {
    return new InputException(
        "HybridFormula is cut off or damaged: "
            + ParsedScene.quote(part)
            + " should be "
            + wanted
            + ".");
  }
}
