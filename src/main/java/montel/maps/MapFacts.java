package montel.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.maps.SingularSet.Role;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.FormulaPrinter;
import montel.maps.notation.Formulas;
import montel.maps.notation.ParsedMap;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** What the analysis of typed maps says of a full script's map, for advice to its author. */
public final class MapFacts {
  private final Analysis analysis;

  private MapFacts(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Null unless the holomorphic map of this variable can be written as a formula. */
  public static @Nullable MapFacts of(Expr map, Variable variable) {
    Map<Expr, Expr> plain = new HashMap<>(Map.of(variable.read(), Formulas.Z.read()));
    Map<Variable, Double> others = new LinkedHashMap<>();
    for (Expr node : Node.postOrder(List.of(map), Set.of(variable.read()))) {
      if (node.op() == Op.SELECT
          || node.op() == Op.TRUNC
          || (node.op() == Op.READ && node.variable().name().contains("#"))) {
        return null;
      }
      if (node.op() == Op.READ && !node.variable().equals(Formulas.C)) {
        others.put(node.variable(), 0.5);
      }
      List<Expr> args = new ArrayList<>();
      for (Expr arg : node.args()) {
        args.add(plain.getOrDefault(arg, arg));
      }
      boolean isPair = node.op() == Op.PAIR;
      plain.put(
          node,
          isPair
              ? Terms.sum(args.get(0), Terms.product(args.get(1), Expr.I))
              : node.withArgs(args));
    }
    Expr formula = Formulas.withPlainPowers(plain.getOrDefault(map, map));
    return new MapFacts(new Analysis(new ParsedMap(formula, false, "c", others, null, 0, 0)));
  }

  /** The map as it could be typed; null if it has other letters than z and c. */
  public @Nullable String typed() {
    return analysis.map.fields().isEmpty() ? print(analysis.map.formula()) : null;
  }

  /** How many singular orbits are free; 0 if none is, or if they are not all known. */
  public int orbits() {
    return analysis.caveat.isEmpty() ? analysis.orbits() : 0;
  }

  /** Where the first of them starts, as cdScript; null if there is no formula for that. */
  public @Nullable String start() {
    RootFormula root = analysis.free.get(0).root();
    return orbits() > 0 && root.polynomial() == null ? print(root.formula()) : null;
  }

  /** Whether those orbits are known, and none of them is a critical point's. */
  public boolean hasOnlyAsymptoticValues() {
    for (Start start : analysis.singular.starts) {
      if (start.role() != Role.ASYMPTOTIC_VALUE) {
        return false;
      }
    }
    return orbits() > 0;
  }

  /** Whether a point is a singular value or its image, for these values of the other variables. */
  public boolean isSingular(Complex point, Function<Variable, Complex> variables) {
    Map<Variable, Complex> values = new HashMap<>();
    for (Variable variable : analysis.map.formula().reads()) {
      values.put(variable, variables.apply(variable));
    }
    FastFormula map = new FastFormula(analysis.map.formula());
    map.at(values);
    for (Start start : analysis.singular.starts) {
      for (Complex z : new RootValues(start.root()).at(values)) {
        if (Math.min(z.minus(point).abs(), map.apply(z).minus(point).abs()) < 1e-6) {
          return true;
        }
      }
    }
    return false;
  }

  /** The condition under which a transcendental map's orbits escape; null for any other map. */
  public @Nullable String direction() {
    Expr direction = analysis.test.direction();
    return direction == null || analysis.isAlgebraic
        ? null
        : print(direction.arg(1)) + " > " + print(direction.arg(0));
  }

  /** Whether the map is rational, has critical points, and infinity attracts for no parameter. */
  public boolean neverEscapes() {
    return analysis.isAlgebraic
        && analysis.test.equals(StoppingTest.CYCLE)
        && !analysis.singular.starts.isEmpty();
  }

  private static String print(Expr formula) {
    return FormulaPrinter.print(formula, Map.of());
  }
}
