package montel.perturbation.algebra;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.analysis.EscapeOnly;
import montel.ir.pass.Unrolling;
import montel.perturbation.algebra.Segment.Kind;

/**
 * Cuts any program into {@link Segment segments}: a straight one first and last, and loops and
 * straight ones by turns. What is the same for all pixels is written into the formulas, and what
 * nothing reads is dropped. The last segment sets all the {@link #OUTPUTS}.
 */
public final class Segmenter {
  public static final List<Variable> OUTPUTS =
      List.of(
          Variable.COUNT,
          Variable.FLAG,
          Variable.CONVERGED,
          Variable.INTERIOR,
          Variable.SHADE,
          Variable.VALUE);

  private final Program program;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Statement> pending = new ArrayList<>();

  /** Each variable's value before the pending statements, in terms of what is carried. */
  private Map<Variable, Expr> values = new LinkedHashMap<>();

  private Segmenter(Program program) {
    this.program = program;
  }

  static List<Segment> of(Program source) {
    Segmenter segmenter = new Segmenter(Unrolling.forBounds(source));
    segmenter.program.body().forEach(segmenter::add);
    segmenter.finish();
    return segmenter.segments;
  }

  private void add(Statement statement) {
    if (Statements.isLoopFree(List.of(statement))) {
      pending.add(statement);
    } else if (statement instanceof Loop loop && Statements.isLoopFree(loop.body())) {
      addLoop(Kind.LIMITED, loop.body(), loop.until(), EscapeOnly.holds(program, loop));
      if (loop.counted()) {
        Expr isInterior = Segment.OUTCOME.read().less(ZERO);
        values.put(Variable.COUNT, isInterior.select(ZERO, Segment.OUTCOME.read()));
        values.put(Variable.INTERIOR, isInterior.select(ONE, ZERO));
      }
    } else {
      if (!Statements.countedLoops(List.of(statement)).isEmpty()) {
        pending.add(new Assign(Variable.INTERIOR, ZERO));
      }
      LoopFlattener flat = new LoopFlattener(statement, "#block" + segments.size());
      addLoop(Kind.UNLIMITED, flat.body(), flat.finished(), false);
    }
  }

  private void addLoop(Kind kind, List<Statement> body, Expr until, boolean onlyEscapeMatters) {
    Map<Variable, Expr> iteration = Effect.of(body);
    Set<Variable> mentioned = Statements.read(body);
    mentioned.addAll(until.reads());
    mentioned.addAll(iteration.keySet());
    Map<Variable, Expr> entry = new LinkedHashMap<>();
    Map<Variable, Expr> inLoop = new LinkedHashMap<>();
    afterPending(mentioned)
        .forEach(
            (variable, value) -> {
              boolean carried = iteration.containsKey(variable) || varies(value);
              inLoop.put(variable, carried ? variable.read() : value);
              if (carried && !value.equals(variable.read())) {
                entry.put(variable, value);
              }
            });
    Segment loop =
        new Segment(kind, iteration, until.substitute(iteration), Set.of(), onlyEscapeMatters)
            .map(value -> value.substitute(inLoop));
    segments.add(Segment.once(entry));
    segments.add(loop);
    values = inLoop;
    values.putAll(loop.updates());
  }

  private static boolean varies(Expr value) {
    return value.reads().stream().anyMatch(Segment::isCarried);
  }

  /** Takes the pending statements. A variable that nothing has set yet is 0. */
  private Map<Variable, Expr> afterPending(Iterable<Variable> wanted) {
    wanted.forEach(this::declare);
    Statements.read(pending).forEach(this::declare);
    Statements.assigned(pending).forEach(this::declare);
    Map<Variable, Expr> after = new LinkedHashMap<>(values);
    Effect.of(pending).forEach((variable, value) -> after.put(variable, value.substitute(values)));
    pending.clear();
    return after;
  }

  private void declare(Variable variable) {
    if (!variable.isInput()) {
      values.putIfAbsent(variable, ZERO);
    }
  }

  /**
   * Two liveness analyses, from the last segment back: for all outputs, and for the two that
   * decide.
   */
  private void finish() {
    segments.add(Segment.once(afterPending(OUTPUTS)));
    Set<Variable> live = new HashSet<>(OUTPUTS);
    Set<Variable> decisive = new HashSet<>(List.of(Variable.COUNT, Variable.FLAG));
    for (int i = segments.size() - 1; i >= 0; i--) {
      Segment segment = segments.get(i);
      live.add(Segment.OUTCOME);
      segment = segment.keeping(needed(segment, live)::contains);
      segments.set(i, segment.withDecisive(needed(segment, decisive)));
    }
  }

  /**
   * Returns what the segment must assign for the live variables, and changes those to the ones that
   * are live before it.
   */
  private static Set<Variable> needed(Segment segment, Set<Variable> live) {
    Set<Variable> needed = new HashSet<>(segment.state());
    if (!segment.isLoop()) {
      needed.retainAll(live);
      live.removeAll(needed);
      needed.forEach(variable -> live.addAll(segment.update(variable).reads()));
      return needed;
    }
    if (!live.remove(Segment.OUTCOME) && Collections.disjoint(live, needed)) {
      return Set.of();
    }
    live.addAll(segment.until().reads());
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Variable variable : needed) {
        grew |= live.contains(variable) && live.addAll(segment.update(variable).reads());
      }
    }
    needed.retainAll(live);
    needed.add(Segment.OUTCOME);
    return needed;
  }
}
