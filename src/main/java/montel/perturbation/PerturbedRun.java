package montel.perturbation;

import montel.ir.Variable;
import montel.kernel.KernelFeeder;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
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
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/** Sends points through one deep kernel, in rounds that each follow one reference. */
final class PerturbedRun {
  /** Plain doubles take over once a pixel is this large beside its value; or else never. */
  private static final double HASTY_THRESHOLD = 0x1p-36;

  private static final double STRICT_THRESHOLD = 0x1p200;

  private final PerturbedKernel kernel;
  private final KernelRun run;
  private final KernelFeeder feeder;
  private final WasmHost host;
  private final BigGrid view;
  private @Nullable ReferenceOrbit leader;
  private Complex origin = Complex.ZERO;
  private Points points = new Points(0);

  private Glitches verdicts = new Glitches(0);

  PerturbedRun(
      PerturbedKernel kernel, Setup setup, BigGrid view, boolean shortcuts, WasmHost host) {
    this.kernel = kernel;
    this.view = view;
    this.host = host;
    run = kernel.start();
    ComplexVec place = PerturbedKernel.slot(PixelFields.PLACE);
    feeder = new KernelFeeder(run, host, kernel.entry, place, view.grid.shape(), kernel.done);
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
    feeder.begin(batch, origin, into);
    points = batch;
    verdicts = new Glitches(0);
  }

  /** Works for about a millisecond at most. Returns true once the round is over. */
  boolean advance() {
    feeder.advance();
    collectDoubts();
    return feeder.isFinished();
  }

  Glitches verdicts() {
    return verdicts;
  }

  private void collectDoubts() {
    Stage doubted = kernel.doubted;
    if (run.height(doubted) == 0) {
      return;
    }
    if (verdicts.doubted.size() == 0) {
      verdicts = new Glitches(points.size());
    }
    int indices = run.column(doubted, SampleRecord.INDEX);
    int suspicions = column(doubted, ErrorBound.SUSPECT);
    int passes = column(doubted, PixelFields.PASSES);
    for (int at = Double.BYTES * (feeder.take(doubted) - 1); at >= 0; at -= Double.BYTES) {
      int index = host.readInt(indices + at);
      verdicts.doubted.add(points.x[index], points.y[index], points.slots[index]);
      verdicts.starved |= host.readDouble(suspicions + at) == ErrorBound.STARVED;
      verdicts.mostPasses = Math.max(verdicts.mostPasses, host.readDouble(passes + at));
    }
  }

  private int column(Stage stage, Variable variable) {
    return run.column(stage, PerturbedKernel.slot(variable).re());
  }

  void close() {
    run.close();
  }
}
