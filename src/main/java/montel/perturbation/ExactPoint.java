package montel.perturbation;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.ir.Interpreter;
import montel.ir.Program;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Setup;

/**
 * Runs a program at one point after another in big floats, and finds the bits that each needs. The
 * view does not tell: at its critical point, z²⁰ + c needs 20 times the bits of a pixel.
 *
 * <p>Two runs go in lockstep: a fine one, which gives the result, and a coarse one with 64 bits
 * fewer, in {@linkplain BigArithmetic#noisy noisy} arithmetic. Wherever the fine run rounds, the
 * coarse one makes a far larger error. So if it takes the same branches, by about the same {@link
 * Margins}, and stays close to the end, the fine run's errors did not matter either. This is the
 * stochastic arithmetic of Vignes and La Porte with one sample: an estimate, not a proof. If the
 * runs part, the bits are doubled.
 *
 * <p>A chaotic orbit would need bits in proportion to its length, and a tie is never settled. So
 * when the runs part, a neighbour, a thousandth of a pixel away, gets a coarse run up to the same
 * iteration. If it has already finished, or is far further off in what the coarse run lost, then
 * the point's position matters more than rounding. More bits could only pick among the results of
 * points so near, and the fine run finishes alone. The neighbour must be far off now, and not just
 * once have been: a critical point merges orbits that began apart.
 */
public final class ExactPoint {
  private static final int EXTRA_BITS = 64;

  /** Beyond a pixel's own bits: for the runs to stay close 2⁻¹⁶ pixel from the boundary. */
  private static final int GUARD_BITS = 40;

  /** The bits may double until they pass both this and {@link #MAX_FACTOR} times the first. */
  private static final int MAX_BITS = 1 << 15;

  /** Enough for a critical point of this order at any depth. */
  private static final int MAX_FACTOR = 32;

  /** After so many points in a row that needed no more bits, half as many are tried. */
  private static final int POINTS_BEFORE_HALVING = 8;

  /** The work between two pauses, as iterations times bits: well under a millisecond. */
  private static final int WORK_PER_ADVANCE = 4096;

  private final Setup setup;
  private final Program program;
  private final int startBits;
  private final Decimal nudge;
  private final Separation separation;

  /** The runs for each number of doublings so far. */
  private final List<Runs> levels = new ArrayList<>();

  private int doublings;
  private int pointsAtThisLevel;
  private Runs runs;
  private Decimal point = Decimal.ZERO;
  private Phase phase = Phase.LOCKSTEP;

  /** How many steps the neighbour is behind the fine run. */
  private long lag;

  private long steps;

  private enum Phase {
    LOCKSTEP,
    NEIGHBOUR,
    ALONE
  }

  /** The program is the setup's, or one that a pass made of it. */
  public ExactPoint(Setup setup, Program program) {
    this(setup, program, startBits(setup));
  }

  ExactPoint(Setup setup, Program program, int startBits) {
    this.setup = setup;
    this.program = program;
    this.startBits = startBits;
    // A thousandth of a pixel, in a direction that no symmetry singles out.
    Complex offset = setup.grid().shape().apply(0.0008, 0.0006);
    nudge = Decimal.of(offset.re(), offset.im()).times(setup.grid().pixel());
    separation = new Separation(setup.program());
    runs = runs();
  }

  static int startBits(Setup setup) {
    return Math.max(0, BigGrid.depth(setup.grid())) + GUARD_BITS;
  }

  /**
   * The bits with which a {@link BigArithmetic} runs the program correctly at a point. The
   * heartbeat is called meanwhile. Throws as {@link #advance} does.
   */
  public static int bitsFor(Setup setup, Program program, Decimal point, Runnable heartbeat) {
    ExactPoint exact = new ExactPoint(setup, program);
    exact.start(point);
    while (!exact.advance() && !exact.isSensitive()) {
      heartbeat.run();
    }
    return exact.bits();
  }

  /** Drops any unfinished point. The bits start from what the last points needed. */
  public void start(Decimal at) {
    if (++pointsAtThisLevel > POINTS_BEFORE_HALVING && doublings > 0) {
      doublings--;
      pointsAtThisLevel = 0;
    }
    point = at;
    restart();
  }

  /**
   * Makes a few iterations, and returns true once the result is there. Throws InputException if the
   * point needs more bits than the limit.
   */
  public boolean advance() {
    for (int work = 0; work < WORK_PER_ADVANCE && !isFinished(); work += bits()) {
      steps++;
      switch (phase) {
        case LOCKSTEP -> stepBoth();
        case NEIGHBOUR -> stepNeighbour();
        case ALONE -> runs.fine.step();
      }
    }
    return isFinished();
  }

  /** The finished run, whose variables hold the results until the next start. */
  public Interpreter<BigComplex> result() {
    return runs.fine.run();
  }

  /** The precision of the result. */
  public int bits() {
    return runs.math.bits();
  }

  /** Whether a move of a thousandth of a pixel was found to change the run. */
  public boolean isSensitive() {
    return phase == Phase.ALONE;
  }

  /** The iterations that have been made for all points, at any precision. */
  public long steps() {
    return steps;
  }

  private boolean isFinished() {
    return phase != Phase.NEIGHBOUR && runs.fine.run().isFinished();
  }

  private void restart() {
    runs = runs();
    runs.fine.run().start(program, runs.math.of(point));
    runs.coarse.run().start(program, runs.noisy.of(point));
    separation.reset();
    phase = Phase.LOCKSTEP;
    lag = 0;
  }

  private void stepBoth() {
    runs.fine.step();
    runs.coarse.step();
    lag++;
    // At the limit the same branches must do: a cycle through a pole has no settled values.
    if (runs.fine.run().path() != runs.coarse.run().path()
        || !(isAtLimit() || separation.isClose(runs.fine, runs.coarse))) {
      runs.neighbour.run().start(program, runs.noisy.of(point.plus(nudge)));
      phase = Phase.NEIGHBOUR;
    }
  }

  private void stepNeighbour() {
    runs.neighbour.step();
    if (--lag > 0 && !runs.neighbour.run().isFinished()) {
      return;
    }
    if (lag > 0 || separation.isFurther(runs.fine, runs.coarse, runs.neighbour)) {
      phase = Phase.ALONE;
    } else if (isAtLimit()) {
      throw new InputException(
          "A point of this view needs more than the limit of "
              + bits()
              + " bits of precision. Fewer iterations or a wider view may need less.");
    } else {
      doublings++;
      pointsAtThisLevel = 0;
      restart();
    }
  }

  private boolean isAtLimit() {
    return runs.noisy.bits() >= Math.max(MAX_BITS, MAX_FACTOR * startBits);
  }

  private Runs runs() {
    if (doublings == levels.size()) {
      levels.add(new Runs(setup, startBits << doublings));
    }
    return levels.get(doublings);
  }

  /** The three runs at one precision. */
  private static final class Runs {
    final BigArithmetic math;
    final BigArithmetic noisy;
    final Margins fine;
    final Margins coarse;
    final Margins neighbour;

    Runs(Setup setup, int coarseBits) {
      math = new BigArithmetic(coarseBits + EXTRA_BITS);
      noisy = BigArithmetic.noisy(coarseBits);
      fine = new Margins(setup.program(), new Interpreter<>(math, setup.inputs()));
      coarse = new Margins(setup.program(), new Interpreter<>(noisy, setup.inputs()));
      neighbour = new Margins(setup.program(), new Interpreter<>(noisy, setup.inputs()));
    }
  }
}
