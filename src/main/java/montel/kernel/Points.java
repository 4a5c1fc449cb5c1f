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

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }
}
