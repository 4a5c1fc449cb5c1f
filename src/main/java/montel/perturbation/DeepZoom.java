package montel.perturbation;

import montel.base.LruCache;
import montel.ir.Program;
import montel.kernel.MeasuredProgram;
import montel.kernel.Sampler;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.algebra.Segmenter;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceSpec;
import montel.scene.Grid;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** Draws the views that doubles cannot. It keeps kernels and references from view to view. */
public final class DeepZoom {
  /** Up to this depth in bits, a double's rounding is at most a thousandth of a pixel. */
  private static final int DEEPEST_SHALLOW = 42;

  /** Up to this one, not even a critical point of high order costs doubles their pixels. */
  private static final int SURELY_SHALLOW = 14;

  private static final int MAX_REFERENCES = 12;
  private static final long MAX_BYTES = 128 << 20;

  private final WasmHost host;
  private final Runnable beforeCompiling;
  private final LruCache<Program, KernelCache> workshops = new LruCache<>(4);
  private final ReferenceCache shelf = new ReferenceCache(MAX_REFERENCES, MAX_BYTES);

  public DeepZoom(WasmHost host) {
    this(host, () -> {});
  }

  /** Compiling can block for seconds, even in mid-picture, so the caller is told first. */
  public DeepZoom(WasmHost host, Runnable beforeCompiling) {
    this.host = host;
    this.beforeCompiling = beforeCompiling;
  }

  /** Whether doubles no longer suffice for a view. */
  public static boolean isNeeded(Setup setup) {
    Grid grid = setup.grid();
    int depth = BigGrid.depth(grid);
    if (depth <= SURELY_SHALLOW || depth > DEEPEST_SHALLOW) {
      return depth > DEEPEST_SHALLOW;
    }
    TrialOrbits sounding =
        new TrialOrbits(Segmenter.of(setup.program()), setup, Math.pow(2, -DEEPEST_SHALLOW - 2));
    for (double share : new double[] {0.51, 0.6, 0.2}) {
      double x = share * grid.width();
      double y = (0.25 + share / 2) * grid.height();
      if (sounding.findsBlocks(grid.point(x, y).round(), grid.pixel().doubleValue())) {
        return true;
      }
    }
    return false;
  }

  /** A sampler for any view, however deep. It must be closed. */
  public Sampler sampler(Setup setup, boolean shortcuts) {
    KernelCache workshop =
        workshops.get(
            MeasuredProgram.program(setup),
            program -> {
              beforeCompiling.run();
              return new KernelCache(SegmentedProgram.of(program), host, beforeCompiling);
            });
    if (workshop.plan.obstacle().isEmpty()) {
      return new PerturbedSampler(workshop, setup, shortcuts, shelf);
    }
    // With no reference to show how many bits the orbit loses, allow for a simple critical point.
    int bits = ReferenceSpec.of(2 * BigGrid.depth(setup.grid())).bits();
    return new ExactSampler(
        setup, bits, "the script is beyond perturbation: " + workshop.plan.obstacle());
  }
}
