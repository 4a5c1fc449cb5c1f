package montel.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import montel.number.Arithmetic;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a holomorphic map is not one-to-one: the zeros of f′, and the multiple poles.
 * Newton's method runs on f′/f″, which has a simple zero at each, of slope 1/m if f′ has order m
 * there.
 */
public final class CriticalPoints<T> {
  private static final int MAX_STEPS = 40;
  private static final double TOLERANCE = 1e-7;

  /**
   * Points closer than this are taken as one: a multiple point is found only this roughly in
   * doubles.
   */
  private static final double RESOLUTION = 1e-4;

  /** In radians. It spreads seeds evenly over a disc, as in Vogel's sunflower spiral. */
  private static final double GOLDEN_ANGLE = 2.399963229728653;

  /** A critical point, around which the map is degree-to-one. */
  public record CriticalPoint(Complex z, int degree, boolean isPole) {}

  private final Arithmetic<T> math;
  private final Function<Variable, T> constants;

  /** Newton's step, and the estimate of the order m. */
  private final Evaluator<T> formulas;

  /** The constants are the values of what the map reads besides its variable. */
  public CriticalPoints(Arithmetic<T> math, MainLoop main, Function<Variable, T> constants) {
    this.math = math;
    this.constants = constants;
    Expr first = main.slope();
    Expr second = Derivative.of(first, MainLoop.ORBIT);
    Expr divisor = second.power(2).minus(first.times(Derivative.of(second, MainLoop.ORBIT)));
    formulas =
        new Evaluator<>(
            math, List.of(first.times(second).over(divisor), second.power(2).over(divisor)));
  }

  /** Seeds spread evenly over a disc, from the centre outwards. */
  public static List<Complex> seeds(Complex centre, double radius, int count) {
    List<Complex> seeds = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Complex direction =
          new Complex(Math.cos(i * GOLDEN_ANGLE + 1), Math.sin(i * GOLDEN_ANGLE + 1));
      seeds.add(centre.plus(direction.times(radius * Math.sqrt((i + 0.5) / count))));
    }
    return seeds;
  }

  /** The distinct points that the seeds lead to. */
  public List<CriticalPoint> from(List<Complex> seeds) {
    List<CriticalPoint> points = new ArrayList<>();
    for (Complex seed : seeds) {
      T root = refine(math.of(seed.re(), seed.im()), math.of(TOLERANCE, 0));
      Complex z = root == null ? seed : math.round(root);
      if (root != null && points.stream().allMatch(p -> p.z.minus(z).abs() > RESOLUTION)) {
        evaluate(math.of(z.re() + RESOLUTION, z.im()));
        int order = (int) Math.rint(math.round(formulas.result(1)).re());
        boolean leadsBack = math.round(formulas.result(0)).abs() < 2 * RESOLUTION;
        if (leadsBack && (order > 0 || order < -2)) {
          points.add(new CriticalPoint(z, Math.abs(order + 1), order < 0));
        }
      }
    }
    return points;
  }

  /** Newton's method, until a step is below the tolerance; null if none is. */
  public @Nullable T refine(T seed, T tolerance) {
    T z = seed;
    for (int i = 0; i < MAX_STEPS; i++) {
      evaluate(z);
      T step = formulas.result(0);
      if (!math.isFinite(step)) {
        // Exactly on a multiple point or a pole the step is 0/0.
        return z;
      }
      z = math.sub(z, step);
      if (math.less(math.abs(step), tolerance)) {
        return z;
      }
    }
    return null;
  }

  private void evaluate(T z) {
    formulas.evaluate(variable -> variable.equals(MainLoop.ORBIT) ? z : constants.apply(variable));
  }
}
