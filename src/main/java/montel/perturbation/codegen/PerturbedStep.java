package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.algebra.Terms.both;
import static montel.perturbation.codegen.PixelFields.NODE;
import static montel.perturbation.codegen.PixelFields.PASSES;
import static montel.perturbation.codegen.PixelFields.ROW;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Terms;
import montel.perturbation.codegen.TableLayout.Landmark;

/**
 * The moves of a pixel that follows the reference. In each turn it tries a skip. If that does not
 * hold it will try a shorter one in the next turn; otherwise it has landed, and is rebased or makes
 * one perturbed pass.
 */
final class PerturbedStep {
  /** Whether the pixel has landed in this turn. */
  static final Variable LANDED = PixelFields.truth("#landed");

  private static final Expr LARGEST_PLAIN = Expr.number(1e90);

  private final SegmentCode code;
  private final List<Variable> state;
  private final List<Variable> smooth;

  PerturbedStep(SegmentCode code) {
    this.code = code;
    state = code.leg.state();
    smooth = code.smooth(state);
  }

  /** The variable that holds the monitor's tangent of another. */
  static Variable rate(Variable variable) {
    return offsetOf(PixelTangent.MONITOR.of(variable));
  }

  /** |δ|. */
  Expr offset() {
    return SegmentCode.size(smooth, PerturbationPass::offsetOf);
  }

  /** |δc|. */
  Expr offsetOfInvariants() {
    return SegmentCode.size(code.smooth(code.leg.invariants()), PerturbationPass::offsetOf);
  }

  Expr tangent() {
    return SegmentCode.size(smooth, PerturbedStep::rate);
  }

  /** Whether the counters and flags are the reference's. */
  Expr isInStep() {
    List<Variable> discrete = code.leg.carried();
    discrete.removeAll(code.smooth(discrete));
    return discrete.isEmpty()
        ? Expr.TRUE
        : Expr.of(Op.LESS_EQUAL, SegmentCode.size(discrete, PerturbationPass::offsetOf), ZERO);
  }

  /** Tries the pixel's skip, within this radius, and takes these tangents along. */
  Map<Variable, Expr> skip(List<PixelTangent> tangents, Expr radius) {
    if (!code.table.jacobian.allowsSkips()) {
      return Map.of(LANDED, Expr.TRUE);
    }
    Map<Variable, Expr> skipped = new LinkedHashMap<>();
    for (Variable variable : smooth) {
      skipped.put(
          offsetOf(variable), code.table.jacobian.apply(variable, PerturbationPass::offsetOf));
      for (PixelTangent tangent : tangents) {
        skipped.put(
            offsetOf(tangent.of(variable)),
            code.table.jacobian.apply(variable, each -> offsetOf(tangent.of(each))));
      }
    }
    Expr length = PixelFields.LENGTH.read();
    Expr holds =
        both(isInStep(), offset().less(radius))
            .and(code.allowsMoreThan(PASSES.read().plus(length)));
    if (!offsetOfInvariants().equals(ZERO)) {
      holds = holds.and(offsetOfInvariants().less(PixelFields.RADIUS_INVARIANT.read()));
    }
    Map<Variable, Expr> changes = SegmentCode.where(holds, skipped);
    Expr made = holds.select(length, ZERO);
    changes.put(PASSES, PASSES.read().plus(made));
    changes.put(ROW, ROW.read().plus(made.times(code.landmark(Landmark.STRIDE))));
    Expr shorter =
        offset()
            .less(PixelFields.RADIUS_OF_SHORTER.read())
            .select(PixelFields.SHORTER.read(), PixelFields.SHORTER_STILL.read());
    changes.put(NODE, holds.select(ZERO, shorter));
    changes.put(LANDED, holds.select(ZERO, shorter).less(ONE));
    return changes;
  }

  /** The state as seen from the row's home. */
  List<Expr> fromHome() {
    List<Expr> position = new ArrayList<>();
    for (Variable variable : state) {
      Expr gap = code.table.stored.of(variable.read().minus(TableLayout.atHome(variable).read()));
      position.add(gap.plus(offsetOf(variable).read()));
    }
    return position;
  }

  /** Zhuoran's test. */
  Expr isNearerHome() {
    return Terms.size(fromHome()).less(SegmentCode.size(state, PerturbationPass::offsetOf));
  }

  /** Where the first condition holds, makes the pass; where the second does, rebases. */
  Map<Variable, Expr> passOrRebase(Expr passes, Map<Variable, Expr> pass, Expr rebases) {
    Map<Variable, Expr> changes = new LinkedHashMap<>(pass);
    changes.put(ROW, ROW.read().plus(code.landmark(Landmark.STRIDE)));
    changes.replaceAll((variable, value) -> passes.select(value, variable.read()));
    List<Expr> fromHome = fromHome();
    for (int i = 0; i < state.size(); i++) {
      Expr rebased = fromHome.get(i);
      changes.computeIfPresent(
          offsetOf(state.get(i)), (key, value) -> rebases.select(rebased, value));
    }
    changes.computeIfPresent(ROW, (key, value) -> rebases.select(PixelFields.HOME.read(), value));
    changes.put(PASSES, PASSES.read().plus(passes.select(ONE, ZERO)));
    // A pixel that has landed has no node, so adding the next one selects it.
    Expr next =
        PixelFields.ROUGH
            .read()
            .less(offset())
            .select(PixelFields.NEXT_IF_ROUGH.read(), PixelFields.NEXT.read());
    changes.put(NODE, NODE.read().plus(passes.select(next, ZERO)));
    return changes;
  }

  /** The tangent, beside a value of size 1, from which the pixel may leave the reference here. */
  private Expr threshold() {
    return PixelFields.THRESHOLD.read().times(PixelFields.SQUEEZE.read());
  }

  /** Whether plain doubles tell this pixel from its neighbours, with room to spare. */
  Expr isResolved() {
    Expr resolved = Expr.TRUE;
    for (Variable variable : smooth) {
      Expr size = Terms.size(code.offsets.value(variable.read()));
      Expr needed = threshold().times(ONE.plus(size));
      resolved =
          both(
              resolved,
              needed.less(Terms.size(rate(variable).read())).and(size.less(LARGEST_PLAIN)));
    }
    return resolved;
  }
}
