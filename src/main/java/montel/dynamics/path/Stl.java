package montel.dynamics.path;

import java.util.Arrays;
import montel.base.InputException;

/** A binary STL file: 80 bytes of title, a count, then 50 bytes for each triangle. */
final class Stl {
  static final int MAX_TRIANGLES = 4_000_000;

  private static final String TITLE = "Julia sets along a path, by Montel. Units: mm.";
  private static final int COUNT_AT = 80;
  private static final int TRIANGLE_BYTES = 50;

  private byte[] bytes = new byte[1 << 16];
  private int size = COUNT_AT + 4;
  private int triangles;

  int triangles() {
    return triangles;
  }

  /** Adds a triangle, wound so that it faces the outward direction. */
  void add(double[] a, double[] b, double[] c, double[] outward) {
    if (++triangles > MAX_TRIANGLES) {
      throw new InputException(
          "The solid is past the limit of " + MAX_TRIANGLES + " triangles. Make it coarser.");
    }
    if (size + TRIANGLE_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, size + size / 2);
    }
    double[] normal = new double[3];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      normal[i] = (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
    }
    boolean flips = dot(normal, outward) < 0;
    put(normal, (flips ? -1 : 1) / Math.sqrt(dot(normal, normal)));
    put(a, 1);
    put(flips ? c : b, 1);
    put(flips ? b : c, 1);
    size += 2;
  }

  byte[] bytes() {
    for (int i = 0; i < TITLE.length(); i++) {
      bytes[i] = (byte) TITLE.charAt(i);
    }
    putInt(COUNT_AT, triangles);
    return Arrays.copyOf(bytes, size);
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private void put(double[] vector, double factor) {
    for (double coordinate : vector) {
      putInt(size, Float.floatToIntBits((float) (coordinate * factor)));
      size += 4;
    }
  }

  private void putInt(int at, int value) {
    for (int i = 0; i < 4; i++) {
      bytes[at + i] = (byte) (value >>> 8 * i);
    }
  }
}
