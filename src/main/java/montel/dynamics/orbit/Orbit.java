package montel.dynamics.orbit;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Interpreter;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.perturbation.PrecisionPolicy;
import montel.scene.Setup;
import montel.script.Plane;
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

  /** Bounds the digits that are kept in full, and so the page's time to read them. */
  private static final int MAX_DIGITS = 400_000;

  /** Follows a point of a plane, with the precision that the setup's pixels ask for. */
  public static Orbit of(Setup setup, Plane plane, Decimal seed, Runnable heartbeat) {
    Setup view = setup.at(plane, setup.script().program(plane), seed, setup.grid().pixel());
    return PrecisionPolicy.atPoint(
        view, math -> trace(view, math, heartbeat), orbit -> orbit.points.size() - 1, heartbeat);
  }

  private static <T> Orbit trace(Setup view, Arithmetic<T> math, Runnable heartbeat) {
    int exactPoints =
        math instanceof BigArithmetic big ? (int) (MAX_DIGITS / (big.bits() * Math.log10(2))) : 0;
    Tracer<T> tracer =
        new Tracer<>(new Interpreter<>(math, view.inputs(), heartbeat), math, exactPoints);
    Decimal seed = view.grid().centre();
    T start = math.of(seed.re(), seed.im());
    tracer.interpreter.observe(tracer);
    tracer.interpreter.run(view.program(), start);
    if (tracer.followed == null) {
      tracer.add(view.plane() == Plane.DYNAMICAL ? start : math.of(0, 0));
      tracer.add(tracer.interpreter.evaluate(view.script().z()));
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
