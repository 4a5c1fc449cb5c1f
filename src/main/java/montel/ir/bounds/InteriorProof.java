package montel.ir.bounds;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.im;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.larger;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Shows that an orbit is attracted to a cycle, and so never ends its loop.
 *
 * <p>It follows a ball around the present state. The ball's image is bounded by the Jacobian along
 * the orbit, plus each iteration's remainder and rounding. If after N iterations that lies inside
 * the ball, with no decision of the loop changing anywhere in it on the way, then fᴺ maps the ball
 * into itself: the orbit stays for ever, and N is a multiple of its period. No tolerance enters, so
 * the test holds at any scale. A ball that turns out too small is enlarged and tried again (Rump's
 * ε-inflation).
 *
 * <p>For a holomorphic map of one variable the ball's image is enclosed. With more directions the
 * remainder is added along each axis, which is an estimate.
 */
public final class InteriorProof {
  /** The iterations of the present lap. Once the proof has succeeded, this is N. */
  public static final Variable LAP = real("#lap");

  private static final Variable LAP_LENGTH = real("#lapLength");
  private static final Variable ITERATIONS_LEFT = real("#proofLeft");

  /** The Jacobian takes one vector for each direction, and beyond four it costs too much. */
  private static final int MAX_DIRECTIONS = 4;

  /** A ball of 8 gaps holds the limit of any orbit that contracts by 7/8 in a lap. */
  private static final Expr RADIUS_PER_GAP = Expr.number(8);

  /** A gap is known only to the rounding of the position. */
  private static final Expr RESOLUTION = Expr.number(0x1p-50);

  private final ErrorBound bound;
  private final Transition transition;
  private final Evaluation evaluation;
  private final List<Variable> smooth;
  private final List<Direction> directions = new ArrayList<>();
  private final Variable radius;

  /** One axis of the ball: a smooth variable, or the imaginary part of one. */
  private record Direction(int index, Variable variable, Expr unit) {}

  /** The bound is that of one iteration, whose conditions are the loop's test. */
  public InteriorProof(ErrorBound bound) {
    this.bound = bound;
    transition = bound.transition;
    evaluation = bound.evaluation;
    smooth = transition.outputs();
    radius = evaluation.holder(real("#ballRadius"));
    boolean isHolomorphic = transition.isHolomorphic();
    for (Variable variable : smooth) {
      directions.add(new Direction(directions.size(), variable, ONE));
      if (!isHolomorphic && variable.type() == Type.COMPLEX) {
        directions.add(new Direction(directions.size(), variable, Expr.I));
      }
    }
  }

  public boolean isPossible() {
    return !directions.isEmpty() && directions.size() <= MAX_DIRECTIONS;
  }

  /** The ball's radius. The cycle is at most this far from the state. */
  public Expr radius() {
    return radius.read();
  }

  /**
   * Starts after a return.
   *
   * @param gap how near the return was
   * @param error how far the true state may be from this one
   * @param iterations those made so far. It gives up after half as many again, or three lags
   */
  public Map<Variable, Expr> start(
      Function<Variable, Expr> position, Expr gap, Expr error, Expr iterations) {
    Expr lag = CycleSearch.LAG.read();
    Expr unresolved = RESOLUTION.times(size(smooth, position)).plus(bound.floor.apply(ZERO));
    Map<Variable, Expr> changes =
        startLap(position, RADIUS_PER_GAP.times(sum(gap.plus(unresolved), error)), lag);
    changes.put(
        ITERATIONS_LEFT, larger(iterations.times(Expr.number(0.5)), lag.times(Expr.number(3))));
    return changes;
  }

  private Map<Variable, Expr> startLap(Function<Variable, Expr> position, Expr size, Expr length) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    transition.updates().keySet().forEach(v -> changes.put(centre(v), position.apply(v)));
    for (Direction direction : directions) {
      for (Variable variable : smooth) {
        Expr axis = variable.equals(direction.variable) ? product(size, direction.unit) : ZERO;
        changes.put(axis(direction, variable), axis);
      }
    }
    changes.put(radius, size);
    changes.put(LAP, ZERO);
    changes.put(LAP_LENGTH, length);
    return changes;
  }

  /** How far the ball's image reaches from a variable's value. */
  public Expr extent(Variable variable) {
    return smooth.contains(variable)
        ? size(directions.stream().map(direction -> axis(direction, variable).read()).toList())
        : ZERO;
  }

  /** Takes the ball through the next iteration. The proof fails if a decision differs within it. */
  public Map<Variable, Expr> iterate() {
    Enclosure enclosure = new Enclosure(evaluation::roughValue, this::extent, true);
    Map<Variable, Expr> changes =
        advance(
            (variable, axis) -> bound.linearPart(transition.update(variable), axis),
            v -> sum(enclosure.of(transition.update(v)).remainder(), size(bound.newRounding(v))),
            ONE);
    Expr isSame = isFinite(size(smooth, this::extent));
    for (Decision decision : Decision.in(transition)) {
      Expr variation = enclosure.of(decision.margin()).variation();
      Expr holds = variation.less(size(evaluation.roughValue(decision.margin())));
      isSame = both(isSame, either(not(evaluation.value(decision.isReached())), holds));
    }
    changes.put(ITERATIONS_LEFT, isSame.select(ITERATIONS_LEFT.read().minus(ONE), ZERO));
    return changes;
  }

  /**
   * Takes the ball through some iterations.
   *
   * @param linearPart gives a variable's new change from the changes of all variables
   * @param remainder bounds what that leaves out
   */
  public Map<Variable, Expr> advance(
      BiFunction<Variable, Function<Variable, Expr>, Expr> linearPart,
      Function<Variable, Expr> remainder,
      Expr iterations) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (Direction direction : directions) {
      for (Variable variable : smooth) {
        Expr image =
            linearPart.apply(variable, v -> smooth.contains(v) ? axis(direction, v).read() : ZERO);
        changes.put(
            axis(direction, variable), ErrorBound.enlarged(image, remainder.apply(variable)));
      }
    }
    changes.put(LAP, LAP.read().plus(iterations));
    changes.put(ITERATIONS_LEFT, ITERATIONS_LEFT.read().minus(iterations));
    return changes;
  }

  /** Whether the ball's image, around this position, lies inside the ball. */
  public Expr succeeds(Function<Variable, Expr> position) {
    Expr isInside = isUnderWay().and(ZERO.less(LAP.read()));
    for (Variable variable : transition.updates().keySet()) {
      Expr gap = size(gap(variable, position));
      Expr reach =
          gap.plus(extent(variable)).plus(RESOLUTION.times(size(position.apply(variable))));
      isInside = isInside.and(smooth.contains(variable) ? reach.less(radius()) : isZero(gap));
    }
    return isInside;
  }

  /**
   * Whether the state has come round to the ball's point of the cycle. Both are within a radius of
   * that.
   */
  public Expr isNearCentre(Function<Variable, Expr> position) {
    Expr gap =
        size(List.copyOf(transition.updates().keySet()), variable -> gap(variable, position));
    return ZERO.less(LAP.read()).and(gap.less(Expr.number(3).times(radius())));
  }

  /** The size of the ball's centre, in the terms of the position. */
  public Expr sizeOfCentre() {
    return size(smooth, variable -> centre(variable).read());
  }

  /** The Jacobian of the lap so far, in the first two directions, column by column. */
  public List<Expr> jacobian() {
    List<Direction> first = directions.subList(0, Math.min(2, directions.size()));
    List<Expr> entries = new ArrayList<>();
    for (Direction column : first) {
      for (Direction row : first) {
        Expr image = axis(column, row.variable).read().over(radius());
        entries.add(
            transition.isHolomorphic() ? image : row.unit.equals(ONE) ? re(image) : im(image));
      }
    }
    return entries;
  }

  public Expr isLapOver() {
    return isUnderWay().and(atMost(LAP_LENGTH.read(), LAP.read()));
  }

  /**
   * After a lap that has not succeeded, starts one twice as long with a ball that is large enough.
   */
  public Map<Variable, Expr> inflate(Function<Variable, Expr> position) {
    Expr gap = size(smooth, variable -> gap(variable, position));
    Expr needed = larger(RADIUS_PER_GAP.times(gap), Terms.TWO.times(size(smooth, this::extent)));
    return startLap(position, larger(needed, radius()), Terms.TWO.times(LAP_LENGTH.read()));
  }

  /** Whether a proof has been started and has not failed. */
  public static Expr isUnderWay() {
    return ZERO.less(ITERATIONS_LEFT.read());
  }

  /** No proof is under way. */
  public Map<Variable, Expr> idle() {
    Map<Variable, Expr> changes = startLap(variable -> ZERO, ZERO, ZERO);
    changes.put(ITERATIONS_LEFT, ZERO);
    return changes;
  }

  /**
   * The iterations that an orbit of this period can be taken to have made. It ends in the same
   * phase of its cycle as if it made them all, and has at least one left to make.
   */
  public static Expr afterWholePeriods(Expr iterations, Expr period, Expr limit) {
    Expr left = larger(limit.minus(iterations).minus(ONE), ZERO);
    return iterations.plus(left.over(period).apply(Op.TRUNC).times(period));
  }

  private Expr gap(Variable variable, Function<Variable, Expr> position) {
    return position.apply(variable).minus(centre(variable).read());
  }

  private Variable centre(Variable variable) {
    return evaluation.holder(variable.derived("#ballCentre"));
  }

  private Variable axis(Direction direction, Variable variable) {
    return evaluation.holder(variable.derived("#ballAxis" + direction.index));
  }

  private static Variable real(String name) {
    return Variable.local(name, Type.REAL);
  }
}
