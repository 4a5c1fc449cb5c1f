package montel.deep.emit;

import static montel.deep.emit.Fields.AGAIN;
import static montel.deep.emit.Fields.PASSES;
import static montel.deep.emit.Fields.THRESHOLD;
import static montel.deep.emit.LegCode.not;
import static montel.deep.formula.Monitor.SUSPECT;
import static montel.deep.formula.Terms.both;
import static montel.deep.formula.Values.valueOf;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Leg;
import montel.deep.formula.Tangent;
import montel.deep.formula.Terms;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/** The stages in which a pixel runs in plain doubles, having left the reference. */
final class Unaided {
  /** After so many passes, a pixel is watched for a cycle. */
  private static final Expr SPRINT_PASSES = Expr.number(2048);

  /** Each return to the reference raises the threshold by the first; the second ends them. */
  private static final Expr RAISE = Expr.number(0x1p8);

  private static final Expr MOST_RAISED = Expr.number(0x1p400);

  private static final Variable HORIZON = Fields.real("#horizon");
  private static final Variable RETURNS = Fields.truth("#returns");
  private static final Variable ENDS = Fields.truth("#ends");
  private static final Variable DOUBTS = Fields.truth("#doubts");

  private final LegCode code;
  private final LoopStages stages;

  Unaided(LegCode code, LoopStages stages) {
    this.code = code;
    this.stages = stages;
  }

  static Map<Vec, Vec> startSprint(LegCode code, Sheet plain) {
    Expr watched = PASSES.read().plus(SPRINT_PASSES);
    Expr limit = Variable.ITERATIONS.read();
    Expr early = watched.less(limit).and(ZERO.less(Fields.CYCLE_GAP.read()));
    Expr horizon = code.leg.kind() == Leg.Kind.LIMITED ? early.select(watched, limit) : watched;
    return plain.set(HORIZON, horizon).update();
  }

  static Map<Vec, Vec> startStroll(LegCode code, Sheet plain) {
    return plain
        .set(code.plain.afterRounding())
        .set(new CycleWatch(code, code.values).reset())
        .update();
  }

  /** Each pass keeps the old values, so that the last can be taken back without masks. */
  void writeSprint() {
    Map<Variable, Expr> pass = code.unguarded(code.plain);
    pass.putAll(code.plain.tangents(Tangent.MONITOR));
    Map<Variable, Expr> takeBack = new LinkedHashMap<>(Map.of(PASSES, PASSES.read().minus(ONE)));
    for (Variable variable : List.copyOf(pass.keySet())) {
      Variable old = Variable.local(variable.name() + "#old", variable.type());
      pass.put(old, variable.read());
      takeBack.put(variable, old.read());
    }
    Expr passes = PASSES.read().plus(ONE);
    Expr eventful = Terms.either(code.plain.lost(), code.values.value(code.leg.until()));
    pass.put(PASSES, passes);
    pass.put(AGAIN, passes.less(HORIZON.read()).and(not(eventful)));
    stages
        .sprint()
        .enter(code.sheet().set(code.toValues(code.leg.invariants())).update())
        .step(code.sheet().set(pass).update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .route(code.mask(AGAIN.read()), stages.sprint(), Map.of())
        .otherwise(stages.stroll(), startStroll(code, code.sheet().set(takeBack)));
  }

  /** A pixel that is about to lose its digits near home is rebased there instead. */
  void writeStroll(Stage next, Stage doubted) {
    CycleWatch watch = new CycleWatch(code, code.values);
    Expr stops = RETURNS.read().or(ENDS.read()).or(DOUBTS.read()).or(watch.found());
    Sheet home =
        code.sheet()
            .set(code.toOffsets(code.leg.state()))
            .set(Fields.NODE, ZERO)
            .set(THRESHOLD, THRESHOLD.read().times(RAISE))
            .set(new CycleWatch(code, code.offsets).reset());
    Sheet entry =
        code.sheet()
            .set(code.toValues(code.leg.invariants()))
            .set(Fields.ROW, code.landmark(Landmark.HOME));
    stages
        .stroll()
        .enter(entry.update())
        .step(code.sheet().set(turn(watch)).set(AGAIN, not(stops)).update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .route(code.mask(AGAIN.read()), stages.stroll(), Map.of())
        .route(code.mask(RETURNS.read()), stages.walk(), home.update())
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .route(code.mask(ENDS.read()), next, Map.of())
        .otherwise(stages.stroll(), code.sheet().set(watch.leap()).update());
  }

  private Map<Variable, Expr> turn(CycleWatch watch) {
    List<Expr> position = new ArrayList<>();
    List<Expr> fromHome = new ArrayList<>();
    for (Variable variable : code.leg.state()) {
      position.add(valueOf(variable).read());
      fromHome.add(valueOf(variable).read().minus(code.table.stored.of(variable.read())));
    }
    Expr passes = PASSES.read().plus(ONE);
    Expr holds = code.values.value(code.leg.until());
    Expr ends = holds.or(not(code.allowsMoreThan(passes)));
    Expr returns =
        both(code.plain.lost(), SUSPECT.read().less(ONE))
            .and(Terms.size(fromHome).less(Following.NEAR_HOME))
            .and(THRESHOLD.read().less(MOST_RAISED))
            .and(not(ends));
    Map<Variable, Expr> pass = code.guarded(code.plain);
    pass.put(PASSES, passes);
    Map<Variable, Expr> changes = LegCode.where(not(ends.or(returns)), pass);
    changes.putAll(watch.look(position, Expr.TRUE));
    changes.put(valueOf(Leg.OUTCOME), holds.select(passes, ZERO));
    changes.put(RETURNS, returns);
    changes.put(ENDS, ends);
    changes.put(DOUBTS, code.plain.doubt());
    return changes;
  }
}
