package montel.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.FormulaPrinter;
import montel.maps.notation.Formulas;
import montel.maps.notation.ParsedMap;

/**
 * Writes the cdScript of an analysed map. Its own names are words, so no letter clashes with one.
 */
final class ScriptWriter {
  /** Up to here each set of escaping orbits has a flag; beyond, each number of them. */
  private static final int MAX_NAMED = 3;

  /** No blue, which the default palette gives to the pixels where every orbit escapes. */
  private static final List<String> COLOURS =
      List.of("orange", "teal", "gold", "crimson", "violet", "green");

  private final Analysis analysis;
  private final Explanation explanation;
  private final ParsedMap map;
  private final StoppingTest test;
  private final StringBuilder script = new StringBuilder();
  private String indent = "";

  private ScriptWriter(Analysis analysis, Explanation explanation) {
    this.analysis = analysis;
    this.explanation = explanation;
    map = analysis.map;
    test = analysis.test;
  }

  static String write(Analysis analysis, Explanation explanation) {
    ScriptWriter writer = new ScriptWriter(analysis, explanation);
    writer.preamble();
    if (analysis.map.parameter().isEmpty()) {
      writer.loop("");
    } else if (analysis.fixedRadius != null) {
      writer.fromZero(analysis.fixedRadius);
    } else if (analysis.orbits() == 1 || analysis.map.follow() > 0) {
      writer.oneOrbit(Math.max(0, analysis.map.follow() - 1));
    } else {
      writer.allOrbits();
    }
    return writer.script.toString().trim();
  }

  private void line(String text) {
    script.append(indent).append(text).append('\n');
  }

  private void open(String text) {
    line(text);
    indent += "  ";
  }

  private void close() {
    indent = indent.substring(2);
    line("end.");
  }

  private static String print(Expr formula) {
    return FormulaPrinter.print(formula, Map.of());
  }

  private static String print(RootFormula root) {
    Expr polynomial = root.polynomial();
    String each = polynomial == null ? "" : "roots(" + print(polynomial) + ")";
    return FormulaPrinter.print(root.formula(), Map.of(RootFormula.EACH, each));
  }

  private void preamble() {
    if (!map.parameter().isEmpty() && !map.parameter().equalsIgnoreCase("c")) {
      line("// c stands for " + map.parameter() + ".");
    }
    for (Map.Entry<Variable, Double> field : map.fields().entrySet()) {
      line(
          "default " + field.getKey().name() + " to " + print(Expr.number(field.getValue())) + ".");
    }
    Expr radius = test.radius();
    if (radius != null && radius.op() != Op.NUMBER) {
      line((analysis.fixedRadius == null ? "" : "dyn ") + "set radius to " + print(radius) + ".");
    }
  }

  private void fromZero(Expr radius) {
    loop("dyn");
    // Below the default escape radius, the user's own setting decides.
    boolean isUsual = radius.number().doubleValue() <= 4;
    line(
        "par iterate "
            + step("z")
            + " until z escapes"
            + (isUsual ? "." : " past " + print(radius) + "."));
  }

  private void oneOrbit(int index) {
    int rest = index;
    int at = 0;
    while (rest >= analysis.free.get(at).root().count()) {
      rest -= analysis.free.get(at++).root().count();
    }
    RootFormula root = analysis.free.get(at).root();
    if (root.polynomial() != null) {
      line("par for point in " + print(root) + ":");
      line("  set number to number + 1.");
      line("  if number = " + (rest + 1) + " then set z to point.");
      line("end.");
    } else if (analysis.isGuess) {
      line("par set z to critical(" + print(root) + ").");
    } else if (!root.formula().equals(Expr.ZERO)) {
      line("par set z to " + print(root) + ".");
    }
    loop("");
  }

  private void allOrbits() {
    List<String> starts = new ArrayList<>();
    boolean areNamed = analysis.orbits() <= MAX_NAMED;
    for (Start start : analysis.free) {
      starts.add(print(start.root()));
      areNamed &= start.root().isSingleValued();
    }
    loop("dyn");
    open("par for z in " + String.join(", ", starts) + ":");
    loop("par");
    if (!test.converges()) {
      if (areNamed) {
        line("set escaped to 2*escaped.");
      }
      line("if " + escape() + " then set escaped to escaped + 1.");
    }
    close();
    if (!test.converges()) {
      flags(areNamed);
    }
  }

  /** Named orbits are the bits of "escaped", the first one highest. */
  private void flags(boolean areNamed) {
    int orbits = analysis.orbits();
    for (int code = 1; code < (areNamed ? (1 << orbits) - 1 : orbits); code++) {
      List<String> names = new ArrayList<>();
      for (int k = 0; areNamed && k < orbits; k++) {
        if ((code >> (orbits - 1 - k) & 1) == 1) {
          names.add(explanation.orbits.get(k));
        }
      }
      String subject = areNamed ? "Only " + String.join(" and ", names) : code + " of " + orbits;
      String verb = (areNamed ? names.size() : code) == 1 ? " escapes" : " escape";
      line(
          "par if escaped = "
              + code
              + " then ["
              + subject
              + verb
              + (code <= COLOURS.size() ? " | " + COLOURS.get(code - 1) : "")
              + "].");
    }
  }

  /** The condition of escape; empty if there is none. */
  private String escape() {
    List<String> parts = new ArrayList<>();
    Expr direction = test.direction();
    Expr radius = test.radius();
    Expr multiplier = test.multiplier();
    if (direction != null) {
      parts.add(print(direction.arg(1)) + " > " + print(direction.arg(0)));
    }
    if (radius != null) {
      parts.add(
          (multiplier == null ? "" : print(multiplier) + " < 1 and ")
              + ("z escapes past " + (radius.op() == Op.NUMBER ? print(radius) : "radius")));
    }
    return String.join(" or ", parts);
  }

  /** The loops of one orbit, in the plane that the word names, or if that is empty in both. */
  private void loop(String plane) {
    if (!test.converges()) {
      line(
          (plane.equals("dyn") ? "dyn " : "")
              + "iterate "
              + step("z")
              + " until "
              + escape()
              + ".");
      return;
    }
    if (plane.equals("dyn")) {
      open("dyn:");
    }
    convergence(plane);
    if (plane.equals("dyn")) {
      close();
    }
  }

  /**
   * An orbit that finds no fixed point runs to the limit, which is quick once its cycle is shown to
   * attract. It is then run again, to time its arrival on that cycle. "cycles" would be shorter,
   * but its count comes in steps, and its loop is several times slower.
   */
  private void convergence(String plane) {
    String finished = "z = before" + (escape().isEmpty() ? "" : " or " + escape());
    line("set again to z.");
    line("do set before to z. set z to " + step("z") + ".");
    line("until " + finished + ".");
    open("if not (" + finished + ") then: // Look for a longer cycle.");
    line("set point to " + step("z") + ".");
    // In the parameter plane any point of the cycle will do, since the pixels share no cycle.
    if (plane.isEmpty() && !map.parameter().isEmpty()) {
      open("dyn:");
      mean();
      close();
    } else if (!plane.equals("par")) {
      mean();
    }
    line("iterate " + step("again") + " on again until again = point.");
    close();
    if (plane.equals("par")) {
      line("report z.");
    }
  }

  private void mean() {
    line("set before to point.");
    line("do set point to " + step("point") + ".");
    line("  set total to total + point. set length to length + 1.");
    line("until point = before.");
    line("report total/length. // The cycle's mean gives it a colour.");
  }

  private String step(String variable) {
    return FormulaPrinter.print(map.formula(), Map.of(Formulas.Z, variable));
  }
}
