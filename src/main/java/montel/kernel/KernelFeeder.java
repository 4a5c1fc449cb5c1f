package montel.kernel;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.number.Complex;
import montel.scene.Samples;
import montel.scene.Shape;
import montel.wasm.WasmHost;

/** Feeds a batch of points to a running kernel as it has room, and collects their samples. */
public final class KernelFeeder {
  private final KernelRun run;
  private final WasmHost host;
  private final Stage entry;
  private final Stage exit;
  private final Shape shape;
  private final ComplexVec position;

  /** For each record being collected, its place in the results. */
  private final int[] destinations;

  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private Complex origin = Complex.ZERO;
  private int fed;
  private int collected;

  /**
   * A point (x, y), with y downwards, enters the kernel as origin + shape(x, −y).
   *
   * @param position the slots of the entry stage that get this number
   * @param exit a sink with the slots of {@link SampleRecord}
   */
  public KernelFeeder(
      KernelRun run, WasmHost host, Stage entry, ComplexVec position, Shape shape, Stage exit) {
    this.run = run;
    this.host = host;
    this.entry = entry;
    this.exit = exit;
    this.shape = shape;
    this.position = position;
    destinations = new int[run.capacity()];
  }

  /** Starts on a batch, dropping any unfinished points. The origin is the position of (0, 0). */
  public void begin(Points batch, Complex origin, Samples into) {
    run.clear();
    points = batch;
    results = into;
    this.origin = origin;
    fed = 0;
    collected = 0;
  }

  /**
   * Fills the kernel, runs it for at most one time slice, and collects the finished samples.
   * Returns false if it used the slice up.
   */
  public boolean advance() {
    // With nothing to feed, partial groups must move too, or a full kernel would wait for ever.
    boolean isFull = feed() == 0;
    boolean hasTimeLeft = run.advance(isFull || fed == points.size());
    collect();
    return hasTimeLeft;
  }

  /** Whether every point of the batch has left the kernel. */
  public boolean isFinished() {
    return collected == points.size();
  }

  /**
   * Empties a sink, whose points then count as finished. Returns how many records it held; they can
   * be read from its columns until the next {@link #advance}.
   */
  public int take(Stage sink) {
    int count = run.height(sink);
    run.setHeight(sink, 0);
    collected += count;
    return count;
  }

  private int feed() {
    int count = Math.min(points.size() - fed, run.capacity() - (fed - collected));
    int height = run.height(entry);
    int top = Double.BYTES * height;
    writeCoordinate(
        run.column(entry, position.re()) + top, count, origin.re(), shape.xx(), shape.xy());
    writeCoordinate(
        run.column(entry, position.im()) + top, count, origin.im(), shape.yx(), shape.yy());
    int address = run.column(entry, SampleRecord.INDEX) + top;
    for (int i = fed, end = fed + count; i < end; i++, address += Double.BYTES) {
      host.writeInt(address, i);
    }
    run.setHeight(entry, height + count);
    fed += count;
    return count;
  }

  private void writeCoordinate(int address, int count, double shift, double byX, double byY) {
    float[] x = points.x;
    float[] y = points.y;
    for (int i = fed, at = address, end = fed + count; i < end; i++, at += Double.BYTES) {
      host.writeDouble(at, shift + (byX * x[i] - byY * y[i]));
    }
  }

  private void collect() {
    int count = take(exit);
    int[] slots = points.slots;
    for (int i = 0, at = run.column(exit, SampleRecord.INDEX); i < count; i++, at += Double.BYTES) {
      destinations[i] = slots[host.readInt(at)];
    }
    read(SampleRecord.COUNT, count, results.counts);
    read(SampleRecord.TAG, count, results.tags);
    read(SampleRecord.SHADE, count, results.shades);
    read(SampleRecord.VALUE.re(), count, results.re);
    read(SampleRecord.VALUE.im(), count, results.im);
  }

  private void read(Vec slot, int count, int[] values) {
    int address = run.column(exit, slot);
    int[] places = destinations;
    for (int i = 0; i < count; i++) {
      values[places[i]] = host.readInt(address + Double.BYTES * i);
    }
  }

  private void read(Vec slot, int count, float[] values) {
    int address = run.column(exit, slot);
    int[] places = destinations;
    for (int i = 0; i < count; i++) {
      values[places[i]] = (float) host.readDouble(address + Double.BYTES * i);
    }
  }
}
