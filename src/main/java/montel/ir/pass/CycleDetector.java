package montel.ir.pass;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Statements that follow a value through a loop and find its least period, in three phases.
 *
 * <ol>
 *   <li>Brent's cycle search (1980): the value returns within epsilon of a checkpoint, after L
 *       iterations and with a gap g. An orbit that spirals in returns first at a multiple of its
 *       period.
 *   <li>Another L iterations give a gap h. By Aitken's Δ² process the orbit is |g|²/|g − h| from
 *       its limit.
 *   <li>The period is the first return within a few times that distance: both points then tend to
 *       the same limit.
 * </ol>
 */
public final class CycleDetector {
  private static final Expr TWO = Expr.number(2);
  private static final Expr WINDOW_GROWTH = Expr.number(1.5);

  /**
   * The third phase accepts this multiple of Aitken's estimate: each of two points may be that far
   * off.
   */
  private static final Expr SAFETY = Expr.number(4);

  /**
   * A floor under |g − h|/|g|, which keeps the estimate finite for a rigid rotation, where g = h.
   */
  private static final Expr MIN_CONTRACTION = Expr.number(1e-4);

  private final Expr value;
  private final Expr epsilon;
  private final Variable period;
  private final Variable checkpoint;
  private final Variable firstGap;
  private final Variable lag;
  private final Variable window;
  private final Variable phase;
  private final Variable tolerance;

  /**
   * The period, a real variable, is 0 until it is found. The other variables are named after it.
   */
  public CycleDetector(Expr value, Expr epsilon, Variable period) {
    this.value = value;
    this.epsilon = epsilon;
    this.period = period;
    checkpoint = Variable.local(period.name() + "#checkpoint", value.type());
    firstGap = Variable.local(period.name() + "#gap", value.type());
    lag = Variable.local(period.name() + "#lag", Type.REAL);
    window = Variable.local(period.name() + "#window", Type.REAL);
    phase = Variable.local(period.name() + "#phase", Type.REAL);
    tolerance = Variable.local(period.name() + "#tolerance", Type.REAL);
  }

  public Expr period() {
    return period.read();
  }

  public Expr found() {
    return Expr.ZERO.less(period());
  }

  /** What runs before the loop. */
  public List<Statement> start() {
    return List.of(
        new Assign(period, Expr.ZERO),
        new Assign(checkpoint, value),
        new Assign(lag, Expr.ZERO),
        new Assign(window, Expr.ONE),
        new Assign(phase, Expr.ZERO),
        new Assign(tolerance, epsilon));
  }

  /** What runs after each iteration. It runs the given statements once the period is known. */
  public List<Statement> step(List<Statement> whenFound) {
    Expr gap = value.minus(checkpoint.read());
    Expr returned = Expr.of(Op.WITHIN, gap, tolerance.read());
    List<Statement> finish = new ArrayList<>(List.of(new Assign(period, lag.read())));
    finish.addAll(whenFound);
    Statement laterPhases = new If(phase.read().less(TWO), endSecondPhase(gap), finish);
    return List.of(
        new Assign(lag, lag.read().plus(Expr.ONE)),
        new If(
            returned.or(Expr.of(Op.LESS_EQUAL, window.read(), lag.read())),
            List.of(
                new If(phase.read().less(Expr.ONE), search(returned, gap), List.of(laterPhases)),
                new Assign(checkpoint, value),
                new Assign(lag, Expr.ZERO)),
            List.of()));
  }

  private List<Statement> search(Expr returned, Expr gap) {
    return List.of(
        new If(
            returned,
            List.of(
                new Assign(phase, Expr.ONE),
                new Assign(firstGap, gap),
                new Assign(window, lag.read()),
                new Assign(tolerance, Expr.ZERO)),
            List.of(new Assign(window, window.read().times(WINDOW_GROWTH)))));
  }

  private List<Statement> endSecondPhase(Expr gap) {
    Expr size = firstGap.read().apply(Op.ABS);
    Expr change = firstGap.read().minus(gap).apply(Op.ABS).plus(size.times(MIN_CONTRACTION));
    Expr radius = SAFETY.times(size).times(size.over(change));
    return List.of(
        new Assign(phase, TWO),
        new Assign(tolerance, epsilon.less(radius).select(radius, epsilon)));
  }
}
