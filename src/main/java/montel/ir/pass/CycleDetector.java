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
 * Statements that watch a value from pass to pass and find its least period, in three laps.
 *
 * <ol>
 *   <li>Brent's search: the value returns within epsilon of a mark, after L passes and by a gap g.
 *       An orbit that spirals in returns first at a multiple of its period.
 *   <li>Another L passes give a gap h. By Aitken's rule the orbit is |g|²/|g − h| from its limit.
 *   <li>The period is the first return within a few times that distance: both points then tend to
 *       the same limit.
 * </ol>
 */
public final class CycleDetector {
  private static final Expr TWO = Expr.number(2);
  private static final Expr WINDOW_GROWTH = Expr.number(1.5);
  private static final Expr SAFETY = Expr.number(4);

  /** The least |g − h|/|g| that is believed: a rigid rotation has g = h. */
  private static final Expr MIN_CONTRACTION = Expr.number(1e-4);

  private final Expr value;
  private final Expr epsilon;
  private final Variable period;
  private final Variable mark;
  private final Variable firstGap;
  private final Variable lag;
  private final Variable window;
  private final Variable lap;
  private final Variable tolerance;

  /** The period, a real variable, is 0 until it is found. The state is named after it. */
  public CycleDetector(Expr value, Expr epsilon, Variable period) {
    this.value = value;
    this.epsilon = epsilon;
    this.period = period;
    mark = Variable.local(period.name() + "#mark", value.type());
    firstGap = Variable.local(period.name() + "#gap", value.type());
    lag = Variable.local(period.name() + "#lag", Type.REAL);
    window = Variable.local(period.name() + "#window", Type.REAL);
    lap = Variable.local(period.name() + "#lap", Type.REAL);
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
        new Assign(mark, value),
        new Assign(lag, Expr.ZERO),
        new Assign(window, Expr.ONE),
        new Assign(lap, Expr.ZERO),
        new Assign(tolerance, epsilon));
  }

  /** What runs after each pass. It runs the given statements once the period is known. */
  public List<Statement> step(List<Statement> whenFound) {
    Expr gap = value.minus(mark.read());
    Expr returned = Expr.of(Op.WITHIN, gap, tolerance.read());
    List<Statement> finish = new ArrayList<>(List.of(new Assign(period, lag.read())));
    finish.addAll(whenFound);
    Statement laterLaps = new If(lap.read().less(TWO), endSecondLap(gap), finish);
    return List.of(
        new Assign(lag, lag.read().plus(Expr.ONE)),
        new If(
            returned.or(Expr.of(Op.LESS_EQUAL, window.read(), lag.read())),
            List.of(
                new If(lap.read().less(Expr.ONE), search(returned, gap), List.of(laterLaps)),
                new Assign(mark, value),
                new Assign(lag, Expr.ZERO)),
            List.of()));
  }

  private List<Statement> search(Expr returned, Expr gap) {
    return List.of(
        new If(
            returned,
            List.of(
                new Assign(lap, Expr.ONE),
                new Assign(firstGap, gap),
                new Assign(window, lag.read()),
                new Assign(tolerance, Expr.ZERO)),
            List.of(new Assign(window, window.read().times(WINDOW_GROWTH)))));
  }

  private List<Statement> endSecondLap(Expr gap) {
    Expr size = firstGap.read().apply(Op.ABS);
    Expr change = firstGap.read().minus(gap).apply(Op.ABS).plus(size.times(MIN_CONTRACTION));
    Expr reach = SAFETY.times(size).times(size.over(change));
    return List.of(
        new Assign(lap, TWO), new Assign(tolerance, epsilon.less(reach).select(reach, epsilon)));
  }
}
