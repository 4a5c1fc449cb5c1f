package montel.deep.emit;

import static montel.deep.emit.Fields.AGAIN;
import static montel.deep.emit.Fields.DOUBTS;
import static montel.deep.emit.Fields.ENDS;
import static montel.deep.emit.Fields.PASSES;
import static montel.deep.emit.Fields.ROW;
import static montel.deep.emit.LegCode.not;
import static montel.deep.emit.Moves.LANDED;
import static montel.deep.formula.Monitor.SUSPECT;
import static montel.deep.formula.Terms.both;
import static montel.deep.formula.Terms.isFinite;
import static montel.deep.formula.Terms.size;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.List;
import java.util.Map;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Values;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/** The careful way to follow the reference: every decision is made, under the monitor's eye. */
final class Walk {
  /** Within this distance of home, offsets from there keep more digits than plain values. */
  static final Expr NEAR_HOME = Expr.number(0.125);

  /** Out here, as after a pole, a reference that is also huge is the better guide. */
  private static final Expr FAR_FROM_HOME = Expr.number(0x1p20);

  /** A skip's error is relative to the offset; from this many pixels on, it must be tighter. */
  private static final Expr FARTHEST_SKIP = Expr.number(0x1p11);

  private static final Variable LEAVES = Fields.truth("#leaves");
  private static final Variable OVERFLOWS = Fields.truth("#overflows");
  private static final Variable PASSED = Fields.truth("#passed");

  private final LegCode code;
  private final LoopStages stages;
  private final Moves moves;
  private final CycleWatch watch;

  Walk(LegCode code, LoopStages stages) {
    this.code = code;
    this.stages = stages;
    moves = new Moves(code);
    watch = new CycleWatch(code, code.offsets);
  }

  static Map<Vec, Vec> start(LegCode code, Sheet offsets) {
    return offsets.set(new CycleWatch(code, code.offsets).reset()).update();
  }

  /** A pixel whose loop ends where the reference's does goes on to the next leg as it is. */
  void write(Stage next, Stage doubted) {
    Cruise cruise = new Cruise(code, stages);
    Expr cruises = both(cruise.admits(), PASSED.read());
    Expr stops = LEAVES.read().or(ENDS.read()).or(DOUBTS.read()).or(OVERFLOWS.read());
    Sheet turn =
        code.sheet()
            .set(moves.skip(code.plan.tangents(), radius()))
            .set(move())
            .set(AGAIN, not(stops.or(watch.found()).or(cruises)));
    Stage walk = stages.walk();
    walk.step(turn.update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .route(code.mask(AGAIN.read()), walk, Map.of())
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .route(
            code.mask(watch.found().and(not(stops))),
            walk,
            code.sheet().set(watch.leap()).update());
    if (code.table.jacobian.allowsSkips()) {
      walk.route(
          code.mask(not(stops)), stages.cruise(), code.sheet().set(cruise.admission()).update());
    }
    if (!code.table.isWide()) {
      Sheet starved = code.sheet().set(SUSPECT, Expr.number(Monitor.STARVED));
      walk.route(code.mask(OVERFLOWS.read()), doubted, starved.update());
    }
    Expr isLastRow = Expr.of(Op.LESS_EQUAL, code.landmark(Landmark.LAST), ROW.read());
    Expr trusted = SUSPECT.read().less(ONE);
    Sheet plain = code.sheet().set(code.toValues(code.leg.state())).set(Sprint.HORIZON, ZERO);
    walk.route(code.mask(ENDS.read().and(isLastRow).and(not(OVERFLOWS.read()))), next, Map.of())
        .route(
            code.mask(LEAVES.read().and(trusted).and(moves.isResolved())),
            stages.sprint(),
            Sprint.start(code, code.sheet()))
        .otherwise(stages.stroll(), Stroll.start(code, plain));
  }

  /** A skip vouches for its decisions, so it must hold wherever a suspect pixel may truly be. */
  private Expr radius() {
    Expr share = FARTHEST_SKIP.times(moves.tangent()).over(moves.offset());
    Expr error = Monitor.errorOfSuspect(moves.tangent());
    return Fields.RADIUS.read().times(share.less(ONE).select(share, ONE)).minus(error);
  }

  /** What a pixel that has landed does: it leaves the reference, is rebased, or makes a pass. */
  private Map<Variable, Expr> move() {
    Expr outlived = code.landmark(Landmark.LAST).less(ROW.read());
    Expr distance = size(moves.fromHome());
    Expr homeward =
        moves
            .isNearerHome()
            .and(distance.less(FAR_FROM_HOME))
            .or(outlived.and(distance.less(NEAR_HOME)));
    Expr leaves = LANDED.read().and(moves.isResolved().or(outlived.and(not(homeward))));
    Expr stays = LANDED.read().and(not(leaves));
    Expr tries = stays.and(not(homeward));
    Expr holds = code.offsets.value(code.leg.until());
    Expr ends = holds.or(not(code.allowsMoreThan(PASSES.read().plus(ONE))));
    Expr overflows = not(isFinite(size(List.copyOf(code.perturbed.values().values()))));
    Expr passes = tries.and(not(ends.or(overflows)));
    Map<Variable, Expr> changes =
        moves.passOrRebase(passes, code.guarded(code.perturbed), stays.and(homeward));
    changes.putAll(watch.look(moves.fromHome(), tries));
    changes.put(Values.valueOf(Leg.OUTCOME), holds.select(PASSES.read().plus(ONE), ZERO));
    changes.put(PASSED, passes);
    changes.put(LEAVES, leaves);
    changes.put(ENDS, tries.and(ends));
    changes.put(DOUBTS, both(code.perturbed.doubt(), tries));
    changes.put(OVERFLOWS, tries.and(overflows));
    return changes;
  }
}
