package montel.ir.pass;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * The pass that finds the cycle which attracts a pixel whose loop never finished. The loop runs on
 * until a {@link CycleDetector} has the period, then once round the cycle, and then its variables
 * get their values back, so counts and flags stay as they were.
 */
public final class CycleMeasure {
  /** The least period, or 0 if no cycle was found. */
  public static final Variable PERIOD = Variable.local("#cyclePeriod", Type.REAL);

  /** The multiplier; for a map of two coordinates, the larger eigenvalue. */
  public static final Variable MULTIPLIER = Variable.local("#cycleMultiplier", Type.COMPLEX);

  /** One point of the cycle, the same whichever phase the orbit is in: the furthest along SLANT. */
  public static final Variable LANDMARK = Variable.local("#cycleLandmark", Type.COMPLEX);

  /** Points are ranked along this slanted direction, so that conjugates do not tie. */
  private static final Expr SLANT = Expr.pair(Expr.ONE, Expr.number(-0.0618));

  /**
   * The tolerance shrinks with the view, since in a minibrot the points of a cycle lie close
   * together.
   */
  private static final Expr TOLERANCE_IN_PIXELS = Expr.number(0.5);

  private final List<Statement> body;
  private final List<Variable> state;
  private final Expr watched;
  private final Set<Variable> active;

  private CycleMeasure(Loop loop) {
    body = loop.body();
    Set<Variable> assigned = Statements.assigned(body);
    boolean movesOrbit = loop.orbit().reads().stream().anyMatch(assigned::contains);
    Set<Variable> shown = (movesOrbit ? loop.orbit() : loop.until()).reads();
    active = Tangents.between(assigned, body, shown);
    Set<Variable> carried = new LinkedHashSet<>(active);
    carried.retainAll(liveIn(body, new HashSet<>()));
    state = new ArrayList<>(carried);
    watched = movesOrbit || state.isEmpty() ? loop.orbit() : state.get(0).read();
  }

  /**
   * The same program, in which a pixel of count 0 then gets its period as SHADE, and as VALUE one
   * of {@link #MULTIPLIER} and {@link #LANDMARK}.
   */
  public static Program apply(Program program, Variable value) {
    Expr unfinished = Variable.COUNT.read().less(Expr.ONE);
    List<Statement> body =
        Statements.rewrite(
            program.body(),
            statement ->
                statement instanceof Loop loop && loop.counted()
                    ? List.of(
                        loop,
                        new Assign(PERIOD, Expr.ZERO),
                        new If(
                            unfinished, new CycleMeasure(loop).searchAndRestore(value), List.of()))
                    : List.of(statement));
    List<Statement> results =
        List.of(
            new Assign(Variable.SHADE, PERIOD.read()), new Assign(Variable.VALUE, value.read()));
    body.add(new If(unfinished, results, List.of()));
    return new Program(body);
  }

  /** Runs a loop on from its present state to set {@link #PERIOD} and {@link #MULTIPLIER}. */
  public static List<Statement> search(Loop loop) {
    return new CycleMeasure(loop).search(MULTIPLIER);
  }

  /**
   * The value whose period is sought: the loop's orbit, or if the loop leaves that alone, a
   * variable that it tests.
   */
  public static Expr watched(Loop loop) {
    return new CycleMeasure(loop).watched;
  }

  private List<Statement> searchAndRestore(Variable value) {
    List<Statement> saves = new ArrayList<>();
    List<Statement> restores = new ArrayList<>();
    for (Variable variable : Statements.assigned(body)) {
      Variable kept = Variable.local(variable.name() + "#kept", variable.type());
      saves.add(new Assign(kept, variable.read()));
      restores.add(new Assign(variable, kept.read()));
    }
    saves.addAll(search(value));
    saves.addAll(restores);
    return saves;
  }

  private List<Statement> search(Variable value) {
    Expr fine = Variable.PIXEL.read().times(TOLERANCE_IN_PIXELS);
    Expr epsilon = Variable.EPSILON.read();
    CycleDetector detector =
        new CycleDetector(watched, fine.less(epsilon).select(fine, epsilon), PERIOD);
    List<Statement> iteration = new ArrayList<>(body);
    iteration.addAll(detector.step(List.of()));
    List<Statement> search = new ArrayList<>(detector.start());
    search.add(new Loop(iteration, detector.found(), false, watched));
    search.addAll(value.equals(MULTIPLIER) ? multiplier() : landmark());
    return search;
  }

  /** The one of two points of a cycle that is nearer to being its landmark. */
  public static Expr landmark(Expr best, Expr next) {
    return Expr.ZERO.less(next.minus(best).times(SLANT).apply(Op.RE)).select(next, best);
  }

  private List<Statement> landmark() {
    List<Statement> iteration = new ArrayList<>(body);
    iteration.add(new Assign(LANDMARK, landmark(LANDMARK.read(), watched)));
    return List.of(new Assign(LANDMARK, watched), new Repeat(PERIOD.read(), iteration));
  }

  /** A coordinate of the loop's state: a variable, or one part of a complex one. */
  private record Axis(Variable variable, Expr direction, Op part) {
    Expr component(Tangents tangents) {
      Expr rate = tangents.rate(variable).read();
      return part == Op.READ ? rate : rate.apply(part);
    }
  }

  /** The first two coordinates of the state, complex ones if the loop is holomorphic. */
  private List<Axis> axes() {
    boolean isHolomorphic = Tangents.areHolomorphic(active, body);
    List<Axis> axes = new ArrayList<>();
    for (Variable variable : state) {
      if (isHolomorphic || variable.type() == Type.REAL) {
        axes.add(new Axis(variable, Expr.ONE, Op.READ));
      } else {
        axes.add(new Axis(variable, Expr.ONE, Op.RE));
        axes.add(new Axis(variable, Expr.I, Op.IM));
      }
    }
    return axes.subList(0, Math.min(2, axes.size()));
  }

  private List<Statement> multiplier() {
    List<Axis> axes = axes();
    List<Statement> statements = new ArrayList<>();
    List<Statement> iteration = body;
    List<Expr> jacobian = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      Tangents tangents = new Tangents(active, "cycle" + i);
      statements.addAll(tangents.seed(axes.get(i).variable, axes.get(i).direction));
      iteration = tangents.carry(iteration);
      axes.forEach(axis -> jacobian.add(axis.component(tangents)));
    }
    statements.add(new Repeat(PERIOD.read(), iteration));
    statements.add(new Assign(MULTIPLIER, eigenvalue(jacobian)));
    return statements;
  }

  /** The eigenvalue of largest modulus, of a matrix of at most 2 by 2 entries. */
  public static Expr eigenvalue(List<Expr> m) {
    if (m.size() < 4) {
      return m.isEmpty() ? Expr.ZERO : m.get(0);
    }
    Expr mean = m.get(0).plus(m.get(3)).over(Expr.number(2));
    Expr root = m.get(0).minus(mean).power(2).plus(m.get(1).times(m.get(2))).apply(Op.SQRT);
    Expr opposed = mean.apply(Op.CONJ).times(root).apply(Op.RE).less(Expr.ZERO);
    return opposed.select(mean.minus(root), mean.plus(root));
  }

  /**
   * The variables that are read before they are assigned. Adds those that are surely assigned to
   * the set.
   */
  private static Set<Variable> liveIn(List<Statement> statements, Set<Variable> set) {
    Set<Variable> live = new HashSet<>();
    for (Statement statement : statements) {
      Set<Variable> reads =
          statement instanceof If branch
              ? branch.condition().reads()
              : Statements.read(List.of(statement));
      reads.removeAll(set);
      live.addAll(reads);
      if (statement instanceof Assign assign) {
        set.add(assign.target());
      } else if (statement instanceof If branch) {
        Set<Variable> setByThen = new HashSet<>(set);
        live.addAll(liveIn(branch.then(), setByThen));
        live.addAll(liveIn(branch.otherwise(), set));
        set.retainAll(setByThen);
      }
    }
    return live;
  }
}
