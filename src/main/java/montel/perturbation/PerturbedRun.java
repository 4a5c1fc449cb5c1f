package montel.perturbation;

import montel.ir.Variable;
import montel.kernel.Points;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.number.Complex;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.PixelFields;
import montel.perturbation.reference.ReferenceOrbit;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.scene.Shape;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/** Sends points through one deep kernel, in rounds that each follow one reference. */
final class PerturbedRun {
  /** Plain doubles take over once a pixel is this large beside its value; or else never. */
  private static final double HASTY_THRESHOLD = 0x1p-36;

  private static final double STRICT_THRESHOLD = 0x1p200;

  private final PerturbedKernel kernel;
  private final KernelRun run;
  private final WasmHost host;
  private final BigGrid view;
  private @Nullable ReferenceOrbit leader;
  private Complex origin = Complex.ZERO;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private Glitches verdicts = new Glitches(0);
  private int fed;
  private int collected;

  PerturbedRun(
      PerturbedKernel kernel, Setup setup, BigGrid view, boolean shortcuts, WasmHost host) {
    this.kernel = kernel;
    this.view = view;
    this.host = host;
    run = kernel.start();
    kernel.share(run, Variable.PIXEL, FloatExpComplex.of(view.pixel));
    kernel.share(run, PixelFields.FINEST, 1 / BigGrid.stretch(view.grid));
    kernel.share(run, Variable.ITERATIONS, setup.iterations());
    kernel.share(run, PixelFields.CYCLE_GAP, shortcuts ? cycleGap(setup) : -1);
  }

  /** An orbit that is still converging must get the chance to meet a test of convergence. */
  private static double cycleGap(Setup setup) {
    double epsilon = setup.input(Variable.EPSILON).round().re();
    return Math.min(epsilon, setup.input(Variable.MIN_RADIUS).round().re()) * 0x1p-10;
  }

  /** A hasty round leaves the reference as early as it can, at the price of some more doubts. */
  void begin(ReferenceOrbit reference, boolean hasty, Points batch, Samples into) {
    if (reference != leader) {
      leader = reference;
      reference.lead(run);
      origin = view.grid.offset(0, 0).minus(view.placeOf(reference.point));
    }
    kernel.share(run, PixelFields.FIRST_THRESHOLD, hasty ? HASTY_THRESHOLD : STRICT_THRESHOLD);
    run.clear();
    points = batch;
    results = into;
    verdicts = new Glitches(0);
    fed = 0;
    collected = 0;
  }

  /** Works for about a millisecond at most. Returns true once the round is over. */
  boolean advance() {
    boolean full = feed() == 0;
    run.advance(full || fed == points.size());
    collectResults();
    collectDoubts();
    return collected == points.size();
  }

  Glitches verdicts() {
    return verdicts;
  }

  private int feed() {
    int count = Math.min(points.size() - fed, run.capacity() - (fed - collected));
    int top = Double.BYTES * run.height(kernel.entry);
    ComplexVec place = PerturbedKernel.slot(PixelFields.PLACE);
    int res = run.column(kernel.entry, place.re()) + top;
    int ims = run.column(kernel.entry, place.im()) + top;
    int indices = column(kernel.entry, PixelFields.INDEX) + top;
    Shape shape = view.grid.shape();
    for (int at = 0; at < Double.BYTES * count; at += Double.BYTES, fed++) {
      double x = points.x[fed];
      double y = points.y[fed];
      host.writeDouble(res + at, origin.re() + (shape.xx() * x - shape.xy() * y));
      host.writeDouble(ims + at, origin.im() + (shape.yx() * x - shape.yy() * y));
      host.writeDouble(indices + at, fed);
    }
    run.setHeight(kernel.entry, top / Double.BYTES + count);
    return count;
  }

  private void collectResults() {
    Stage done = kernel.done;
    int indices = column(done, PixelFields.INDEX);
    int counts = column(done, Variable.COUNT);
    int flags = column(done, Variable.FLAG);
    int settled = column(done, Variable.SETTLED);
    int shades = column(done, Variable.SHADE);
    int res = column(done, Variable.VALUE);
    int ims = run.column(done, PerturbedKernel.slot(Variable.VALUE).im());
    for (int at = Double.BYTES * (take(done) - 1); at >= 0; at -= Double.BYTES) {
      int slot = points.slots[(int) host.readDouble(indices + at)];
      results.counts[slot] = (int) host.readDouble(counts + at);
      results.tags[slot] =
          (int) (host.readDouble(flags + at) + host.readDouble(settled + at) * Samples.CONVERGED);
      results.shades[slot] = (float) host.readDouble(shades + at);
      results.re[slot] = (float) host.readDouble(res + at);
      results.im[slot] = (float) host.readDouble(ims + at);
    }
  }

  private void collectDoubts() {
    Stage doubted = kernel.doubted;
    if (run.height(doubted) == 0) {
      return;
    }
    if (verdicts.doubted.size() == 0) {
      verdicts = new Glitches(points.size());
    }
    int indices = column(doubted, PixelFields.INDEX);
    int suspicions = column(doubted, ErrorBound.SUSPECT);
    int passes = column(doubted, PixelFields.PASSES);
    for (int at = Double.BYTES * (take(doubted) - 1); at >= 0; at -= Double.BYTES) {
      int index = (int) host.readDouble(indices + at);
      verdicts.doubted.add(points.x[index], points.y[index], points.slots[index]);
      verdicts.starved |= host.readDouble(suspicions + at) == ErrorBound.STARVED;
      verdicts.mostPasses = Math.max(verdicts.mostPasses, host.readDouble(passes + at));
    }
  }

  /** Empties a sink, and returns how many records are to be read from it. */
  private int take(Stage sink) {
    int count = run.height(sink);
    run.setHeight(sink, 0);
    collected += count;
    return count;
  }

  private int column(Stage stage, Variable variable) {
    return run.column(stage, PerturbedKernel.slot(variable).re());
  }

  void close() {
    run.close();
  }
}
