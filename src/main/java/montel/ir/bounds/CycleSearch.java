package montel.ir.bounds;

import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Brent's search for a return. It marks the state whenever the iterations have grown by half, and
 * reports the <em>lag</em> when the state is near the mark again. A near return proves nothing: an
 * orbit also lingers near a repelling cycle. It only tells {@link InteriorProof} when to try.
 */
public final class CycleSearch {
  /** The iterations since the mark, if the state has just returned; else 0. */
  public static final Variable LAG = Variable.local("#lag", Type.REAL);

  private static final Variable MARKED_AT = Variable.local("#markedAt", Type.REAL);
  private static final Expr GROWTH = Expr.number(1.5);
  private static final Expr NOWHERE = Expr.number(1e300);

  /** Proofs that fail, as they do in a parabolic basin, must take a small share of the time. */
  private static final Expr WAIT_AFTER_FAILURE = Expr.number(2);

  private final List<Variable> state;
  private final UnaryOperator<Variable> holder;

  /** The holder gives the kernel's variable for a number of the state's kind. */
  public CycleSearch(List<Variable> state, UnaryOperator<Variable> holder) {
    this.state = state;
    this.holder = holder;
  }

  /** Drops the mark. The next look sets one. */
  public Map<Variable, Expr> forget() {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    state.forEach(variable -> changes.put(mark(variable), NOWHERE));
    changes.put(LAG, ZERO);
    return changes;
  }

  /** What a pixel starts with. */
  public Map<Variable, Expr> start() {
    return postpone(ZERO);
  }

  /** Drops the mark, and sets none until there are three times as many iterations. */
  public Map<Variable, Expr> postpone(Expr iterations) {
    Map<Variable, Expr> changes = forget();
    changes.put(MARKED_AT, product(WAIT_AFTER_FAILURE, iterations));
    return changes;
  }

  /** Takes over the marks of a search on the same state in other variables. */
  public Map<Variable, Expr> marksOf(CycleSearch other) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    state.forEach(variable -> changes.put(mark(variable), other.mark(variable).read()));
    return changes;
  }

  /** How far a variable is from its mark. After a return, the mark is still the one it came to. */
  public Expr gap(Variable variable, Expr position) {
    return position.minus(mark(variable).read());
  }

  /**
   * Looks at the state's position, if a condition holds.
   *
   * @param isNear whether that position counts as a return, in terms of {@link #gap}
   */
  public Map<Variable, Expr> look(
      Function<Variable, Expr> position, Expr iterations, Expr looks, Expr isNear) {
    Expr returns = both(looks, isNear);
    Expr marks = both(looks, not(isNear)).and(GROWTH.times(MARKED_AT.read()).less(iterations));
    Map<Variable, Expr> marking = new LinkedHashMap<>();
    state.forEach(variable -> marking.put(mark(variable), position.apply(variable)));
    marking.put(MARKED_AT, iterations);
    Map<Variable, Expr> changes = Terms.where(marks, marking);
    changes.put(LAG, returns.select(iterations.minus(MARKED_AT.read()), ZERO));
    return changes;
  }

  public static Expr hasReturned() {
    return ZERO.less(LAG.read());
  }

  private Variable mark(Variable variable) {
    return holder.apply(variable.derived("#mark"));
  }
}
