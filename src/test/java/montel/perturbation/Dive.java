package montel.perturbation;

import java.util.Optional;
import java.util.Random;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import montel.scene.Setup;

/**
 * Finds a deep place where a script has something to show, by bisection between a point that
 * finishes early and one that does not. It ends on the edge of a band or a flag.
 */
final class Dive {
  private static final int TRIES = 60;

  private final Setup shallow;
  private final int early;

  /** A point on the edge, and a span at which several bands are in sight of it. */
  record Find(Decimal centre, double bandedSpan) {}

  /** A point finishes early if its count is from 1 to this; those are told apart by their flags. */
  Dive(Setup shallow, int early) {
    this.shallow = shallow;
    this.early = early;
  }

  /** Empty if all the points that it tries are alike. */
  Optional<Find> to(int digits, Random random) {
    Interpreter<Complex> interpreter = interpreter(DoubleArithmetic.INSTANCE);
    Complex first = new Complex(random.nextGaussian(), random.nextGaussian());
    int kind = kind(interpreter, DoubleArithmetic.INSTANCE, first);
    for (int i = 0; i < TRIES; i++) {
      Complex other = new Complex(random.nextGaussian(), random.nextGaussian()).times(0.7);
      if (kind(interpreter, DoubleArithmetic.INSTANCE, other) != kind) {
        return Optional.of(bisect(first, other, BigArithmetic.bitsFor(digits + 1)));
      }
    }
    return Optional.empty();
  }

  private Find bisect(Complex from, Complex to, int bits) {
    BigArithmetic math = new BigArithmetic(bits + 40);
    Interpreter<BigComplex> interpreter = interpreter(math);
    BigComplex near = math.of(from.re(), from.im());
    BigComplex step = math.sub(math.of(to.re(), to.im()), near);
    int kind = kind(interpreter, math, near);
    double bandedSpan = 1;
    for (int i = 0; i < bits; i++) {
      step = math.mul(step, math.of(0.5, 0));
      BigComplex middle = math.add(near, step);
      near = kind(interpreter, math, middle) == kind ? middle : near;
      if (Math.abs(math.round(interpreter.get(Variable.COUNT)).re() - early) > 3) {
        bandedSpan = math.round(step).abs() * 4;
      }
    }
    return new Find(math.decimal(near), bandedSpan);
  }

  private <T> Interpreter<T> interpreter(Arithmetic<T> math) {
    return new Interpreter<>(math, shallow.inputs());
  }

  private <T> int kind(Interpreter<T> interpreter, Arithmetic<T> math, T point) {
    interpreter.run(shallow.program(), point);
    double count = math.round(interpreter.get(Variable.COUNT)).re();
    return count == 0 || count > early ? -1 : (int) math.round(interpreter.get(Variable.FLAG)).re();
  }
}
