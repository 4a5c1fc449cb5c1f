package montel.perturbation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.ir.Type;
import montel.number.BigComplex;
import org.jspecify.annotations.Nullable;

/**
 * How far a run was from each discontinuity that it met in its last step: a comparison, a branch
 * cut or a whole part. Two runs that have both lost such a margin in rounding agree half of the
 * time on its sign, but never on its size.
 */
final class Margins {
  private final Interpreter<BigComplex> run;

  /** By the expression of the statement that has them. What only colours a pixel is not here. */
  private final Map<Expr, List<Discontinuity>> discontinuities = new HashMap<>();

  private final List<@Nullable BigComplex> values = new ArrayList<>();

  /** The margin is zero on it. */
  private record Discontinuity(Expr node, Expr margin) {}

  /** The run is of this program, or of one that a pass made of it. */
  Margins(Program program, Interpreter<BigComplex> run) {
    this.run = run;
    for (Statement statement : Statements.flatten(program.body())) {
      Expr root = Statements.expression(statement);
      List<Discontinuity> found = new ArrayList<>();
      for (Expr node : Node.postOrder(List.of(root))) {
        Expr margin = margin(node);
        if (margin != null) {
          found.add(new Discontinuity(node, margin));
        }
      }
      discontinuities.put(root, found);
    }
    run.beforeEvaluating(this::record);
  }

  Interpreter<BigComplex> run() {
    return run;
  }

  /** Makes the run's next step. */
  void step() {
    values.clear();
    run.step();
  }

  int size() {
    return values.size();
  }

  /** Null for a margin that is plainly wide. */
  @Nullable BigComplex get(int index) {
    return values.get(index);
  }

  private void record(Expr root) {
    List<Discontinuity> found = discontinuities.get(root);
    for (int i = 0; found != null && i < found.size(); i++) {
      Discontinuity each = found.get(i);
      values.add(isDeepInside(each.node) ? null : run.evaluate(each.margin));
    }
  }

  /** Spares most iterations a norm. A value that was lost would be large in the coarse run. */
  private boolean isDeepInside(Expr test) {
    return (test.op() == Op.ESCAPES || test.op() == Op.WITHIN)
        && run.evaluate(test.arg(0)).log2() < run.evaluate(test.arg(1)).log2() - 1;
  }

  private static @Nullable Expr margin(Expr node) {
    return switch (node.op()) {
      // Only the compiler compares a norm with zero, to spare a converged Newton step 0/0.
      case LESS, LESS_EQUAL ->
          node.arg(0).equals(Expr.ZERO) && node.arg(1).op() == Op.NORM
              ? null
              : node.arg(0).minus(node.arg(1));
      case ESCAPES, WITHIN -> node.arg(0).apply(Op.NORM).minus(node.arg(1).apply(Op.NORM));
      case TRUNC -> fromWholeNumber(node.arg(0).apply(Op.ABS));
      case LOG, SQRT, ARG, POW -> across(node.arg(0), Op.IM, re(node).less(Expr.ZERO));
      case ASIN, ACOS -> across(node.arg(0), Op.IM, Expr.ONE.less(re(node).apply(Op.ABS)));
      case ATAN ->
          across(node.arg(0), Op.RE, Expr.ONE.less(node.arg(0).apply(Op.IM).apply(Op.ABS)));
      default -> null;
    };
  }

  private static Expr re(Expr function) {
    return function.arg(0).apply(Op.RE);
  }

  /** Truncation is continuous at 0, so the nearest jump is at least at 1. */
  private static Expr fromWholeNumber(Expr size) {
    Expr nearest = size.plus(Expr.number(0.5)).apply(Op.TRUNC);
    return size.minus(nearest.less(Expr.ONE).select(Expr.ONE, nearest));
  }

  /** The part of an argument that crosses a cut, where it is beside one. */
  private static @Nullable Expr across(Expr argument, Op part, Expr isBeside) {
    return argument.type() == Type.REAL ? null : isBeside.select(argument.apply(part), Expr.ONE);
  }
}
