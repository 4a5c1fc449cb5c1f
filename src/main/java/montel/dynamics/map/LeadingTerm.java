package montel.dynamics.map;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.base.InputException;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.analysis.MainLoop;

/** The term a·zᵈ that leads a polynomial map, read off the way the map is built. */
public record LeadingTerm(int degree, Expr coefficient) {
  public static final int MAX_DEGREE = 32;

  /** Throws InputException, saying why, unless the map is a polynomial of a supported degree. */
  public static LeadingTerm of(Expr map) {
    Map<Expr, LeadingTerm> terms = new HashMap<>();
    terms.put(MainLoop.ORBIT.read(), new LeadingTerm(1, Expr.ONE));
    for (Expr node : Node.postOrder(List.of(map))) {
      if (node.args().stream().anyMatch(terms::containsKey)) {
        Expr last = node.arg(node.args().size() - 1);
        terms.put(node, combine(node, term(terms, node.arg(0)), term(terms, last)));
      }
    }
    LeadingTerm leading = term(terms, map);
    if (leading.degree < 2) {
      throw unsupported("has degree " + leading.degree);
    }
    return leading;
  }

  public static InputException unsupported(String reason) {
    return new InputException(
        ("Rays and equipotentials are defined for polynomials, here of degree 2 to " + MAX_DEGREE)
            + (", but this map " + reason + "."));
  }

  private static LeadingTerm term(Map<Expr, LeadingTerm> terms, Expr node) {
    return terms.getOrDefault(node, new LeadingTerm(0, node));
  }

  private static LeadingTerm combine(Expr node, LeadingTerm a, LeadingTerm b) {
    if ((node.op() == Op.DIV && b.degree > 0) || (node.op() == Op.POWER && node.exponent() < 0)) {
      throw unsupported("divides by its variable, so it is not a polynomial");
    }
    return switch (node.op()) {
      case ADD -> a.plus(b);
      case SUB -> a.plus(b.negated());
      case NEG -> a.negated();
      case MUL -> of(a.degree + b.degree, a.coefficient.times(b.coefficient));
      case DIV -> of(a.degree, a.coefficient.over(b.coefficient));
      case POWER -> of((long) a.degree * node.exponent(), a.coefficient.power(node.exponent()));
      default ->
          throw unsupported("applies a function, a fractional power or a test to its variable");
    };
  }

  private static LeadingTerm of(long degree, Expr coefficient) {
    if (degree > MAX_DEGREE) {
      throw unsupported("has a higher degree");
    }
    return new LeadingTerm((int) degree, coefficient);
  }

  private LeadingTerm plus(LeadingTerm b) {
    if (degree == b.degree) {
      return new LeadingTerm(degree, coefficient.plus(b.coefficient));
    }
    return degree > b.degree ? this : b;
  }

  private LeadingTerm negated() {
    return new LeadingTerm(degree, coefficient.apply(Op.NEG));
  }
}
