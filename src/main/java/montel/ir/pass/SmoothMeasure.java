package montel.ir.pass;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * The pass for smooth iteration counts. It makes a program assign CONVERGED, and as SHADE the
 * fraction of the last iteration that it took to meet the condition. The fraction is interpolated
 * between the tested quantity before and after that iteration, so it is continuous across the bands
 * whatever the formula, with no need to know its degree.
 */
public final class SmoothMeasure {
  private static final Expr TWO = Expr.number(2);

  private int crossingCount;

  /** A test that ends a loop when a quantity passes a threshold, upwards or downwards. */
  private record Crossing(
      Expr holds, Expr quantity, Expr threshold, boolean isNorm, boolean rises) {}

  private SmoothMeasure() {}

  public static Program apply(Program program) {
    return new Program(Statements.rewrite(program.body(), new SmoothMeasure()::measure));
  }

  private List<Statement> measure(Statement statement) {
    if (!(statement instanceof Loop loop) || !loop.counted()) {
      return List.of(statement);
    }
    List<Statement> body = new ArrayList<>();
    Expr shade = Expr.ZERO;
    Expr converged = Expr.ZERO;
    for (Crossing crossing : crossings(loop.until())) {
      Variable before = Variable.local("#before" + crossingCount++, Type.REAL);
      body.add(new Assign(before, crossing.quantity));
      shade = crossing.holds.select(fraction(crossing, before.read()), shade);
      if (crossing.holds.op() == Op.WITHIN
          && crossing.holds.arg(1).equals(Variable.EPSILON.read())) {
        converged = crossing.holds.select(Expr.ONE, converged);
      }
    }
    body.addAll(loop.body());
    return List.of(
        loop.withBody(body),
        new Assign(Variable.SHADE, clamp(shade)),
        new Assign(Variable.CONVERGED, converged));
  }

  private static List<Crossing> crossings(Expr condition) {
    List<Crossing> crossings = new ArrayList<>();
    List<Expr> pending = new ArrayList<>(List.of(condition));
    while (!pending.isEmpty()) {
      Expr test = pending.remove(pending.size() - 1);
      switch (test.op()) {
        case AND, OR, XOR -> pending.addAll(test.args());
        case ESCAPES, WITHIN ->
            crossings.add(ofNorm(test, test.arg(0), test.arg(1), test.op() == Op.ESCAPES));
        case LESS, LESS_EQUAL -> crossings.add(ofComparison(test));
        default -> {}
      }
    }
    return crossings;
  }

  private static Crossing ofNorm(Expr test, Expr value, Expr radius, boolean rises) {
    return new Crossing(test, value.apply(Op.NORM), radius.apply(Op.NORM), true, rises);
  }

  private static Crossing ofComparison(Expr test) {
    Expr left = test.arg(0);
    Expr right = test.arg(1);
    if (right.op() == Op.ABS && isFixed(left)) {
      return ofNorm(test, right.arg(0), left, true);
    }
    if (left.op() == Op.ABS && isFixed(right)) {
      return ofNorm(test, left.arg(0), right, false);
    }
    return new Crossing(test, right.minus(left), Expr.ZERO, false, true);
  }

  private static boolean isFixed(Expr expr) {
    return expr.reads().stream().allMatch(Variable::isInput);
  }

  /**
   * With a and b the logarithms of the norms before and after, and t that of the threshold, the
   * fraction is ln(t/a)/ln(b/a), for a map of any degree. Here ln(x/y) is taken as 2(x − y)/(x +
   * y).
   */
  private static Expr fraction(Crossing crossing, Expr before) {
    if (!crossing.isNorm) {
      return before.over(before.minus(crossing.quantity));
    }
    Expr sign = crossing.rises ? Expr.ONE : Expr.number(-1);
    Expr level = sign.times(crossing.threshold.realLog());
    Expr t = atLeast(level, Expr.ONE);
    Expr a = atLeast(sign.times(before.realLog()).plus(t.minus(level)), t.over(Expr.number(4)));
    Expr b = sign.times(crossing.quantity.realLog()).plus(t.minus(level));
    return t.minus(a).over(t.plus(a).times(Expr.ONE.minus(TWO.times(a).over(b.plus(a)))));
  }

  private static Expr atLeast(Expr value, Expr min) {
    return min.less(value).select(value, min);
  }

  /** Into [0, 1]; what is not a number becomes 0. */
  private static Expr clamp(Expr fraction) {
    Expr positive = atLeast(fraction, Expr.ZERO);
    return positive.less(Expr.ONE).select(positive, Expr.ONE);
  }
}
