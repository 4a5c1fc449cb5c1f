package montel.perturbation.algebra;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Turns a statement with loops inside it into one loop-free body, to be repeated until {@link
 * #finished} (control-flow flattening). The body is a row of basic blocks, each of which runs if a
 * program counter, at first 0, holds its number. A jump forwards takes effect in the same
 * iteration, a jump back in the next.
 */
final class LoopFlattener {
  private static final Expr HALF = Expr.number(0.5);

  private final Variable programCounter;
  private final List<List<Statement>> blocks = new ArrayList<>();
  private List<Statement> block = new ArrayList<>();
  private int counters;

  /** The name must differ from that of every other flattened statement of the program. */
  LoopFlattener(Statement statement, String name) {
    programCounter = Variable.local(name, Type.REAL);
    blocks.add(block);
    add(List.of(statement));
    block.add(jump(blocks.size()));
  }

  List<Statement> body() {
    List<Statement> body = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      body.add(new If(isAt(i), blocks.get(i), List.of()));
    }
    return body;
  }

  Expr finished() {
    return isAt(blocks.size());
  }

  private Expr isAt(int number) {
    return Expr.of(Op.WITHIN, programCounter.read().minus(Expr.number(number)), HALF);
  }

  private void add(List<Statement> statements) {
    for (Statement statement : statements) {
      if (Statements.isLoopFree(List.of(statement))) {
        block.add(statement);
      } else if (statement instanceof If branch) {
        addBranch(branch);
      } else if (statement instanceof Loop loop) {
        addLoop(loop);
      } else {
        addRepeat((Repeat) statement);
      }
    }
  }

  private void addBranch(If branch) {
    List<Statement> before = block;
    int then = open();
    add(branch.then());
    List<Statement> endOfThen = block;
    int otherwise = open();
    add(branch.otherwise());
    before.add(jump(branch.condition(), then, otherwise));
    endOfThen.add(jump(blocks.size()));
    block.add(jump(blocks.size()));
    open();
  }

  private void addLoop(Loop loop) {
    Variable made = counter();
    block.add(new Assign(made, ZERO));
    block.add(jump(blocks.size()));
    int head = open();
    add(loop.body());
    block.add(new Assign(made, made.read().plus(ONE)));
    Expr spent = Variable.ITERATIONS.read().less(made.read().plus(HALF));
    block.add(jump(loop.until().or(spent), blocks.size(), head));
    if (loop.counted()) {
      block.add(new Assign(Variable.COUNT, loop.until().select(made.read(), ZERO)));
    }
    open();
  }

  private void addRepeat(Repeat repeat) {
    Variable left = counter();
    Expr more = HALF.less(left.read());
    List<Statement> before = block;
    before.add(new Assign(left, repeat.times().apply(Op.TRUNC)));
    int head = open();
    add(repeat.body());
    block.add(new Assign(left, left.read().minus(ONE)));
    block.add(jump(more, head, blocks.size()));
    before.add(jump(more, head, blocks.size()));
    open();
  }

  private Variable counter() {
    return Variable.local(programCounter.name() + "#counter" + counters++, Type.REAL);
  }

  private int open() {
    block = new ArrayList<>();
    blocks.add(block);
    return blocks.size() - 1;
  }

  private Statement jump(int target) {
    return new Assign(programCounter, Expr.number(target));
  }

  private Statement jump(Expr condition, int then, int otherwise) {
    return new Assign(programCounter, condition.select(Expr.number(then), Expr.number(otherwise)));
  }
}
