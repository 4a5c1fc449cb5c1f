package montel.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.maps.notation.Formulas;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula in doubles, allocating nothing for its arithmetic. Framing a map takes some
 * hundred thousand iterations, for which {@link Evaluator} is too slow and a kernel too late.
 */
final class FastFormula {
  private static final Variable LEFT = Variable.local("#left", Type.COMPLEX);
  private static final Variable RIGHT = Variable.local("#right", Type.COMPLEX);

  /** One operation and its last value. */
  private static final class Step implements Function<Variable, Complex> {
    final Expr node;
    final Op op;
    Step a = this;
    Step b = this;
    double re;
    double im;
    private @Nullable Evaluator<Complex> function;

    Step(Expr node) {
      this.node = node;
      op = node.op();
    }

    @Override
    public Complex apply(Variable operand) {
      return operand == LEFT ? new Complex(a.re, a.im) : new Complex(b.re, b.im);
    }

    void set(double x, double y) {
      re = x;
      im = y;
    }

    void run() {
      if (op == Op.ADD) {
        set(a.re + b.re, a.im + b.im);
      } else if (op == Op.SUB) {
        set(a.re - b.re, a.im - b.im);
      } else if (op == Op.MUL) {
        set(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
      } else if (op == Op.DIV) {
        double norm = b.re * b.re + b.im * b.im;
        set((a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm);
      } else if (op == Op.POWER && node.exponent() > 0 && node.exponent() < 32) {
        set(a.re, a.im);
        for (int k = node.exponent(); k > 1; k--) {
          set(re * a.re - im * a.im, re * a.im + im * a.re);
        }
      } else {
        call();
      }
    }

    private void call() {
      if (function == null) {
        List<Expr> operands = List.of(LEFT.read(), RIGHT.read()).subList(0, node.args().size());
        function = new Evaluator<>(DoubleArithmetic.INSTANCE, List.of(node.withArgs(operands)));
      }
      function.evaluate(this);
      set(function.result(0).re(), function.result(0).im());
    }
  }

  private final Step z = new Step(Formulas.Z.read());
  private final List<Step> constant = new ArrayList<>();
  private final Step[] varying;
  private final Step result;

  FastFormula(Expr formula) {
    Map<Expr, Step> steps = new HashMap<>(Map.of(z.node, z));
    List<Step> withZ = new ArrayList<>();
    for (Expr node : Node.postOrder(List.of(formula), Set.of(z.node))) {
      Step step = new Step(node);
      if (!node.args().isEmpty()) {
        step.a = steps.getOrDefault(node.arg(0), z);
        step.b = steps.getOrDefault(node.arg(node.args().size() - 1), z);
      }
      steps.put(node, step);
      if (step.a == z || step.b == z || withZ.contains(step.a) || withZ.contains(step.b)) {
        withZ.add(step);
      } else if (node.reads().isEmpty()) {
        step.run();
      } else {
        constant.add(step);
      }
    }
    varying = withZ.toArray(new Step[0]);
    result = steps.getOrDefault(formula, z);
  }

  /** Sets every variable but z. Returns the value, if z does not occur. */
  Complex at(Map<Variable, Complex> values) {
    for (Step step : constant) {
      if (step.op == Op.READ) {
        Complex value = values.getOrDefault(step.node.variable(), Complex.ZERO);
        step.set(value.re(), value.im());
      } else {
        step.run();
      }
    }
    return new Complex(result.re, result.im);
  }

  Complex apply(Complex point) {
    z.set(point.re(), point.im());
    for (Step step : varying) {
      step.run();
    }
    return new Complex(result.re, result.im);
  }

  /** The cost of {@link #apply}, in multiplications. */
  int cost() {
    int cost = 2;
    for (Step step : varying) {
      cost += step.op.ordinal() <= Op.POWER.ordinal() ? 1 : 8;
    }
    return cost;
  }
}
