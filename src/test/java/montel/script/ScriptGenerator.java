package montel.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Seeded random scripts over the whole language. Each is a well-behaved map with a small random
 * term, so that the default view shows many counts and rounding seldom changes one.
 */
public final class ScriptGenerator {
  private final Random random;
  private boolean real;
  private boolean holomorphic;
  private List<String> values = List.of("z", "c");
  private List<String> reals = List.of();

  public ScriptGenerator(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** Any script: branches, inner loops, flags, defaults, reports and probes, in either mode. */
  public String script() {
    real = random.nextInt(5) == 0;
    holomorphic = false;
    values = real ? List.of("x", "y", "a", "b", "k") : List.of("z", "z", "z", "c", "k", "w");
    reals = real ? values : List.of("t");
    List<String> parts = new ArrayList<>();
    parts.add(real ? "{real}" : pick("", "{complex}", "(a (nested) comment)", "// a comment"));
    parts.add(pick("default", "set") + " k to " + constant() + ".");
    parts.add(real ? "" : "set t to " + decimal() + ". set w to " + constant() + ".");
    parts.add(pick(() -> "", () -> "", this::prelude));
    parts.add(loop());
    for (int i = random.nextInt(3); i > 0; i--) {
      parts.add(ending());
    }
    return String.join("\n", parts);
  }

  /** One {@code iterate} of a holomorphic map of z and c, until z escapes. */
  public String holomorphicScript() {
    return "iterate " + base() + " + " + holomorphicExpression(2) + "/20 until z escapes.";
  }

  /** A formula in z and c without re, im, abs, arg or bar. */
  public String holomorphicExpression(int depth) {
    return standalone(true, depth);
  }

  /** Any formula in z and c. */
  public String anyExpression(int depth) {
    return standalone(false, depth);
  }

  private String standalone(boolean onlyHolomorphic, int depth) {
    real = false;
    holomorphic = onlyHolomorphic;
    values = List.of("z", "z", "c");
    reals = List.of("0.75");
    return expression(depth);
  }

  private String prelude() {
    if (real) {
      return "par set (x, y) to (" + decimal() + "/4, b/8).";
    }
    return pick(
        () -> "par set z to " + constant() + "/4.",
        () -> "dyn: set c to c + " + constant() + ". end.",
        () -> "repeat " + pick("2", "1.5", "0", "|c| + 1") + " times set w to w/2 + z/4.",
        () -> "iterate (w + 2/w)/2 on w until w stops.");
  }

  private String loop() {
    return switch (random.nextInt(real ? 4 : 7)) {
      case 0 -> "iterate " + step() + " until " + until() + ".";
      case 1, 2, 3 -> "do\n" + statement(2) + "\n" + advance() + "\nuntil " + until() + ".";
      case 4 -> "set w to z. iterate w^2 + c + k/9 on w until w escapes or w vanishes. set z to w.";
      case 5 -> {
        String p = pick("z^3 - 1", "z^4 - k - 2", "z^3 + (c - 1)*z - c - 1", "sin(z) - 1/2");
        yield "iterate z - (" + p + ")/diff(" + p + ") until z stops.";
      }
      default ->
          "par set z to critical(0.3 + c/9).\niterate z^2 + k*z/4 + c until z escapes"
              + pick(".", " or z cycles.\nif period > 1 then [Cycle].");
    };
  }

  private String base() {
    return pick("z^2 + c", "z² + c", "z^3 + c", "z^2 - z/2 + c", "c - z^4", "(z - 1)(z + 1) + c");
  }

  private String step() {
    String extra = " + " + expression(3) + "/" + pick("10", "20", "50");
    if (real) {
      return pick("(x, y)^2 + (a, b)", "(x^2 - y^2 + a, 2|x*y| + b)", "(1 - a*x^2 + y, b*x/2)")
          + extra;
    }
    return pick(this::base, this::base, () -> "bar(z)^2 + c", () -> "(|re z|, |im z|)^2 + c")
        + extra;
  }

  private String advance() {
    return "set " + (real ? "(x, y)" : "z") + " to " + step() + pick(".", "");
  }

  private String until() {
    String z = real ? "(x, y)" : "z";
    return z
        + " escapes"
        + pick(
            () -> "",
            () -> "",
            () -> " or " + z + pick(" stops", " vanishes", " cycles"),
            () -> " or " + z + " > 1.5 and (" + condition(1) + ")");
  }

  private String statement(int depth) {
    String scratch = real ? "k" : "w";
    return switch (random.nextInt(depth > 0 ? 10 : 4)) {
      case 0 -> "set " + scratch + " to " + realInRealMode(2) + "/4.";
      case 1 -> real ? "reduce x mod 2π." : "set t to " + realExpression(1) + "/4.";
      case 2 -> "reduce " + scratch + " mod " + pick("1", "0.75", "-2") + ".";
      case 3 -> pick("[A].", "[B | teal].", "report " + expression(1) + ".");
      case 4 -> "if " + condition(1) + " then " + statement(depth - 1);
      case 5, 6 ->
          ("if " + condition(2) + " then: " + statement(depth - 1) + " end.")
              + (" else " + statement(depth - 1));
      case 7 -> "repeat " + pick("2", "3") + " times " + statement(depth - 1);
      case 8 -> "iterate " + scratch + "/3 on " + scratch + " until not " + scratch + " > 0.3.";
      default -> pick("par", "dyn", "") + " block " + statement(depth - 1) + " end.";
    };
  }

  private String ending() {
    return pick(
        () -> "if " + condition(1) + " then [Red]. else [Other].",
        () -> "if " + condition(2) + " then " + pick("[Marked]", "succeed", "fail") + ".",
        () -> "report " + expression(1) + ".",
        () -> "probe real \"Size\": report " + realExpression(1) + ". end.");
  }

  private String condition(int depth) {
    String comparison = pick(" < ", " <= ", " > ", " ≥ ");
    return switch (random.nextInt(depth > 0 ? 8 : 4)) {
      case 0, 1 -> realExpression(0) + " + 0.0137" + comparison + decimal();
      case 2 -> expression(1) + comparison + "0.8317";
      case 3 -> expression(1) + pick(" escapes", " vanishes", " = " + constant());
      case 4 -> pick("not ", "~") + "(" + condition(depth - 1) + ")";
      default -> condition(depth - 1) + pick(" and ", " or ", " xor ") + condition(depth - 1);
    };
  }

  private String realInRealMode(int depth) {
    return real ? realExpression(depth) : expression(depth);
  }

  /** An operand: it needs no brackets around it. */
  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0 ? constant() : pick(values.toArray(new String[0]));
    }
    String a = expression(depth - 1);
    return switch (random.nextInt(holomorphic ? 9 : 12)) {
      case 0, 1 -> "(" + a + pick(" + ", " - ", "*", "·") + expression(depth - 1) + ")";
      case 2 -> "(" + a + "/(" + expression(depth - 1) + "/4 + 3))";
      case 3 -> "(" + pick("-", "2*", "0.5*") + a + pick("^2", "^3", "²", "") + ")";
      case 4 -> "((" + a + "/4 + 2)^" + pick("-2", "-1", "1.5", "(0.5 + " + constant() + ")") + ")";
      case 5, 6 -> pick("exp", "sin", "cos", "sinh", "cosh", "tan", "tanh") + "(" + a + "/4)";
      case 7 -> pick("log", "sqrt") + "(" + a + "/4 + 2)";
      case 8 -> pick("arcsin", "arccos", "arctan") + "(" + a + "/8)";
      case 9 -> pick("bar", "conj") + "(" + a + ")";
      case 10 -> "(" + realExpression(depth - 1) + ", " + realExpression(depth - 1) + ")";
      default -> realExpression(depth - 1);
    };
  }

  private String realExpression(int depth) {
    return switch (random.nextInt(depth > 0 ? 6 : 4)) {
      case 0 -> pick(reals.toArray(new String[0]));
      case 1, 2 -> pick("re", "im", "abs") + "(" + expression(depth) + ")";
      case 3 -> "arg(" + expression(depth) + "/4 + (1, 1))";
      case 4 -> pick("sin", "cos", "tanh", "arctan") + "(" + realExpression(depth - 1) + ")";
      default -> "(" + realExpression(depth - 1) + "*" + pick("pi/4", "e/3", "(1 + pixel)") + ")";
    };
  }

  private String constant() {
    return real ? decimal() : "(" + decimal() + " + " + (1 + random.nextInt(9)) / 10.0 + "i)";
  }

  private String decimal() {
    int hundredths = (5 + random.nextInt(85)) * (random.nextBoolean() ? 1 : -1);
    return "(" + hundredths / 100.0 + ")";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @SafeVarargs
  private String pick(Supplier<String>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}
