package montel.ir.pass;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Statements that find all the roots of a polynomial: by formula up to degree 3, else by iteration.
 */
public final class PolynomialRoots {
  /** Far from the roots, a step of the iteration gains only a factor of 1 − 1/degree. */
  private static final Expr MAX_STEPS = Expr.number(500);

  /** Near them it squares the error, so it stops once a step's square is below this many pixels. */
  private static final Expr ACCURACY = Expr.number(1e-12);

  /** Its powers are the first guesses: it is neither real nor a root of unity. */
  private static final Expr SEED = Expr.pair(Expr.number(0.4), Expr.number(0.9));

  private static final Expr THREE = Expr.number(3);

  public final List<Statement> statements = new ArrayList<>();

  /** The variables in which the statements leave the roots, a multiple one several times. */
  public final List<Variable> roots = new ArrayList<>();

  private final Variable name;

  /** The coefficients of the monic polynomial, from the constant up, without the leading 1. */
  private final List<Expr> monic = new ArrayList<>();

  /**
   * The coefficients run from the constant up. The name is complex, and others are made from it.
   */
  public PolynomialRoots(List<Expr> coefficients, Variable name) {
    this.name = name;
    int degree = coefficients.size() - 1;
    for (int k = 0; k < degree; k++) {
      Expr scaled = Terms.quotient(coefficients.get(k), coefficients.get(degree));
      monic.add(scaled.reads().isEmpty() ? scaled : assign("a" + k, scaled));
      roots.add(name.derived("root" + k));
    }
    switch (degree) {
      case 1 -> assign("root0", Terms.negative(monic.get(0)));
      case 2 -> quadratic(monic.get(1).over(Expr.number(-2)), monic.get(0));
      case 3 -> cubic(monic.get(2), monic.get(1), monic.get(0));
      default -> iterate();
    }
  }

  /** From the constant up; none unless the formula is a polynomial of at most this degree. */
  public static List<Expr> coefficients(Expr formula, Variable z, int maxDegree) {
    Map<Expr, List<Expr>> known = new HashMap<>();
    for (Expr node : Node.postOrder(List.of(formula))) {
      List<Expr> result = node.equals(z.read()) ? List.of(Expr.ZERO, Expr.ONE) : List.of(node);
      List<List<Expr>> args = new ArrayList<>();
      boolean varies = false;
      for (Expr arg : node.args()) {
        args.add(known.getOrDefault(arg, List.of()));
        varies |= args.get(args.size() - 1).size() > 1;
      }
      result = varies ? combine(node, args.get(0), args.get(args.size() - 1), maxDegree) : result;
      if (result.isEmpty() || result.size() > maxDegree + 1) {
        return List.of();
      }
      known.put(node, result);
    }
    return known.getOrDefault(formula, List.of());
  }

  private static List<Expr> combine(Expr node, List<Expr> a, List<Expr> b, int maxDegree) {
    List<Expr> minusOne = List.of(Expr.number(-1));
    return switch (node.op()) {
      case ADD -> sum(a, b);
      case SUB -> sum(a, product(minusOne, b));
      case NEG -> product(minusOne, a);
      case MUL -> product(a, b);
      case DIV -> b.size() > 1 ? List.of() : product(a, List.of(Expr.ONE.over(b.get(0))));
      case POWER -> {
        List<Expr> power = List.of(Expr.ONE);
        for (int k = 0; k < node.exponent() && power.size() <= maxDegree + 1; k++) {
          power = product(power, a);
        }
        yield node.exponent() < 1 ? List.of() : power;
      }
      default -> List.of();
    };
  }

  private static List<Expr> sum(List<Expr> a, List<Expr> b) {
    List<Expr> sum = new ArrayList<>();
    for (int k = 0; k < Math.max(a.size(), b.size()); k++) {
      sum.add(Terms.sum(k < a.size() ? a.get(k) : Expr.ZERO, k < b.size() ? b.get(k) : Expr.ZERO));
    }
    return sum;
  }

  private static List<Expr> product(List<Expr> a, List<Expr> b) {
    List<Expr> product = new ArrayList<>();
    for (int k = 0; k < a.size() + b.size() - 1; k++) {
      Expr term = Expr.ZERO;
      for (int i = Math.max(0, k - b.size() + 1); i <= k && i < a.size(); i++) {
        term = Terms.sum(term, Terms.product(a.get(i), b.get(k - i)));
      }
      product.add(term);
    }
    return product;
  }

  private Expr assign(String suffix, Expr value) {
    statements.add(new Assign(name.derived(suffix), value));
    return name.derived(suffix).read();
  }

  private void quadratic(Expr mean, Expr product) {
    Expr half = assign("half", mean.power(2).minus(product).apply(Op.SQRT));
    assign("root0", mean.plus(half));
    assign("root1", mean.minus(half));
  }

  /** Cardano's formula for z³ + az² + bz + c, with the square root whose sign cancels no digits. */
  private void cubic(Expr a, Expr b, Expr c) {
    Expr shift = Terms.quotient(a, THREE);
    Expr p = assign("p", Terms.difference(Terms.product(shift, shift), Terms.quotient(b, THREE)));
    Expr linear = Terms.quotient(Terms.difference(Terms.product(shift, b), c), Terms.TWO);
    Expr q =
        assign("q", Terms.difference(linear, Terms.product(shift, Terms.product(shift, shift))));
    Expr root = q.power(2).minus(p.power(3)).apply(Op.SQRT);
    Expr cube = Terms.dot(q, root).less(Expr.ZERO).select(q.minus(root), q.plus(root));
    Expr u = assign("u", Expr.of(Op.POW, cube, Expr.ONE.over(THREE)));
    Expr v = Terms.isZero(u).select(Expr.ZERO, p.over(u));
    Expr mean = Terms.sum(u.plus(v).over(Terms.TWO), shift).apply(Op.NEG);
    Expr half = u.minus(v).times(Expr.number(-0.75).apply(Op.SQRT));
    assign("root0", Terms.difference(u.plus(v), shift));
    assign("root1", mean.plus(half));
    assign("root2", mean.minus(half));
  }

  /** The method of Weierstrass, or of Durand and Kerner, which moves all the roots together. */
  private void iterate() {
    Variable step = name.derived("step");
    Variable moved = Variable.local(name.name() + "moved", Type.REAL);
    Variable steps = Variable.local(name.name() + "steps", Type.REAL);
    List<Statement> body = new ArrayList<>(List.of(new Assign(moved, Expr.ZERO)));
    for (Variable root : roots) {
      statements.add(new Assign(root, SEED.power(roots.indexOf(root) + 1)));
      Expr value = Expr.ONE;
      Expr divisor = Expr.ONE;
      for (int k = roots.size() - 1; k >= 0; k--) {
        value = Terms.sum(Terms.product(value, root.read()), monic.get(k));
        if (roots.get(k) != root) {
          divisor = Terms.product(divisor, root.read().minus(roots.get(k).read()));
        }
      }
      body.add(new Assign(step, value.over(divisor)));
      body.add(new Assign(root, root.read().minus(step.read())));
      body.add(new Assign(moved, moved.read().plus(step.read().apply(Op.NORM))));
    }
    body.add(new Assign(steps, steps.read().plus(Expr.ONE)));
    Expr unsettled = ACCURACY.times(Variable.PIXEL.read()).less(moved.read());
    Expr until = unsettled.and(steps.read().less(MAX_STEPS)).apply(Op.NOT);
    Statement search = new Loop(body, until, false, roots.get(0).read());
    // A loop stops at the iteration limit; if that is low, the search needs several.
    Expr rounds = MAX_STEPS.over(Variable.ITERATIONS.read()).plus(Expr.ONE);
    statements.add(new Repeat(rounds, List.of(new Assign(steps, Expr.ZERO), search)));
  }
}
