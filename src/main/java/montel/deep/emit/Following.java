package montel.deep.emit;

import static montel.deep.emit.Fields.AGAIN;
import static montel.deep.emit.Fields.NODE;
import static montel.deep.emit.Fields.PASSES;
import static montel.deep.emit.Fields.ROW;
import static montel.deep.emit.Fields.THRESHOLD;
import static montel.deep.emit.LegCode.not;
import static montel.deep.emit.LegCode.where;
import static montel.deep.formula.Monitor.SUSPECT;
import static montel.deep.formula.Offsets.offsetOf;
import static montel.deep.formula.Terms.both;
import static montel.deep.formula.Terms.size;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Offsets;
import montel.deep.formula.Tangent;
import montel.deep.formula.Values;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/**
 * The stages in which a pixel follows the reference. In each turn it tries a skip. If that does not
 * hold it will try a shorter one in the next turn; otherwise it goes on to make one perturbed pass.
 */
final class Following {
  /** Within this distance of home, offsets from there keep more digits than plain values. */
  static final Expr NEAR_HOME = Expr.number(0.125);

  private static final Expr LARGEST_PLAIN = Expr.number(1e90);

  /** Whether the pixel is to make a pass in this turn. */
  private static final Variable LANDED = Fields.truth("#landed");

  private static final Variable LEAVES = Fields.truth("#leaves");
  private static final Variable ENDS = Fields.truth("#ends");
  private static final Variable DOUBTS = Fields.truth("#doubts");
  private static final Variable BREAKS = Fields.truth("#breaks");

  /** While cruising: the tangent's size over the offset's. */
  private static final Variable RATIO = Fields.real("#ratio");

  private final LegCode code;
  private final LoopStages stages;
  private final List<Variable> state;
  private final CycleWatch watch;

  Following(LegCode code, LoopStages stages) {
    this.code = code;
    this.stages = stages;
    state = code.leg.state();
    watch = new CycleWatch(code, code.offsets);
  }

  /** Ends a stage's routes by sending its pixels into the loop. */
  void enterFrom(Stage stage) {
    List<Variable> carried = code.smooth(code.leg.carried());
    Expr offset = LegCode.size(carried, Offsets::offsetOf);
    Expr ratio = LegCode.size(carried, Following::rate).over(offset);
    Sheet start =
        code.sheet()
            .set(PASSES, ZERO)
            .set(ROW, code.landmark(Landmark.STRIDE))
            .set(NODE, code.landmark(Landmark.ROOT))
            .set(RATIO, ratio.less(ONE).select(ratio, ONE));
    if (code.table.jacobian.allowsSkips()) {
      Expr calm = SUSPECT.read().less(ONE).and(ZERO.less(offset));
      stage.route(code.mask(calm), stages.cruise(), start.update());
    }
    stage.otherwise(stages.walk(), startWalking(start));
  }

  private Map<Vec, Vec> startWalking(Sheet sheet) {
    return sheet.set(THRESHOLD, Fields.FIRST_THRESHOLD.read()).set(watch.reset()).update();
  }

  /**
   * While every pass is nearly linear, no decision is near and nothing cancels, and the tangent
   * stays in proportion to the offset. So none of these need be computed.
   */
  void writeCruise() {
    List<Variable> smooth = code.smooth(state);
    Expr offset = LegCode.size(smooth, Offsets::offsetOf);
    Expr calm =
        fits(Fields.CALM, Fields.CALM_INVARIANT, Op.LESS_EQUAL)
            .and(code.allowsMoreThan(PASSES.read().plus(ONE)))
            .and(
                offset.less(
                    Fields.FIRST_THRESHOLD.read().times(Expr.number(4)).over(RATIO.read())));
    Map<Variable, Expr> pass =
        where(LANDED.read().and(calm), moveOn(code.unguarded(code.perturbed)));
    pass.put(AGAIN, calm.or(not(LANDED.read())));
    Map<Variable, Expr> tangents = new LinkedHashMap<>();
    smooth.forEach(each -> tangents.put(rate(each), offsetOf(each).read().times(RATIO.read())));
    stages
        .cruise()
        .step(code.sheet().set(skip(code.plan.gauges())).set(pass).update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .route(code.mask(AGAIN.read()), stages.cruise(), Map.of())
        .otherwise(stages.walk(), startWalking(code.sheet().set(tangents)));
  }

  private Map<Variable, Expr> skip(List<Tangent> tangents) {
    if (!code.table.jacobian.allowsSkips()) {
      return Map.of(LANDED, Expr.TRUE);
    }
    Map<Variable, Expr> skipped = new LinkedHashMap<>();
    for (Variable variable : code.smooth(state)) {
      skipped.put(offsetOf(variable), code.table.jacobian.apply(variable, Offsets::offsetOf));
      for (Tangent tangent : tangents) {
        skipped.put(
            offsetOf(tangent.of(variable)),
            code.table.jacobian.apply(variable, each -> offsetOf(tangent.of(each))));
      }
    }
    Expr length = Fields.LENGTH.read();
    Expr holds =
        fits(Fields.RADIUS, Fields.RADIUS_INVARIANT, Op.LESS)
            .and(code.allowsMoreThan(PASSES.read().plus(length)));
    Map<Variable, Expr> changes = where(holds, skipped);
    changes.put(PASSES, PASSES.read().plus(holds.select(length, ZERO)));
    changes.put(
        ROW, ROW.read().plus(holds.select(length.times(code.landmark(Landmark.STRIDE)), ZERO)));
    changes.put(NODE, holds.select(ZERO, Fields.SHORTER.read()));
    changes.put(LANDED, holds.or(Fields.SHORTER.read().less(ONE)));
    return changes;
  }

  /** Whether the offsets are within two radii, and the counters and flags are the reference's. */
  private Expr fits(Variable radius, Variable radiusOfInvariants, Op comparison) {
    Expr fits =
        Expr.of(comparison, LegCode.size(code.smooth(state), Offsets::offsetOf), radius.read());
    List<Variable> invariants = code.smooth(code.leg.invariants());
    if (!invariants.isEmpty()) {
      fits = fits.and(LegCode.size(invariants, Offsets::offsetOf).less(radiusOfInvariants.read()));
    }
    List<Variable> discrete = code.leg.carried();
    discrete.removeAll(code.smooth(discrete));
    return fits.and(Expr.of(Op.LESS_EQUAL, LegCode.size(discrete, Offsets::offsetOf), ZERO));
  }

  private Map<Variable, Expr> moveOn(Map<Variable, Expr> pass) {
    pass.put(PASSES, PASSES.read().plus(ONE));
    pass.put(ROW, ROW.read().plus(code.landmark(Landmark.STRIDE)));
    pass.put(NODE, Fields.NEXT.read());
    return pass;
  }

  /** A pixel whose loop ends where the reference's does goes on to the next leg as it is. */
  void writeWalk(Stage next, Stage doubted) {
    Stage walk = stages.walk();
    walk.step(code.sheet().set(skip(code.plan.tangents())).set(turn()).set(again()).update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .interleave(1)
        .route(code.mask(AGAIN.read()), walk, Map.of());
    Expr trusted = SUSPECT.read().less(ONE);
    Sheet plain = code.sheet().set(code.toValues(state));
    walk.route(
            code.mask(LEAVES.read().and(trusted)),
            stages.sprint(),
            Unaided.startSprint(code, plain))
        .route(code.mask(DOUBTS.read()), doubted, Map.of());
    if (!code.table.isWide()) {
      walk.route(
          code.mask(BREAKS.read()),
          doubted,
          code.sheet().set(SUSPECT, Expr.number(Monitor.STARVED)).update());
    }
    Expr last = Expr.of(Op.LESS_EQUAL, code.landmark(Landmark.LAST), ROW.read());
    Expr together = ENDS.read().and(last).and(not(BREAKS.read()));
    walk.route(code.mask(together), next, Map.of())
        .route(
            code.mask(watch.found().and(not(LEAVES.read().or(ENDS.read()).or(BREAKS.read())))),
            walk,
            code.sheet().set(watch.leap()).update())
        .otherwise(stages.stroll(), Unaided.startStroll(code, plain));
  }

  private Map<Variable, Expr> again() {
    Expr stops = LEAVES.read().or(ENDS.read()).or(DOUBTS.read()).or(BREAKS.read());
    return Map.of(AGAIN, not(stops.or(watch.found())));
  }

  /** What a pixel that has landed does: it leaves the reference, is rebased, or makes a pass. */
  private Map<Variable, Expr> turn() {
    List<Expr> fromHome = new ArrayList<>();
    for (Variable variable : state) {
      Expr gap = code.table.stored.of(variable.read().minus(Table.atHome(variable).read()));
      fromHome.add(gap.plus(offsetOf(variable).read()));
    }
    Expr outlived = code.landmark(Landmark.LAST).less(ROW.read());
    Expr homeward =
        size(fromHome)
            .less(LegCode.size(state, Offsets::offsetOf))
            .or(outlived.and(size(fromHome).less(NEAR_HOME)));
    Expr leaves = LANDED.read().and(isResolved().or(outlived.and(not(homeward))));
    Expr stays = LANDED.read().and(not(leaves));
    Expr passes = stays.and(not(homeward));
    Expr holds = code.offsets.value(code.leg.until());
    Expr ends = holds.or(not(code.allowsMoreThan(PASSES.read().plus(ONE))));
    Expr doubts = code.perturbed.doubt();
    Expr breaks = not(Expr.of(Op.LESS_EQUAL, ZERO, finiteness()));

    Map<Variable, Expr> rebased = new LinkedHashMap<>(Map.of(ROW, Fields.HOME.read()));
    for (int i = 0; i < state.size(); i++) {
      rebased.put(offsetOf(state.get(i)), fromHome.get(i));
    }
    Map<Variable, Expr> otherwise = where(stays.and(homeward), rebased);
    Expr commits = passes.and(not(ends.or(breaks)));
    Map<Variable, Expr> changes = moveOn(code.guarded(code.perturbed));
    changes.replaceAll(
        (variable, value) ->
            commits.select(value, otherwise.getOrDefault(variable, variable.read())));
    changes.putAll(watch.look(fromHome, passes));
    changes.put(Values.valueOf(Leg.OUTCOME), holds.select(PASSES.read().plus(ONE), ZERO));
    changes.put(LEAVES, leaves);
    changes.put(ENDS, passes.and(ends));
    changes.put(DOUBTS, both(doubts, passes));
    changes.put(BREAKS, passes.and(breaks));
    return changes;
  }

  /** Zero if the new offsets are all finite, and else not a number. */
  private Expr finiteness() {
    Expr size = size(List.copyOf(code.perturbed.values().values()));
    return size.minus(size);
  }

  /** Whether plain doubles tell this pixel from its neighbours, with room to spare. */
  private Expr isResolved() {
    Expr resolved = Expr.TRUE;
    for (Variable variable : code.smooth(state)) {
      Expr size = size(code.offsets.value(variable.read()));
      Expr needed = THRESHOLD.read().times(ONE.plus(size));
      resolved =
          both(resolved, needed.less(size(rate(variable).read())).and(size.less(LARGEST_PLAIN)));
    }
    return resolved;
  }

  private static Variable rate(Variable variable) {
    return offsetOf(Tangent.MONITOR.of(variable));
  }
}
