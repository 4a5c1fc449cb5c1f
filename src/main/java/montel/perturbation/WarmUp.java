package montel.perturbation;

import montel.kernel.Points;
import montel.number.BigComplex;
import montel.perturbation.reference.ReferenceOrbit;
import montel.perturbation.reference.ReferenceSpec;
import montel.perturbation.reference.ViewScale;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a script's perturbed kernels ahead of need, and runs them on a shallow view. The results
 * are dropped: a browser optimises only the code that has run for a while.
 */
public final class WarmUp {
  /**
   * So many pixels to a side, with so many iterations, are enough for V8 to optimise each stage.
   */
  private static final int SIDE = 128;

  private static final int ITERATIONS = 64;

  /** Each of the two kernels makes a usual round and a strict one, which use different stages. */
  private static final int ROUNDS = 4;

  /** A round is given up after so many calls, since a script's own loops may be endless. */
  private static final int MAX_STEPS = 300;

  private final PerturbedProgram program;
  private final Setup setup;
  private final BigGrid view;
  private final Points points = new Points(SIDE * SIDE);
  private final Samples results = new Samples(SIDE * SIDE);
  private @Nullable ReferenceOrbit reference;
  private @Nullable PerturbedRun run;
  private int round;
  private int steps;

  WarmUp(PerturbedProgram program, Setup scene) {
    this.program = program;
    setup = scene.withIterations(ITERATIONS);
    Grid grid = setup.grid();
    view = new BigGrid(grid, ReferenceSpec.of(BigGrid.depth(grid)).bits());
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      points.add((i % SIDE + 0.5f) * grid.width() / SIDE, (row + 0.5f) * grid.height() / SIDE, i);
    }
    round = program.segments.obstacle().isEmpty() ? 0 : ROUNDS;
  }

  /** Compiles a kernel, or works for about a millisecond. Returns true once it is over. */
  public boolean advance() {
    if (round == ROUNDS) {
      return true;
    }
    if (reference == null) {
      reference = newReference(round >= ROUNDS / 2).retain();
    } else if (++steps > MAX_STEPS || (run != null && run.advance())) {
      endRound(reference);
    } else if (!reference.isReady()) {
      reference.step();
    } else if (run == null) {
      run = new PerturbedRun(reference.kernel, setup, view, true, program.host);
      run.begin(reference, round % 2 == 0 ? Handoff.EARLIEST : Handoff.STRICT, points, results);
    }
    return false;
  }

  private ReferenceOrbit newReference(boolean isWide) {
    ReferenceSpec spec = new ReferenceSpec(BigGrid.depth(setup.grid()), isWide);
    // The centre is often a point of symmetry, whose orbit is unlike any other.
    BigComplex point =
        view.pointAt(
            setup.grid().offset(0.41 * setup.grid().width(), 0.43 * setup.grid().height()));
    ViewScale scale = ViewScale.of(setup.grid(), BigGrid.stretch(setup.grid()));
    return new ReferenceOrbit(
        program.kernel(isWide), spec, point, "", scale, setup, program.exchange);
  }

  private void endRound(ReferenceOrbit used) {
    if (run != null) {
      run.close();
    }
    used.release();
    reference = null;
    run = null;
    steps = 0;
    round++;
  }
}
