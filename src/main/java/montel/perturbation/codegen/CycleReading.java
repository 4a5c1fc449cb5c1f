package montel.perturbation.codegen;

import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.re;
import static montel.perturbation.codegen.PixelFields.real;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.InteriorProof;
import montel.ir.pass.CycleMeasure;
import montel.scene.Measure;

/**
 * Reads the period, and the multiplier or a landmark, off the lap of an {@link InteriorProof}. At
 * depth this takes the place of {@link CycleMeasure}, whose marks would need the precision of
 * offsets from a reference that they do not follow.
 *
 * <p>The proof's ball holds exactly one point of the cycle, so the first return to it gives the
 * least period, and the ball's axes are then the Jacobian around the cycle.
 */
final class CycleReading {
  /** The period, once the lap has come round; else 0. */
  static final Variable PERIOD = real("#periodOfLap");

  /** What the scene's measure asks for beside it. */
  static final Variable VALUE = Variable.local("#valueOfLap", Type.COMPLEX);

  private final SegmentCode code;
  private final Evaluation form;
  private final InteriorProof proof;
  private final Measure measure;

  CycleReading(SegmentCode code, ErrorBound bound) {
    this.code = code;
    form = bound.evaluation;
    proof = new InteriorProof(bound);
    measure =
        code.program.canProveInterior(code.segment) ? code.program.cycleMeasure() : Measure.COUNT;
  }

  /** What a pixel has before it is known to be interior. */
  static Map<Variable, Expr> none() {
    return Map.of(PERIOD, ZERO, VALUE, ZERO);
  }

  /** At the start of each lap. */
  Map<Variable, Expr> start() {
    return measure == Measure.COUNT ? Map.of() : Map.of(PERIOD, ZERO, VALUE, point());
  }

  /**
   * Looks at the state before an iteration, where its position can be compared with the ball's
   * centre.
   */
  Map<Variable, Expr> look(Function<Variable, Expr> position, Expr isComparable) {
    if (measure == Measure.COUNT) {
      return Map.of();
    }
    Expr isOpen = InteriorProof.isUnderWay().and(isZero(PERIOD.read()));
    Expr returns = isOpen.and(both(isComparable, proof.isNearCentre(position)));
    Expr value =
        measure == Measure.MULTIPLIER
            ? returns.select(CycleMeasure.eigenvalue(proof.jacobian()), VALUE.read())
            : isOpen.select(CycleMeasure.landmark(VALUE.read(), point()), VALUE.read());
    return Map.of(PERIOD, returns.select(InteriorProof.LAP.read(), PERIOD.read()), VALUE, value);
  }

  /** The loop's first variable, or its first two if they are real. */
  private Expr point() {
    List<Variable> state = code.leading;
    Expr first = form.value(state.get(0).read());
    return first.type() == Type.REAL && state.size() > 1
        ? Expr.pair(first, re(form.value(state.get(1).read())))
        : first;
  }
}
