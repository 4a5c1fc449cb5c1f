package montel.perturbation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;
import montel.perturbation.reference.SegmentInterpreter;
import montel.scene.Setup;

/**
 * Finds out whether doubles would draw blocks in a view that they seem to resolve. That happens
 * where the orbit passes a critical point, which brings neighbouring pixels closer than a double's
 * last bits, and then draws them apart again. It follows one pixel with its tangent.
 */
final class TrialOrbits {
  private static final int MAX_PASSES = 400;

  /** An error that has grown by this factor is not dying away. */
  private static final double REGROWTH = 0x1p12;

  private final double resolution;
  private final SegmentInterpreter<Complex> course;
  private boolean isBlurred;

  /** The resolution is the least difference, beside a value, that doubles are trusted with. */
  TrialOrbits(List<Segment> legs, Setup setup, double resolution) {
    this.resolution = resolution;
    course =
        new SegmentInterpreter<>(
            DoubleArithmetic.INSTANCE, legs, setup, leg -> tangents(legs.get(leg)));
  }

  private static List<Expr> tangents(Segment leg) {
    Map<Variable, Expr> rates = new HashMap<>();
    leg.carried()
        .forEach(variable -> rates.put(variable, PixelTangent.MONITOR.of(variable).read()));
    List<Expr> tangents = new ArrayList<>();
    leg.updates().values().forEach(value -> tangents.add(Derivative.along(value, rates)));
    return tangents;
  }

  boolean findsBlocks(Complex point, double pixel) {
    isBlurred = false;
    course.start(point);
    course.set(PixelTangent.MONITOR.of(Variable.POINT), new Complex(0.8 * pixel, 0.6 * pixel));
    for (int pass = 0; pass < MAX_PASSES && !course.isFinished(); pass++) {
      course.evaluate();
      boolean hasRegrown = carryTangents();
      if (hasRegrown) {
        return true;
      }
      course.advance();
    }
    return false;
  }

  /** A tangent that falls below the resolution is raised to it, and then measures the error. */
  private boolean carryTangents() {
    double value = 0;
    double tangent = 0;
    for (int i = 0; i < course.state().size(); i++) {
      double size = course.watched(i).abs();
      tangent += size;
      value += size == 0 ? 0 : course.updated(i).abs();
    }
    boolean blurs = tangent < resolution * value;
    isBlurred |= blurs;
    for (int i = 0; i < course.state().size(); i++) {
      course.set(
          PixelTangent.MONITOR.of(course.state().get(i)),
          course.watched(i).times(blurs ? resolution * value / tangent : 1));
    }
    return isBlurred
        && course.leg().isLoop()
        && tangent > REGROWTH * resolution * Math.max(1, value);
  }
}
