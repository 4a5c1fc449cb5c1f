package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.pass.Unrolling;
import montel.perturbation.algebra.Segment.Kind;

/**
 * Cuts any program into {@link Segment legs}: a straight one first and last, and loops and straight
 * ones by turns. What is the same for all pixels is written into the formulas, and what nothing
 * reads is dropped. The last leg sets all the {@link #OUTPUTS}.
 */
public final class Segmenter {
  public static final List<Variable> OUTPUTS =
      List.of(Variable.COUNT, Variable.FLAG, Variable.CONVERGED, Variable.SHADE, Variable.VALUE);

  private final List<Segment> legs = new ArrayList<>();
  private final List<Statement> straight = new ArrayList<>();

  /** Each variable's value before the straight statements, in terms of what is carried. */
  private Map<Variable, Expr> values = new LinkedHashMap<>();

  private Segmenter() {}

  public static List<Segment> of(Program program) {
    Segmenter itinerary = new Segmenter();
    for (Statement statement : Unrolling.of(program.body())) {
      itinerary.add(statement);
    }
    itinerary.finish();
    return List.copyOf(itinerary.legs);
  }

  private void add(Statement statement) {
    if (Statements.isLoopFree(List.of(statement))) {
      straight.add(statement);
    } else if (statement instanceof Loop loop && Statements.isLoopFree(loop.body())) {
      addLoop(Kind.LIMITED, loop.body(), loop.until());
      if (loop.counted()) {
        values.put(Variable.COUNT, Segment.OUTCOME.read());
      }
    } else {
      LoopFlattener flat = new LoopFlattener(statement, "#place" + legs.size());
      addLoop(Kind.UNLIMITED, flat.pass(), flat.finished());
    }
  }

  private void addLoop(Kind kind, List<Statement> body, Expr until) {
    Map<Variable, Expr> pass = Effect.of(body);
    Set<Variable> mentioned = Statements.read(body);
    mentioned.addAll(until.reads());
    mentioned.addAll(pass.keySet());
    Map<Variable, Expr> entry = new LinkedHashMap<>();
    Map<Variable, Expr> inLoop = new LinkedHashMap<>();
    afterStraight(mentioned)
        .forEach(
            (variable, value) -> {
              boolean carried = pass.containsKey(variable) || varies(value);
              inLoop.put(variable, carried ? variable.read() : value);
              if (carried && !value.equals(variable.read())) {
                entry.put(variable, value);
              }
            });
    Segment loop =
        new Segment(kind, pass, until.substitute(pass)).map(value -> value.substitute(inLoop));
    legs.add(new Segment(Kind.ONCE, entry, Expr.TRUE));
    legs.add(loop);
    values = inLoop;
    values.putAll(loop.updates());
  }

  private static boolean varies(Expr value) {
    return value.reads().stream().anyMatch(Segment::isCarried);
  }

  /** Takes the pending statements. A variable that nothing has set yet is 0. */
  private Map<Variable, Expr> afterStraight(Iterable<Variable> wanted) {
    wanted.forEach(this::declare);
    Statements.read(straight).forEach(this::declare);
    Statements.assigned(straight).forEach(this::declare);
    Map<Variable, Expr> after = new LinkedHashMap<>(values);
    Effect.of(straight).forEach((variable, value) -> after.put(variable, value.substitute(values)));
    straight.clear();
    return after;
  }

  private void declare(Variable variable) {
    if (!variable.isInput()) {
      values.putIfAbsent(variable, Expr.ZERO);
    }
  }

  private void finish() {
    legs.add(new Segment(Kind.ONCE, afterStraight(OUTPUTS), Expr.TRUE));
    Set<Variable> live = new HashSet<>(OUTPUTS);
    for (int i = legs.size() - 1; i >= 0; i--) {
      legs.set(i, prune(legs.get(i), live));
    }
  }

  /** Keeps the updates of live variables, and changes the set to those live before the leg. */
  private static Segment prune(Segment leg, Set<Variable> live) {
    Map<Variable, Expr> kept = new LinkedHashMap<>(leg.updates());
    live.addAll(leg.until().reads());
    for (boolean grew = leg.isLoop(); grew; ) {
      grew = false;
      for (Map.Entry<Variable, Expr> update : kept.entrySet()) {
        grew |= live.contains(update.getKey()) && live.addAll(update.getValue().reads());
      }
    }
    kept.keySet().retainAll(live);
    if (!leg.isLoop()) {
      live.removeAll(kept.keySet());
      kept.values().forEach(value -> live.addAll(value.reads()));
    }
    return new Segment(leg.kind(), kept, leg.until());
  }
}
