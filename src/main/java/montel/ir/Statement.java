package montel.ir;

import java.util.List;

/** A statement of the IR. Everything else in cdScript is written in terms of these four. */
public sealed interface Statement {
  /** A real value may be assigned to a complex variable, but not the reverse. */
  record Assign(Variable target, Expr value) implements Statement {}

  record If(Expr condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

  /**
   * Runs the body, then tests, at most {@link Variable#ITERATIONS} times. A counted loop then sets
   * {@link Variable#COUNT} to its iterations, or to 0 if the condition never held.
   *
   * @param orbit the point that the loop moves: its variable, or a PAIR of two real ones
   */
  record Loop(List<Statement> body, Expr until, boolean counted, Expr orbit) implements Statement {
    public Loop withBody(List<Statement> statements) {
      return new Loop(statements, until, counted, orbit);
    }
  }

  /** Runs the body as often as the whole part of a real, which is evaluated once. */
  record Repeat(Expr times, List<Statement> body) implements Statement {}
}
