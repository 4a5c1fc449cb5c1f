package montel.kernel;

import montel.scene.Samples;

/**
 * A batch of positions on a grid, in pixels from its top left corner. Each has a slot: the index in
 * the {@link Samples} that its result goes to.
 */
public final class Points {
  public final float[] x;
  public final float[] y;
  public final int[] slots;
  private int size;

  public Points(int capacity) {
    x = new float[capacity];
    y = new float[capacity];
    slots = new int[capacity];
  }

  public void add(float atX, float atY, int slot) {
    x[size] = atX;
    y[size] = atY;
    slots[size++] = slot;
  }

  /** Adds a point of another batch. */
  public void add(Points other, int index) {
    add(other.x[index], other.y[index], other.slots[index]);
  }

  /** An empty batch with at least this capacity: this one, if it is large enough. */
  public Points emptied(int capacity) {
    clear();
    return capacity <= slots.length ? this : new Points(capacity);
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }
}
