package montel.kernel;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.scene.Shape;
import montel.wasm.WasmHost;

/** Samples a scene with a kernel that iterates directly, in doubles. */
final class KernelSampler implements Sampler {
  /** Easy points leave a time slice unused, so the kernel is refilled up to this many times. */
  private static final int MAX_REFILLS = 8;

  private final KernelRun run;
  private final KernelFeeder feeder;

  /** The top left corner of the picture, in pixels from its centre. */
  private final Complex corner;

  KernelSampler(Stage entry, Stage exit, KernelRun run, WasmHost host, Setup setup) {
    this.run = run;
    // The kernel applies the grid's shape itself, through ACROSS and UP.
    Shape identity = new Shape(1, 0, 0, 1);
    feeder = new KernelFeeder(run, host, entry, StageBuilder.POSITION, identity, exit);
    Grid grid = setup.grid();
    corner = new Complex(-grid.width() / 2.0, grid.height() / 2.0);
    setup.inputs().forEach((input, value) -> set(Bindings.input(input), value.round()));
    double pixel = grid.pixel().doubleValue();
    set(StageBuilder.CENTRE, grid.centre().round());
    set(StageBuilder.ACROSS, grid.shape().apply(pixel, 0));
    set(StageBuilder.UP, grid.shape().apply(0, pixel));
  }

  private void set(ComplexVec uniform, Complex value) {
    run.set(uniform.re(), value.re());
    if (!uniform.isReal()) {
      run.set(uniform.im(), value.im());
    }
  }

  @Override
  public void begin(Points batch, Samples into) {
    feeder.begin(batch, corner, into);
  }

  @Override
  public boolean advance() {
    boolean hasTimeLeft = true;
    for (int i = 0; i < MAX_REFILLS && hasTimeLeft && !feeder.isFinished(); i++) {
      hasTimeLeft = feeder.advance();
    }
    return feeder.isFinished();
  }

  @Override
  public void close() {
    run.close();
  }
}
