package montel.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.maps.SingularSet.Role;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.FormulaPrinter;
import montel.maps.notation.Formulas;

/** Says in one line, and in the user's letters, what was found out about a map. */
final class Explanation {
  /** A longer formula is left to the script. */
  private static final int MAX_FORMULA = 40;

  /** A name stands on a button and in the legend. */
  private static final int MAX_NAME = 12;

  /** The name of each free singular orbit. */
  final List<String> orbits = new ArrayList<>();

  private final List<String> clauses = new ArrayList<>();
  private final Map<Variable, String> names = new HashMap<>();

  Explanation(Analysis analysis) {
    names.put(Formulas.C, analysis.map.parameter());
    if (!analysis.map.parameter().isEmpty()) {
      for (Start start : analysis.free) {
        for (int k = 0; k < start.root().count(); k++) {
          String name = name(start.root());
          boolean isShort =
              start.root().count() == 1 && name.length() <= MAX_NAME && !name.contains("|");
          orbits.add(isShort ? name : "orbit " + (orbits.size() + 1));
        }
      }
      describeStarts(analysis);
    }
    describe(analysis.test);
    if (!analysis.caveat.isEmpty() && !analysis.map.parameter().isEmpty()) {
      clauses.add(analysis.caveat);
    }
  }

  String line() {
    String line = String.join("; ", clauses);
    return Character.toUpperCase(line.charAt(0)) + line.substring(1) + ".";
  }

  private String print(Expr formula) {
    return FormulaPrinter.print(formula, names);
  }

  private String brief(Expr formula, String instead) {
    return print(formula).length() > MAX_FORMULA ? instead : print(formula);
  }

  private String name(RootFormula root) {
    Expr polynomial = root.polynomial();
    names.put(
        RootFormula.EACH,
        polynomial == null ? "" : "roots(" + brief(polynomial, "a polynomial") + ")");
    return print(root.formula());
  }

  private void describeStarts(Analysis analysis) {
    for (Role role : Role.values()) {
      List<String> points = new ArrayList<>();
      int count = 0;
      for (Start start : analysis.free) {
        if (start.role() == role) {
          add(points, name(start.root()));
          count += start.root().count();
        }
      }
      String noun =
          role == Role.START ? "starts at" : role.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      if (count > 0) {
        clauses.add(
            noun
                + (count > 1 ? "s " : analysis.isGuess ? " sought from " : " ")
                + String.join(", ", points));
      }
    }
    int follow = analysis.map.follow();
    if (follow > 0 && follow <= orbits.size()) {
      clauses.add("following only " + orbits.get(follow - 1));
    }
  }

  /** Two points that differ in one sign are written with ±. */
  private static void add(List<String> points, String point) {
    String last = points.isEmpty() ? "" : points.get(points.size() - 1);
    int at = 0;
    while (at < last.length() && at < point.length() && last.charAt(at) == point.charAt(at)) {
      at++;
    }
    boolean isNegative =
        !last.contains(" ") && (point.equals("-" + last) || last.equals("-" + point));
    if (isNegative) {
      points.set(points.size() - 1, "±" + (point.startsWith("-") ? last : point));
    } else if (last.startsWith("+", at)
        && point.startsWith("-", at)
        && last.substring(at + 1).equals(point.substring(at + 1))) {
      points.set(points.size() - 1, last.substring(0, at) + "±" + last.substring(at + 1));
    } else {
      points.add(point);
    }
  }

  private void describe(StoppingTest test) {
    List<String> ways = new ArrayList<>();
    Expr direction = test.direction();
    Expr radius = test.radius();
    Expr multiplier = test.multiplier();
    if (test.converges()) {
      ways.add("converges to a cycle");
    }
    if (direction != null) {
      ways.add(
          "escapes when "
              + print(direction.arg(1))
              + " > "
              + brief(direction.arg(0), "a bound found from the coefficients"));
    }
    if (radius != null) {
      ways.add(
          multiplier == null
              ? "escapes past " + brief(radius, "a radius found from the coefficients")
              : "escapes if " + print(multiplier) + " < 1");
    }
    clauses.add(String.join(", or ", ways));
  }
}
