package montel.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Unrolling;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;

/**
 * Compiles a program to a graph of stages. Loop-free code runs in the routes out of a stage, an
 * innermost loop gets {@link LoopStages}, and outer loops and branches around loops are routes.
 */
final class StageBuilder {

  /** A point's position in pixels from the centre of the picture, with y upwards. */
  static final ComplexVec POSITION = ComplexVec.slot("#position");

  /** With (x, y) the position, the point is CENTRE + x·ACROSS + y·UP. */
  static final ComplexVec CENTRE = ComplexVec.uniform("#centre");

  static final ComplexVec ACROSS = ComplexVec.uniform("#across");
  static final ComplexVec UP = ComplexVec.uniform("#up");

  final StageGraph graph = new StageGraph();
  final Stage entry = graph.stage("entry");
  final Stage exit;

  private final Program program;
  private final boolean shortcuts;
  private Bindings bindings;

  /** The stage whose routes are still to be added. */
  private Stage open = entry;

  private int loops;

  StageBuilder(Program source, boolean shortcuts) {
    program = new Program(Unrolling.of(source.body()));
    KernelSize.check(program);
    this.shortcuts = shortcuts;
    ComplexVec point = CENTRE.plus(ACROSS.times(POSITION.re()).plus(UP.times(POSITION.im())));
    bindings = new Bindings(Map.of(Variable.POINT, point), KernelSize.isLarge(program));
    add(program.body());
    exit = graph.sink("done", SampleRecord.SLOTS);
    open.otherwise(exit, SampleRecord.update(bindings::get));
  }

  private void add(List<Statement> statements) {
    for (Statement statement : statements) {
      if (Statements.isLoopFree(List.of(statement))) {
        bindings.run(List.of(statement));
      } else if (statement instanceof If branch) {
        addBranch(branch);
      } else if (statement instanceof Loop loop) {
        addLoop(loop, Variable.ITERATIONS);
      } else {
        addRepeat((Repeat) statement);
      }
    }
  }

  private void addBranch(If branch) {
    addChoice(
        branch,
        bindings.real(branch.condition()),
        () -> add(branch.then()),
        () -> add(branch.otherwise()));
  }

  /**
   * A repeat is a loop that never ends early, with a limit of its own, run if that is 1 or more.
   */
  private void addRepeat(Repeat repeat) {
    Variable times = Variable.local("#times" + loops++, Type.REAL);
    bindings.set(times, bindings.value(repeat.times().apply(Op.TRUNC)));
    Loop loop = new Loop(repeat.body(), Expr.FALSE, false, Expr.ZERO);
    addChoice(
        repeat, Vec.ZERO.less(bindings.get(times).re()), () -> addLoop(loop, times), () -> {});
  }

  private void addChoice(Statement whole, Vec mask, Runnable then, Runnable otherwise) {
    Set<Variable> changing = Statements.assigned(List.of(whole));
    Stage fork = open;
    Map<Vec, Vec> update = bindings.store(Set.of());
    Bindings before = bindings;
    Stage join = graph.stage("after branch");
    for (Runnable arm : List.of(then, otherwise)) {
      bindings = before.copy();
      open = graph.stage(arm == then ? "then" : "else");
      fork.route(arm == then ? mask : Vec.TRUE, open, update);
      arm.run();
      open.otherwise(join, bindings.store(changing));
    }
    before.store(changing);
    bindings = before;
    open = join;
  }

  private void addLoop(Loop loop, Variable limit) {
    Variable iterations = Variable.local("#iterationsMade" + loops++, Type.REAL);
    Set<Variable> changing = Statements.assigned(loop.body());
    changing.add(iterations);
    bindings.set(iterations, ComplexVec.ZERO);
    if (loop.counted() && shortcuts) {
      changing.add(Variable.INTERIOR);
      bindings.set(Variable.INTERIOR, ComplexVec.ZERO);
    }
    Map<Vec, Vec> start = bindings.store(changing);
    if (Statements.isLoopFree(loop.body())) {
      open =
          new LoopStages(graph, loop, bindings, iterations, limit, shortcuts ? program : null)
              .after(open, start);
    } else {
      Stage head = graph.stage("outer loop");
      open.otherwise(head, start);
      open = head;
      Bindings atHead = bindings.copy();
      add(loop.body());
      closeOuterLoop(loop, head, iterations, limit, changing);
      bindings = atHead;
    }
    if (loop.counted()) {
      bindings.set(Variable.COUNT, bindings.get(iterations));
    }
  }

  /**
   * Routes back to the head or onwards. As after any loop, 0 iterations mean that the condition
   * never held.
   */
  private void closeOuterLoop(
      Loop loop, Stage head, Variable iterations, Variable limit, Set<Variable> changing) {
    Vec made = bindings.get(iterations).re().plus(1);
    Vec done = bindings.real(loop.until());
    Vec goesOn = done.not().and(made.less(bindings.get(limit).re()));
    bindings.set(iterations, ComplexVec.real(made));
    Map<Vec, Vec> update = bindings.store(changing);
    Map<Vec, Vec> leaving = new HashMap<>(update);
    leaving.put(Bindings.slots(iterations).re(), done.and(made));
    Stage next = graph.stage("after loop");
    open.route(goesOn, head, update).otherwise(next, leaving);
    open = next;
  }
}
