package montel.perturbation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.number.BigComplex;

/**
 * How far apart two runs of a program are: in its variables, and in what it compares with a fixed
 * threshold. The latter matters where epsilon is below the rounding errors of both runs, so that
 * they agree in never stopping.
 *
 * <p>A difference is relative to the value or to a scale, whichever is larger. The value alone
 * would not do: on a superattracting cycle it can be pure rounding error, at any precision and to
 * no effect. A compared value's scale is its threshold. A variable's is the largest value so far on
 * which the runs have agreed, which suits a script that works in tiny numbers; but at most 1, since
 * an orbit comes back from near a pole.
 */
final class Separation {
  /** Small enough that differences still grow linearly, and that a float could not show them. */
  private static final double CLOSE = 0x1p-24;

  /** Unrelated orbits, about 1 apart, pass this many times {@link #CLOSE}; noise does not. */
  private static final double FAR = 0x1p14;

  private static final int NO_SCALE = Integer.MIN_VALUE;

  /** What can change in a loop, and then the rest. */
  private final List<Quantity> quantities;

  private final int changingCount;

  /** For each variable among them, as ⌊log₂⌋. */
  private final int[] scales;

  /** A variable has the threshold 0. */
  private record Quantity(Expr expr, Expr threshold) {
    boolean isVariable() {
      return threshold.equals(Expr.ZERO);
    }

    BigComplex in(Interpreter<BigComplex> run) {
      return expr.op() == Op.READ ? run.get(expr.variable()) : run.evaluate(expr);
    }
  }

  Separation(Program program) {
    Set<Quantity> found = new LinkedHashSet<>();
    for (Statement statement : Statements.flatten(program.body())) {
      if (statement instanceof Statement.Loop || statement instanceof Statement.Repeat) {
        collect(List.of(statement), found);
      }
    }
    changingCount = found.size();
    collect(program.body(), found);
    quantities = new ArrayList<>(found);
    scales = new int[quantities.size()];
  }

  private static void collect(List<Statement> statements, Set<Quantity> found) {
    List<Expr> roots = new ArrayList<>();
    for (Statement statement : Statements.flatten(statements)) {
      roots.add(Statements.expression(statement));
      if (statement instanceof Statement.Assign assign) {
        found.add(new Quantity(assign.target().read(), Expr.ZERO));
      }
    }
    for (Expr test : Node.postOrder(roots)) {
      boolean isTest = test.op() == Op.WITHIN || test.op() == Op.LESS || test.op() == Op.LESS_EQUAL;
      for (int side = 0; isTest && side < 2; side++) {
        Expr value = test.arg(side);
        Expr threshold = test.arg(1 - side);
        if (!isFixed(value) && isFixed(threshold) && !threshold.equals(Expr.ZERO)) {
          // A modulus is as close as its argument, which costs no root.
          found.add(new Quantity(value.op() == Op.ABS ? value.arg(0) : value, threshold));
        }
      }
    }
  }

  private static boolean isFixed(Expr expr) {
    return expr.reads().stream().allMatch(read -> read.isInput() && !read.equals(Variable.POINT));
  }

  /** Forgets the scales, for another point. */
  void reset() {
    for (int i = 0; i < scales.length; i++) {
      scales[i] = NO_SCALE;
    }
  }

  /** To be called after each step, since it also learns the scales. */
  boolean isClose(Interpreter<BigComplex> run, Interpreter<BigComplex> other) {
    int count = run.isFinished() ? quantities.size() : changingCount;
    for (int i = 0; i < count; i++) {
      BigComplex value = quantities.get(i).in(run);
      BigComplex otherValue = quantities.get(i).in(other);
      int size = value.log2();
      if (!isZero(value) && difference(value, otherValue, size) <= CLOSE) {
        scales[i] = Math.max(scales[i], Math.min(0, size));
      } else if (difference(value, otherValue, unit(i, value, run)) > CLOSE) {
        return false;
      }
    }
    return true;
  }

  /** Whether the third run is far further from the first, in each quantity that the second lost. */
  boolean isFurther(
      Interpreter<BigComplex> run, Interpreter<BigComplex> parted, Interpreter<BigComplex> third) {
    for (int i = 0; i < quantities.size(); i++) {
      Quantity quantity = quantities.get(i);
      BigComplex value = quantity.in(run);
      int unit = unit(i, value, run);
      double lost = difference(value, quantity.in(parted), unit);
      if (lost > CLOSE && difference(value, quantity.in(third), unit) <= FAR * lost) {
        return false;
      }
    }
    return true;
  }

  private int unit(int index, BigComplex value, Interpreter<BigComplex> run) {
    Quantity quantity = quantities.get(index);
    int scale = scales[index] == NO_SCALE ? 0 : scales[index];
    return Math.max(
        value.log2(), quantity.isVariable() ? scale : run.evaluate(quantity.threshold).log2());
  }

  /** In units of 2^unit. All values that are not finite count as the same. */
  private static double difference(BigComplex a, BigComplex b, int unit) {
    if (!isFinite(a) || !isFinite(b)) {
      return isFinite(a) == isFinite(b) ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(a.re().toDouble(-unit) - b.re().toDouble(-unit))
        + Math.abs(a.im().toDouble(-unit) - b.im().toDouble(-unit));
  }

  private static boolean isZero(BigComplex a) {
    return a.re().isZero() && a.im().isZero();
  }

  private static boolean isFinite(BigComplex a) {
    return a.re().isFinite() && a.im().isFinite();
  }
}
