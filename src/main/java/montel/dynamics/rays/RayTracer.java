package montel.dynamics.rays;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import montel.dynamics.map.NumberField;
import montel.dynamics.rays.Boettcher.LogValue;
import montel.number.Arithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import org.jspecify.annotations.Nullable;

/** Follows a ray inwards by Newton's method on log H. Each level divides the potential by d. */
final class RayTracer<T> {
  /** Why the tracing ended. */
  enum StopReason {
    /** It made all the levels asked for. */
    LEVELS,
    /** Its steps fell below the precision. */
    DIGITS,
    /** Newton's method failed, as it does at a critical point of the potential. */
    OBSTACLE
  }

  /** The first levels cover most of the picture, and take finer steps. */
  private static final int WIDE_LEVELS = 6;

  private static final int MAX_STEPS = 12;
  private static final double TOLERANCE = 1e-3;
  private static final int SPARE_DIGITS = 5;

  /**
   * A traced ray.
   *
   * @param levels how many it got through
   */
  record Trace(List<Decimal> points, int levels, int stepsPerLevel, StopReason end) {
    Decimal last() {
      return points.get(points.size() - 1);
    }
  }

  private final Boettcher<T> coordinate;
  private final NumberField<T> field;
  private final Arithmetic<T> math;
  private final int order;
  private final int stepsPerLevel;

  RayTracer(Boettcher<T> coordinate) {
    this.coordinate = coordinate;
    field = coordinate.orbits.field();
    math = field.math();
    order = coordinate.asymptote.order();
    // A step's error in arg H is about its square, as a share of the potential, times log|H|.
    stepsPerLevel =
        (int) Math.ceil(Math.log(coordinate.degree) * Math.sqrt(40.0 * coordinate.degree * order));
  }

  Trace trace(Angle angle, int levels, DoubleConsumer progress) {
    T point = coordinate.farPoint(new Complex(Boettcher.FAR, angle.radians()));
    List<Decimal> points = new ArrayList<>(List.of(field.decimal(point, field.digits())));
    Angle turn = angle.times(order);
    for (int level = 1; level <= levels; level++) {
      progress.accept(Math.pow((double) level / levels, 2));
      turn = turn.times(coordinate.degree);
      int steps = stepsPerLevel * (level <= WIDE_LEVELS ? 3 : 1);
      double move = 0;
      for (int i = 1; i <= steps; i++) {
        double potential = Boettcher.FAR * Math.pow(coordinate.degree, 1 - (double) i / steps);
        T next = solve(point, level, new Complex(order * potential, turn.radians()));
        if (next == null) {
          return new Trace(points, level - 1, stepsPerLevel, StopReason.OBSTACLE);
        }
        move = field.log10Distance(next, point) - Math.max(0, field.log10Abs(point));
        point = next;
        points.add(field.decimal(point, field.digits()));
      }
      if (move < SPARE_DIGITS - field.digits()) {
        return new Trace(points, level, stepsPerLevel, StopReason.DIGITS);
      }
    }
    return new Trace(points, levels, stepsPerLevel, StopReason.LEVELS);
  }

  private @Nullable T solve(T seed, int level, Complex target) {
    T point = seed;
    for (int i = 0; i < MAX_STEPS; i++) {
      LogValue<T> value = coordinate.read(point, level);
      Complex residual = Boettcher.logDifference(value.log(), target);
      point = math.sub(point, math.div(field.of(residual), value.slope()));
      if (residual.abs() < TOLERANCE && math.isFinite(point)) {
        return point;
      }
    }
    return null;
  }
}
