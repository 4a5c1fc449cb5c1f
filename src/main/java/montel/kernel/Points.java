package montel.kernel;

import montel.scene.Samples;

/** A list of positions on a grid, each with the slot of the {@link Samples} that it is to fill. */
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
