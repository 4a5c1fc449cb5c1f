package montel.kernel;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.KernelRun;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** Feeds points to a kernel in doubles, and collects what comes out. */
final class KernelSampler implements Sampler {
  /** Machines full of easy points in one slice. */
  private static final int ROUNDS = 8;

  private final StageBuilder staging;
  private final KernelRun run;
  private final WasmHost host;
  private final Grid grid;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] finished;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private int fed;
  private int collected;

  KernelSampler(StageBuilder staging, KernelRun run, WasmHost host, Setup setup) {
    this.staging = staging;
    this.run = run;
    this.host = host;
    grid = setup.grid();
    inputs =
        StageBuilder.INPUTS.stream().mapToInt(slot -> run.column(staging.entry, slot)).toArray();
    outputs =
        StageBuilder.OUTPUTS.stream().mapToInt(slot -> run.column(staging.exit, slot)).toArray();
    finished = new int[run.capacity()];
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
    run.clear();
    points = batch;
    results = into;
    fed = 0;
    collected = 0;
  }

  @Override
  public boolean advance() {
    boolean inTime = true;
    for (int round = 0; round < ROUNDS && inTime && collected < points.size(); round++) {
      // With nothing to feed, part groups must move too, or a full machine would wait for ever.
      boolean starved = feed() == 0;
      inTime = run.advance(starved || fed == points.size());
      collect();
    }
    return collected == points.size();
  }

  private int feed() {
    int count = Math.min(points.size() - fed, run.capacity() - (fed - collected));
    int height = run.height(staging.entry);
    write(points.x, count, inputs[0] + 8 * height, 1, -grid.width() / 2.0);
    write(points.y, count, inputs[1] + 8 * height, -1, grid.height() / 2.0);
    int[] slots = points.slots;
    for (int i = fed, at = inputs[2] + 8 * height, end = fed + count; i < end; i++, at += 8) {
      host.writeInt(at, slots[i]);
    }
    run.setHeight(staging.entry, height + count);
    fed += count;
    return count;
  }

  private void write(float[] positions, int count, int address, double sign, double shift) {
    for (int i = fed, at = address, end = fed + count; i < end; i++, at += 8) {
      host.writeDouble(at, sign * positions[i] + shift);
    }
  }

  private void collect() {
    int count = run.height(staging.exit);
    for (int i = 0, at = outputs[0]; i < count; i++, at += 8) {
      finished[i] = host.readInt(at);
    }
    read(outputs[1], count, results.counts);
    read(outputs[2], count, results.tags);
    read(outputs[3], count, results.shades);
    read(outputs[4], count, results.re);
    read(outputs[5], count, results.im);
    run.setHeight(staging.exit, 0);
    collected += count;
  }

  private void read(int address, int count, int[] values) {
    int[] slots = finished;
    for (int i = 0; i < count; i++) {
      values[slots[i]] = host.readInt(address + 8 * i);
    }
  }

  private void read(int address, int count, float[] values) {
    int[] slots = finished;
    for (int i = 0; i < count; i++) {
      values[slots[i]] = (float) host.readDouble(address + 8 * i);
    }
  }

  @Override
  public void close() {
    run.close();
  }
}
