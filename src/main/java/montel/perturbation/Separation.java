package montel.perturbation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.number.BigComplex;

/**
 * How far apart two runs of a program are, in their {@link Margins} and in their variables.
 *
 * <p>A variable's difference is relative to its value or to its scale, whichever is larger. The
 * value alone would not do: on a superattracting cycle it can be pure rounding error, at any
 * precision and to no effect. The scale is the largest value so far on which the runs have agreed,
 * which suits a script that works in tiny numbers; but at most 1, since an orbit comes back from
 * near a pole.
 */
final class Separation {
  /** Small enough that differences still grow linearly, and that a float could not show them. */
  private static final double CLOSE = 0x1p-24;

  /** Only a margin's sign matters, and an estimate of its error this small leaves that sure. */
  private static final double CLOSE_MARGIN = 0x1p-4;

  /** Unrelated orbits, about 1 apart, pass this many times {@link #CLOSE}; noise does not. */
  private static final double FAR = 0x1p14;

  private static final int NO_SCALE = Integer.MIN_VALUE;

  /** The variables that change in loops, and then the others. */
  private final List<Variable> variables;

  private final int changingCount;

  /** As ⌊log₂⌋. */
  private final int[] scales;

  Separation(Program program) {
    Set<Variable> ordered = new LinkedHashSet<>();
    for (Statement statement : Statements.flatten(program.body())) {
      if (statement instanceof Statement.Loop loop) {
        ordered.addAll(Statements.assigned(loop.body()));
      } else if (statement instanceof Statement.Repeat repeat) {
        ordered.addAll(Statements.assigned(repeat.body()));
      }
    }
    changingCount = ordered.size();
    ordered.addAll(Statements.assigned(program.body()));
    variables = new ArrayList<>(ordered);
    scales = new int[variables.size()];
  }

  /** Forgets the scales, for another point. */
  void reset() {
    for (int i = 0; i < scales.length; i++) {
      scales[i] = NO_SCALE;
    }
  }

  /** To be called after each step, since it also learns the scales. */
  boolean isClose(Margins fine, Margins coarse) {
    if (firstLostMargin(fine, coarse) >= 0) {
      return false;
    }
    int count = fine.run().isFinished() ? variables.size() : changingCount;
    for (int i = 0; i < count; i++) {
      BigComplex value = fine.run().get(variables.get(i));
      BigComplex other = coarse.run().get(variables.get(i));
      int size = value.log2();
      if (!isZero(value) && difference(value, other, size) <= CLOSE) {
        scales[i] = Math.max(scales[i], Math.min(0, size));
      } else if (difference(value, other, unit(i, value)) > CLOSE) {
        return false;
      }
    }
    return true;
  }

  /** Whether a third run is far further from the fine one, in what the coarse one has just lost. */
  boolean isFurther(Margins fine, Margins coarse, Margins third) {
    int lost = firstLostMargin(fine, coarse);
    if (lost >= 0) {
      // A third run that has no such margin went another way, or is nowhere near a tie.
      BigComplex value = requireNonNull(fine.get(lost));
      BigComplex other = requireNonNull(coarse.get(lost));
      BigComplex further = lost < third.size() ? third.get(lost) : null;
      int unit = Math.max(value.log2(), other.log2());
      return further == null
          || difference(value, further, unit) > FAR * difference(value, other, unit);
    }
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      BigComplex value = fine.run().get(variable);
      double error = difference(value, coarse.run().get(variable), unit(i, value));
      if (error > CLOSE
          && difference(value, third.run().get(variable), unit(i, value)) <= FAR * error) {
        return false;
      }
    }
    return fine.run().path() == coarse.run().path();
  }

  /** Its index, or −1. Up to it, the runs have met the same discontinuities. */
  private static int firstLostMargin(Margins fine, Margins coarse) {
    for (int i = 0; i < Math.min(fine.size(), coarse.size()); i++) {
      BigComplex value = fine.get(i);
      BigComplex other = coarse.get(i);
      if (value != null && other != null && difference(value, other, value.log2()) > CLOSE_MARGIN) {
        return i;
      }
    }
    return -1;
  }

  private int unit(int index, BigComplex value) {
    return Math.max(value.log2(), scales[index] == NO_SCALE ? 0 : scales[index]);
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
