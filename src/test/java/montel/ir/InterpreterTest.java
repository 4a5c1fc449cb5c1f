package montel.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import org.junit.jupiter.api.Test;

class InterpreterTest {
  private static final Variable N = Variable.local("n", Type.REAL);
  private static final List<Statement> INCREMENT = List.of(new Assign(N, N.read().plus(Expr.ONE)));

  private final Interpreter<Complex> interpreter =
      new Interpreter<>(DoubleArithmetic.INSTANCE, Map.of(Variable.ITERATIONS, Decimal.of(5, 0)));

  private static Loop countTo(int end, boolean counted) {
    return new Loop(INCREMENT, Expr.number(end - 0.5).less(N.read()), counted, N.read());
  }

  /** The final n and count. */
  private List<Integer> run(Statement... statements) {
    interpreter.run(new Program(List.of(statements)), Complex.ZERO);
    return List.of(interpreter.whole(N), interpreter.whole(Variable.COUNT));
  }

  @Test
  void aLoopCountsItsIterationsUpToTheLimitAndEachRunStartsAfresh() {
    assertEquals(List.of(1, 1), run(countTo(0, true)));
    assertEquals(List.of(5, 5), run(countTo(5, true)));
    assertEquals(List.of(5, 0), run(countTo(6, true)));
    assertEquals(List.of(4, 2), run(countTo(2, true), countTo(4, false)));
  }

  @Test
  void aRepeatReadsItsNumberOnceAndIgnoresTheLimit() {
    assertEquals(
        List.of(14, 0),
        run(new Repeat(Expr.number(7.9), INCREMENT), new Repeat(N.read(), INCREMENT)));
    assertEquals(List.of(0, 0), run(new Repeat(Expr.ZERO.over(Expr.ZERO), INCREMENT)));
  }

  @Test
  void aRunCanBePausedBetweenIterationsOfAnInnerLoopAndStartedAfresh() {
    Program nested =
        new Program(
            List.of(new Repeat(Expr.number(2), List.of(new Repeat(Expr.number(3), INCREMENT)))));
    interpreter.start(nested, Complex.ZERO);
    while (interpreter.whole(N) < 4) {
      interpreter.step();
    }
    assertEquals(4, interpreter.whole(N));
    interpreter.start(nested, Complex.ZERO);
    Set<Integer> seen = new HashSet<>();
    while (!interpreter.isFinished()) {
      interpreter.step();
      seen.add(interpreter.whole(N));
    }
    assertEquals(Set.of(0, 1, 2, 3, 4, 5, 6), seen);
  }

  @Test
  void anObserverSeesEachIterationAndCanAbandonTheRun() {
    List<Integer> seen = new ArrayList<>();
    interpreter.observe((loop, iterations) -> seen.add(interpreter.whole(N)) && iterations < 2);
    assertFalse(interpreter.run(new Program(List.of(countTo(9, true))), Complex.ZERO));
    assertEquals(List.of(0, 1, 2), seen);
  }
}
