package montel.script;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.base.InputException;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.analysis.CriticalPoints;
import montel.ir.analysis.CriticalPoints.CriticalPoint;
import montel.ir.analysis.MainLoop;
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

  /** Longer scripts are not checked, since the search would slow their compilation. */
  static final int MAX_TOKENS = 400;

  private static final int SEEDS = 32;
  private static final int PLACES = 3;

  private final Program program;
  private final MainLoop main;
  private final Interpreter<Complex> interpreter =
      new Interpreter<>(
          DoubleArithmetic.INSTANCE, Map.of(Variable.ITERATIONS, Decimal.real(BigDecimal.ONE)));

  private CriticalStart(Program program, MainLoop main) {
    this.program = program;
    this.main = main;
  }

  /** Null unless the script has a parameter plane, and starts a holomorphic map without a loop. */
  static @Nullable CriticalStart of(Script script) {
    Program program = script.parameterProgram();
    Loop loop = MainLoop.find(program.body(), script.z());
    if (script.plane() != Plane.PARAMETER || loop == null || !isOnlyLoop(loop, program)) {
      return null;
    }
    try {
      MainLoop main = MainLoop.of(program.body(), script.z());
      boolean applies =
          loop.orbit().op() == Op.READ
              && Node.postOrder(List.of(main.map())).size() <= MAX_TOKENS
              && main.isHolomorphic();
      return applies ? new CriticalStart(program, main) : null;
    } catch (InputException notAMap) {
      return null;
    }
  }

  /** Another loop might run for long, or be the search of {@code critical}. */
  private static boolean isOnlyLoop(Loop loop, Program program) {
    for (Statement statement : Statements.flatten(program.body())) {
      if (statement instanceof Repeat || (statement instanceof Loop && statement != loop)) {
        return false;
      }
    }
    return true;
  }

  Expr condition() {
    return main.loop().until();
  }

  /** Null if the start is critical, or if no better one is found. */
  @Nullable String warning() {
    List<List<Complex>> found = new ArrayList<>();
    boolean isPole = true;
    for (Complex c : TRIALS) {
      if (!main.enter(interpreter, program, c)) {
        return null;
      }
      Complex start = interpreter.evaluate(main.loop().orbit());
      isPole &= !at(main.map(), start).isFinite();
      found.add(at(main.slope(), start).abs() < 1e-9 ? List.of() : betterThan(start));
    }
    if (found.get(0).isEmpty() || found.get(1).isEmpty()) {
      return null;
    }
    String name = main.loop().orbit().variable().name();
    return (isPole
            ? "The parameter plane starts " + name + " at a pole of the map, so it is blank."
            : ("The parameter plane starts " + name + " at a point that is not critical,")
                + " so it does not show where the dynamics changes.")
        + (" Before the loop, add \"par set " + name + " to " + suggestedStart(found) + ".\"");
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
