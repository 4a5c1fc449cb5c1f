package montel.kernel;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Run;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Setup;
import montel.wasm.Host;

/** Feeds points to a kernel in doubles, and collects what comes out. */
final class KernelSampler implements Sampler {
  private final Staging staging;
  private final Run run;
  private final Host host;
  private final Grid grid;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private int fed;
  private int collected;

  KernelSampler(Staging staging, Run run, Host host, Setup setup) {
    this.staging = staging;
    this.run = run;
    this.host = host;
    grid = setup.grid();
    setup.inputs().forEach((input, value) -> set(Bindings.input(input), value.round()));
    double pixel = grid.pixel().doubleValue();
    set(Staging.CENTRE, grid.centre().round());
    set(Staging.ACROSS, grid.shape().apply(pixel, 0));
    set(Staging.UP, grid.shape().apply(0, pixel));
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
    // With nothing to feed, part groups must move too, or a full machine would wait for ever.
    boolean starved = feed() == 0;
    run.advance(starved || fed == points.size());
    collect();
    return collected == points.size();
  }

  private int feed() {
    int count = Math.min(points.size() - fed, run.capacity() - (fed - collected));
    int height = run.height(staging.entry);
    int xs = run.column(staging.entry, Staging.X) + 8 * height;
    int ys = run.column(staging.entry, Staging.Y) + 8 * height;
    int ids = run.column(staging.entry, Staging.ID) + 8 * height;
    double middleX = grid.width() / 2.0;
    double middleY = grid.height() / 2.0;
    for (int i = 0; i < count; i++) {
      host.writeDouble(xs + 8 * i, points.x[fed + i] - middleX);
      host.writeDouble(ys + 8 * i, middleY - points.y[fed + i]);
      host.writeDouble(ids + 8 * i, points.slots[fed + i]);
    }
    run.setHeight(staging.entry, height + count);
    fed += count;
    return count;
  }

  private void collect() {
    int count = run.height(staging.exit);
    int ids = run.column(staging.exit, Staging.ID);
    int counts = run.column(staging.exit, Staging.COUNT);
    int tags = run.column(staging.exit, Staging.TAG);
    int shades = run.column(staging.exit, Staging.SHADE);
    int res = run.column(staging.exit, Staging.VALUE.re());
    int ims = run.column(staging.exit, Staging.VALUE.im());
    for (int at = 0; at < 8 * count; at += 8) {
      int slot = (int) host.readDouble(ids + at);
      results.counts[slot] = (int) host.readDouble(counts + at);
      results.tags[slot] = (int) host.readDouble(tags + at);
      results.shades[slot] = (float) host.readDouble(shades + at);
      results.re[slot] = (float) host.readDouble(res + at);
      results.im[slot] = (float) host.readDouble(ims + at);
    }
    run.setHeight(staging.exit, 0);
    collected += count;
  }

  @Override
  public void close() {
    run.close();
  }
}
