package montel.deep.emit;

import static montel.deep.emit.Fields.NODE;
import static montel.deep.emit.Fields.PASSES;
import static montel.deep.emit.Fields.ROW;
import static montel.deep.formula.Offsets.offsetOf;
import static montel.deep.formula.Terms.both;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Offsets;
import montel.deep.formula.Tangent;
import montel.deep.formula.Terms;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;

/**
 * The moves of a pixel that follows the reference. In each turn it tries a skip. If that does not
 * hold it will try a shorter one in the next turn; otherwise it has landed, and is rebased or makes
 * one perturbed pass.
 */
final class Moves {
  /** Whether the pixel has landed in this turn. */
  static final Variable LANDED = Fields.truth("#landed");

  private static final Expr LARGEST_PLAIN = Expr.number(1e90);

  private final LegCode code;
  private final List<Variable> state;
  private final List<Variable> smooth;

  Moves(LegCode code) {
    this.code = code;
    state = code.leg.state();
    smooth = code.smooth(state);
  }

  /** The variable that holds the monitor's tangent of another. */
  static Variable rate(Variable variable) {
    return offsetOf(Tangent.MONITOR.of(variable));
  }

  /** |δ|. */
  Expr offset() {
    return LegCode.size(smooth, Offsets::offsetOf);
  }

  /** |δc|. */
  Expr offsetOfInvariants() {
    return LegCode.size(code.smooth(code.leg.invariants()), Offsets::offsetOf);
  }

  Expr tangent() {
    return LegCode.size(smooth, Moves::rate);
  }

  /** Whether the counters and flags are the reference's. */
  Expr isInStep() {
    List<Variable> discrete = code.leg.carried();
    discrete.removeAll(code.smooth(discrete));
    return discrete.isEmpty()
        ? Expr.TRUE
        : Expr.of(Op.LESS_EQUAL, LegCode.size(discrete, Offsets::offsetOf), ZERO);
  }

  /** Tries the pixel's skip, within this radius, and takes these tangents along. */
  Map<Variable, Expr> skip(List<Tangent> tangents, Expr radius) {
    if (!code.table.jacobian.allowsSkips()) {
      return Map.of(LANDED, Expr.TRUE);
    }
    Map<Variable, Expr> skipped = new LinkedHashMap<>();
    for (Variable variable : smooth) {
      skipped.put(offsetOf(variable), code.table.jacobian.apply(variable, Offsets::offsetOf));
      for (Tangent tangent : tangents) {
        skipped.put(
            offsetOf(tangent.of(variable)),
            code.table.jacobian.apply(variable, each -> offsetOf(tangent.of(each))));
      }
    }
    Expr length = Fields.LENGTH.read();
    Expr holds =
        both(isInStep(), offset().less(radius))
            .and(code.allowsMoreThan(PASSES.read().plus(length)));
    if (!offsetOfInvariants().equals(ZERO)) {
      holds = holds.and(offsetOfInvariants().less(Fields.RADIUS_INVARIANT.read()));
    }
    Map<Variable, Expr> changes = LegCode.where(holds, skipped);
    Expr made = holds.select(length, ZERO);
    changes.put(PASSES, PASSES.read().plus(made));
    changes.put(ROW, ROW.read().plus(made.times(code.landmark(Landmark.STRIDE))));
    Expr shorter =
        offset()
            .less(Fields.RADIUS_OF_SHORTER.read())
            .select(Fields.SHORTER.read(), Fields.SHORTER_STILL.read());
    changes.put(NODE, holds.select(ZERO, shorter));
    changes.put(LANDED, holds.select(ZERO, shorter).less(ONE));
    return changes;
  }

  /** The state as seen from the row's home. */
  List<Expr> fromHome() {
    List<Expr> position = new ArrayList<>();
    for (Variable variable : state) {
      Expr gap = code.table.stored.of(variable.read().minus(Table.atHome(variable).read()));
      position.add(gap.plus(offsetOf(variable).read()));
    }
    return position;
  }

  /** Zhuoran's test. */
  Expr isNearerHome() {
    return Terms.size(fromHome()).less(LegCode.size(state, Offsets::offsetOf));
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
    changes.computeIfPresent(ROW, (key, value) -> rebases.select(Fields.HOME.read(), value));
    changes.put(PASSES, PASSES.read().plus(passes.select(ONE, ZERO)));
    // A pixel that has landed has no node, so adding the next one selects it.
    Expr next =
        Fields.ROUGH.read().less(offset()).select(Fields.NEXT_IF_ROUGH.read(), Fields.NEXT.read());
    changes.put(NODE, NODE.read().plus(passes.select(next, ZERO)));
    return changes;
  }

  /** The tangent, beside a value of size 1, from which the pixel may leave the reference here. */
  private Expr threshold() {
    return Fields.THRESHOLD.read().times(Fields.SQUEEZE.read());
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
