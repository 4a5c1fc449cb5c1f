package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.Terms.size;
import static montel.perturbation.codegen.PixelFields.PASSES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.perturbation.algebra.Evaluation;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;

/**
 * Interior detection, by Brent's method. Once the state returns to a mark within a billionth of a
 * pixel, all the whole periods that the limit leaves are counted as made. The few passes that
 * remain are then made, so the code after the loop sees the very phase of the cycle that it should.
 */
final class PerturbedCycleTest {
  private static final Variable MARKED_AT = PixelFields.real("#markedAt");

  private static final Variable MARKED_TANGENT = PixelFields.real("#markedTangent");

  /** Not zero just after the state has returned. */
  private static final Variable PERIOD = PixelFields.real("#returnedAfter");

  /**
   * Rounding can put an orbit on a repelling cycle, but there its tangent grows by more than this.
   */
  private static final Expr STEADY = Expr.number(1 + 0x1p-12);

  private static final Expr NOWHERE = Expr.number(1e300);
  private static final Expr PIXELS = Expr.number(0x1p-32);
  private static final Expr NOISE = Expr.number(0x1p-50);

  /** A position that is larger than this beside the offset does not resolve a return. */
  private static final Expr RESOLVED = Expr.number(0x1p-3);

  private final SegmentCode code;
  private final Evaluation reading;
  private final List<Variable> state;

  PerturbedCycleTest(SegmentCode code, Evaluation reading) {
    this.code = code;
    this.reading = reading;
    state = code.leg.state();
  }

  Map<Variable, Expr> reset() {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    state.forEach(variable -> changes.put(mark(variable), NOWHERE));
    changes.put(MARKED_AT, ZERO);
    changes.put(reading.holder(MARKED_TANGENT), ZERO);
    return changes;
  }

  /** Looks at the state's position, before a pass. */
  Map<Variable, Expr> look(List<Expr> position, Expr looking) {
    if (code.leg.kind() != Segment.Kind.LIMITED) {
      return Map.of(PERIOD, ZERO);
    }
    Expr held = SegmentCode.size(state, reading::holder);
    Expr tangent =
        SegmentCode.size(code.smooth(state), each -> reading.holder(PixelTangent.MONITOR.of(each)));
    Expr tolerance = PIXELS.times(least(tangent, held)).plus(NOISE.times(held));
    Expr resolved = looking.and(Expr.of(Op.LESS_EQUAL, RESOLVED.times(size(position)), held));
    Expr due = resolved.and(MARKED_AT.read().times(Expr.number(1.5)).less(PASSES.read()));
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    List<Expr> gap = new ArrayList<>();
    for (int i = 0; i < state.size(); i++) {
      Expr mark = mark(state.get(i)).read();
      gap.add(position.get(i).minus(mark));
      changes.put(mark(state.get(i)), due.select(position.get(i), mark));
    }
    Expr period = PASSES.read().minus(MARKED_AT.read());
    Variable markedTangent = reading.holder(MARKED_TANGENT);
    Expr repels = markedTangent.read().times(STEADY).less(tangent);
    Expr returned =
        Expr.of(Op.LESS_EQUAL, size(gap), least(tolerance, PixelFields.CYCLE_GAP.read()))
            .and(SegmentCode.not(repels));
    changes.put(markedTangent, due.select(tangent, markedTangent.read()));
    Expr worthwhile = code.allowsMoreThan(PASSES.read().plus(period).plus(ONE));
    changes.put(MARKED_AT, due.select(PASSES.read(), MARKED_AT.read()));
    changes.put(PERIOD, resolved.and(returned).and(worthwhile).select(period, ZERO));
    return changes;
  }

  Expr found() {
    return ZERO.less(PERIOD.read());
  }

  Map<Variable, Expr> leap() {
    Expr left = Variable.ITERATIONS.read().minus(PASSES.read()).minus(ONE);
    Expr skipped = left.over(PERIOD.read()).apply(Op.TRUNC).times(PERIOD.read());
    return Map.of(PASSES, PASSES.read().plus(skipped));
  }

  private Variable mark(Variable variable) {
    return reading.holder(Variable.local(variable.name() + "#marked", variable.type()));
  }

  private static Expr least(Expr a, Expr b) {
    return a.less(b).select(a, b);
  }
}
