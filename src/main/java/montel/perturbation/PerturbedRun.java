package montel.perturbation;

import montel.ir.Variable;
import montel.kernel.KernelFeeder;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.KernelRun;
import montel.number.FloatExpComplex;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.PixelFields;
import montel.perturbation.codegen.Remedy;
import montel.perturbation.reference.ReferenceOrbit;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** Sends points through one perturbed kernel, in rounds that each follow one reference. */
final class PerturbedRun {
  private final PerturbedKernel kernel;
  private final KernelRun run;
  private final KernelFeeder feeder;
  private final WasmHost host;
  private final BigGrid view;
  private Points points = new Points(0);
  private Glitches glitches = new Glitches(0);

  PerturbedRun(
      PerturbedKernel kernel, Setup setup, BigGrid view, boolean shortcuts, WasmHost host) {
    this.kernel = kernel;
    this.view = view;
    this.host = host;
    run = kernel.start();
    ComplexVec place = PerturbedKernel.slots(PixelFields.PLACE);
    feeder = new KernelFeeder(run, host, kernel.entry, place, view.grid.shape(), kernel.done);
    kernel
        .uniforms()
        .put(Variable.PIXEL, FloatExpComplex.of(view.pixel))
        .put(PixelFields.FINEST, 1 / BigGrid.stretch(view.grid))
        .put(Variable.ITERATIONS, setup.iterations())
        .put(PixelFields.SEEKS_CYCLES, shortcuts || setup.measure().isOfCycles() ? 1 : 0)
        .giveTo(run);
  }

  /** A pixel goes direct once 1 + |z| is at most {@code handoff} of its tangents. */
  void begin(ReferenceOrbit reference, double handoff, Points batch, Samples into) {
    reference.uniforms().put(PixelFields.FIRST_HANDOFF, handoff).giveTo(run);
    feeder.begin(batch, view.grid.offset(0, 0).minus(view.placeOf(reference.point)), into);
    points = batch;
    glitches = new Glitches(0);
  }

  /** Works for about a millisecond at most. Returns true once the round is over. */
  boolean advance() {
    feeder.advance();
    if (run.height(kernel.glitches) > 0) {
      collectGlitches();
    }
    return feeder.isFinished();
  }

  Glitches glitches() {
    return glitches;
  }

  private void collectGlitches() {
    if (glitches.points.size() == 0) {
      glitches = new Glitches(points.size());
    }
    int indices = run.column(kernel.glitches, SampleRecord.INDEX);
    int remedies = run.column(kernel.glitches, PerturbedKernel.slots(PixelFields.REMEDY).re());
    for (int at = Double.BYTES * (feeder.take(kernel.glitches) - 1); at >= 0; at -= Double.BYTES) {
      glitches.points.add(points, host.readInt(indices + at));
      glitches.remedies.add(Remedy.values()[(int) host.readDouble(remedies + at)]);
    }
  }

  void close() {
    run.close();
  }
}
