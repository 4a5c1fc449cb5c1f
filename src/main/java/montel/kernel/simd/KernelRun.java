package montel.kernel.simd;

import java.util.Map;
import montel.wasm.WasmHost;

/** A kernel with memory of its own: its uniform values, and the records on its stacks. */
public final class KernelRun {
  /** Vector operations in one time slice: about a millisecond's worth. */
  private static final int FUEL = 4_000_000;

  private final WasmHost host;
  private final RunLayout layout;
  private final WasmHost.Export export;
  private final int base;
  private boolean prepared;

  KernelRun(WasmHost host, RunLayout layout, WasmHost.Export export) {
    this.host = host;
    this.layout = layout;
    this.export = export;
    base = host.allocate(layout.size());
    layout.pool.forEach(
        (value, offset) -> pool(offset, value.form() == Vec.Form.CONSTANT ? value.datum() : 0));
    for (Map.Entry<Vec, Integer> table : layout.tables.entrySet()) {
      double[] values = (double[]) table.getKey().payload();
      for (int i = 0; i < values.length; i++) {
        host.writeDouble(base + table.getValue() + 8 * i, values[i]);
      }
      set(table.getKey(), base + table.getValue());
    }
    clear();
  }

  /**
   * Gives a {@link Vec#uniform} its value, at any time. One that the kernel does not read is
   * ignored.
   */
  public void set(Vec uniform, double value) {
    setAt(layout.pool.getOrDefault(uniform, -1), value);
  }

  /** The same, by {@link Kernel#placeOf}. */
  public void setAt(int place, double value) {
    if (place >= 0) {
      pool(place, Double.doubleToLongBits(value));
      prepared = false;
    }
  }

  private void pool(int offset, long bits) {
    for (int word = 0; word < 4; word++) {
      host.writeInt(base + offset + 4 * word, (int) (bits >>> 32 * (word % 2)));
    }
  }

  /** The most records that all the stacks, sinks included, may hold together. */
  public int capacity() {
    return layout.capacity;
  }

  /** How many records a stage's stack holds. */
  public int height(Stage stage) {
    return host.readInt(base + layout.stack(stage).height());
  }

  /** Sets a stack's height, after writing records above the old top or reading them off. */
  public void setHeight(Stage stage, int height) {
    host.writeInt(base + layout.stack(stage).height(), height);
  }

  /**
   * The address of the first record's value of a slot; the next is 8 bytes on. For a slot that the
   * stage has no use for, it is a place that nothing reads.
   */
  public int column(Stage stage, Vec slot) {
    RunLayout.Stack stack = layout.stack(stage);
    int index = stack.slots().indexOf(slot);
    return base + (index < 0 ? layout.unread : stack.column(index));
  }

  /**
   * Works for at most one time slice, and returns false if it used that up. Records that do not
   * fill a group wait for more, unless told to drain.
   */
  public boolean advance(boolean drain) {
    if (!prepared) {
      export.call(base, KernelWriter.PREPARE);
      prepared = true;
    }
    return export.call(base, drain ? -FUEL : FUEL) > KernelWriter.SPENT;
  }

  /** Drops every record. */
  public void clear() {
    layout.stacks().forEach(stack -> host.writeInt(base + stack.height(), 0));
  }

  public void close() {
    host.free(base);
  }
}
