package montel.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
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
 * Cuts a program into the stages of a machine. Straight code runs in the routes out of a stage, an
 * innermost loop gets {@link LoopStages}, and outer loops and branches around loops are routes.
 */
final class StageBuilder {
  private static final int MAX_INLINE_FUNCTIONS = 20;
  private static final int MAX_BATCHED_LOOPS = 8;

  /** A point's position in pixels from the centre of the picture, with y upwards. */
  static final ComplexVec POSITION = ComplexVec.slot("#position");

  /** With (x, y) the position, the point is CENTRE + x·ACROSS + y·UP. */
  static final ComplexVec CENTRE = ComplexVec.uniform("#centre");

  static final ComplexVec ACROSS = ComplexVec.uniform("#across");
  static final ComplexVec UP = ComplexVec.uniform("#up");

  final StageGraph machine = new StageGraph();
  final Stage entry = machine.stage("entry");
  final Stage exit;

  private final Program program;
  private final boolean shortcuts;
  private Bindings bindings;

  /** The stage whose routes are still to be added. */
  private Stage open = entry;

  private int loops;

  StageBuilder(Program source, boolean shortcuts) {
    program = new Program(Unrolling.of(source.body()));
    this.shortcuts = shortcuts;
    ComplexVec point = CENTRE.plus(ACROSS.times(POSITION.re()).plus(UP.times(POSITION.im())));
    bindings = new Bindings(Map.of(Variable.POINT, point), isLong(program));
    add(program.body());
    exit = machine.sink("done", SampleRecord.SLOTS);
    open.otherwise(exit, SampleRecord.update(bindings::get));
  }

  private static boolean isLong(Program program) {
    List<Statement> statements = Statements.flatten(program.body());
    List<Expr> nodes = Node.postOrder(statements.stream().map(Statements::expression).toList());
    return nodes.stream().filter(VecLowering::isElementary).count() > MAX_INLINE_FUNCTIONS
        || statements.stream().filter(Loop.class::isInstance).count() > MAX_BATCHED_LOOPS;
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
    Stage join = machine.stage("after branch");
    for (Runnable arm : List.of(then, otherwise)) {
      bindings = before.copy();
      open = machine.stage(arm == then ? "then" : "else");
      fork.route(arm == then ? mask : Vec.TRUE, open, update);
      arm.run();
      open.otherwise(join, bindings.store(changing));
    }
    before.store(changing);
    bindings = before;
    open = join;
  }

  private void addLoop(Loop loop, Variable limit) {
    Variable passes = Variable.local("#passes" + loops++, Type.REAL);
    Set<Variable> changing = Statements.assigned(loop.body());
    changing.add(passes);
    bindings.set(passes, ComplexVec.ZERO);
    Map<Vec, Vec> start = bindings.store(changing);
    if (Statements.isLoopFree(loop.body())) {
      InteriorAction interior =
          shortcuts ? InteriorAction.of(program, loop) : InteriorAction.IGNORED;
      open = new LoopStages(machine, loop, bindings, passes, limit, interior).after(open, start);
    } else {
      Stage head = machine.stage("outer loop");
      open.otherwise(head, start);
      open = head;
      Bindings atHead = bindings.copy();
      add(loop.body());
      closeOuterLoop(loop, head, passes, limit, changing);
      bindings = atHead;
    }
    if (loop.counted()) {
      bindings.set(Variable.COUNT, bindings.get(passes));
    }
  }

  /** As after any loop, its passes are 0 from then on if the condition never held. */
  private void closeOuterLoop(
      Loop loop, Stage head, Variable passes, Variable limit, Set<Variable> changing) {
    Vec made = bindings.get(passes).re().plus(1);
    Vec done = bindings.real(loop.until());
    Vec goesOn = done.not().and(made.less(bindings.get(limit).re()));
    bindings.set(passes, ComplexVec.real(made));
    Map<Vec, Vec> update = bindings.store(changing);
    Map<Vec, Vec> leaving = new HashMap<>(update);
    leaving.put(Bindings.slots(passes).re(), done.and(made));
    Stage next = machine.stage("after loop");
    open.route(goesOn, head, update).otherwise(next, leaving);
    open = next;
  }
}
