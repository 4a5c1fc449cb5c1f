package montel.script;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Program;
import montel.ir.Variable;
import montel.ir.analysis.CriticalPoints;
import montel.ir.analysis.CriticalPoints.CriticalPoint;
import montel.ir.analysis.MainLoop;
import montel.maps.MapFacts;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Tries a parameter plane at two values of c, to see whether its orbit starts at a critical point
 * or a critical value. Only then does the picture show where the dynamics changes.
 */
final class CriticalStart {
  /** Arbitrary values of c, at which no usual family is degenerate. */
  private static final List<Complex> TRIALS =
      List.of(new Complex(0.4137, 0.2719), new Complex(-0.7321, 0.5813));

  /** A critical point may be typed with few digits. */
  private static final double TOLERANCE = 2e-3;

  private static final int SEEDS = 32;
  private static final int PLACES = 3;

  /** Whether {@link #betterStart} found the start to be a pole. */
  boolean isPole = true;

  private final Program program;
  private final MainLoop main;
  private final Interpreter<Complex> interpreter =
      new Interpreter<>(
          DoubleArithmetic.INSTANCE, Map.of(Variable.ITERATIONS, Decimal.real(BigDecimal.ONE)));

  CriticalStart(Program program, MainLoop main) {
    this.program = program;
    this.main = main;
  }

  /** Whether the orbit starts elsewhere than at one of the map's known singular values. */
  boolean misses(MapFacts facts) {
    return main.enter(interpreter, program, TRIALS.get(0))
        && !facts.isSingular(interpreter.evaluate(main.loop().orbit()), interpreter::get);
  }

  /** A critical point as cdScript; null if the start is critical, or if no better one is found. */
  @Nullable String betterStart() {
    List<List<Complex>> found = new ArrayList<>();
    for (Complex c : TRIALS) {
      if (!main.enter(interpreter, program, c)) {
        return null;
      }
      Complex start = interpreter.evaluate(main.loop().orbit());
      isPole &= !at(main.map(), start).isFinite();
      found.add(at(main.slope(), start).abs() < 1e-9 ? List.of() : betterThan(start));
    }
    return found.get(0).isEmpty() || found.get(1).isEmpty() ? null : suggestedStart(found);
  }

  /**
   * The free critical points: neither poles nor fixed. None if the start is a critical point or
   * value already.
   */
  private List<Complex> betterThan(Complex start) {
    List<Complex> free = new ArrayList<>();
    List<Complex> seeds = CriticalPoints.seeds(Complex.ZERO, 2.5, SEEDS);
    seeds.addAll(CriticalPoints.seeds(start, TOLERANCE, 1));
    for (CriticalPoint point :
        new CriticalPoints<>(DoubleArithmetic.INSTANCE, main, interpreter::get).from(seeds)) {
      Complex value = at(main.map(), point.z());
      if (!point.isPole() && (isNear(point.z(), start) || isNear(value, start))) {
        return List.of();
      }
      if (!point.isPole() && !isNear(value, point.z())) {
        free.add(point.z());
      }
    }
    return free;
  }

  private static String suggestedStart(List<List<Complex>> found) {
    for (Complex point : found.get(0)) {
      Complex shown = new Complex(round(point.re()).doubleValue(), round(point.im()).doubleValue());
      if (found.get(1).stream().anyMatch(other -> isNear(point, other))) {
        return point.minus(shown).abs() < 1e-9 ? write(point) : "critical(" + write(point) + ")";
      }
    }
    return "critical(" + write(found.get(0).get(0)) + ")";
  }

  private Complex at(Expr formula, Complex z) {
    interpreter.set(MainLoop.ORBIT, z);
    return interpreter.evaluate(formula);
  }

  private static boolean isNear(Complex a, Complex b) {
    return a.minus(b).abs() < TOLERANCE;
  }

  private static String write(Complex z) {
    BigDecimal im = round(z.im());
    return round(z.re()).toPlainString()
        + (im.signum() == 0
            ? ""
            : (im.signum() < 0 ? " - " : " + ") + im.abs().toPlainString() + "i");
  }

  private static BigDecimal round(double part) {
    long scaled = Math.round(part * Math.pow(10, PLACES));
    return scaled == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(scaled, PLACES).stripTrailingZeros();
  }
}
