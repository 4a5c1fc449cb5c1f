package montel.dynamics.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Interpreter;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.script.Plane;
import montel.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * The variable of the first outermost loop that runs, before its first iteration and after each.
 * For a script without one, it is the seed and the final z.
 *
 * @param points rounded to doubles; the last may be infinite or not a number
 * @param digits the first points in full, if they were computed in more than doubles
 */
public record Orbit(List<Complex> points, List<Decimal> digits) {
  /** An orbit is cut off after this many iterations. */
  public static final int MAX_PASSES = 1_000_000;

  /** Follows a point of a plane, keeping all the digits of at most {@code exactPoints} points. */
  public static <T> Orbit of(
      Script script,
      Plane plane,
      Map<Variable, Decimal> inputs,
      Decimal seed,
      Arithmetic<T> math,
      int exactPoints,
      Runnable heartbeat) {
    Tracer<T> tracer = new Tracer<>(new Interpreter<>(math, inputs, heartbeat), math, exactPoints);
    T start = math.of(seed.re(), seed.im());
    tracer.interpreter.observe(tracer);
    tracer.interpreter.run(script.program(plane), start);
    if (tracer.followed == null) {
      tracer.add(plane == Plane.DYNAMICAL ? start : math.of(0, 0));
      tracer.add(tracer.interpreter.evaluate(script.z()));
    }
    return tracer.orbit;
  }

  /** A point with all the digits that are known of it, or null if it is not finite. */
  public @Nullable Decimal exact(int index) {
    if (index < digits.size()) {
      return digits.get(index);
    }
    Complex point = points.get(index);
    return point.isFinite() ? Decimal.of(point.re(), point.im()) : null;
  }

  private static final class Tracer<T> implements Interpreter.LoopObserver {
    private final Orbit orbit = new Orbit(new ArrayList<>(), new ArrayList<>());
    private final Interpreter<T> interpreter;
    private final Arithmetic<T> math;
    private final int exactPoints;
    private @Nullable Statement followed;

    Tracer(Interpreter<T> interpreter, Arithmetic<T> math, int exactPoints) {
      this.interpreter = interpreter;
      this.math = math;
      this.exactPoints = exactPoints;
    }

    @Override
    public boolean reached(Statement statement, long iterations) {
      if (!(statement instanceof Loop loop) || !loop.counted()) {
        return true;
      }
      if (iterations == 0 && followed != null) {
        return false;
      }
      followed = loop;
      add(interpreter.evaluate(loop.orbit()));
      return iterations < MAX_PASSES;
    }

    void add(T value) {
      Complex point = math.round(value);
      int index = orbit.points.size();
      if (index < exactPoints && index == orbit.digits.size() && point.isFinite()) {
        orbit.digits.add(math.decimal(value));
      }
      orbit.points.add(point);
    }
  }
}
