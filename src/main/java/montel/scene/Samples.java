package montel.scene;

/**
 * What a number of points yielded, kept apart from colour so that recolouring never iterates. For a
 * picture, the points are its pixels, row by row from the top left.
 */
public final class Samples {
  /** The count of a point that has not been computed. */
  public static final int UNKNOWN = -1;

  /** The bits of a tag that hold the flag's number. */
  public static final int FLAG_BITS = 0xFFFF;

  /** The bit of a tag that says the loop ended by converging, so the value is an attractor. */
  public static final int CONVERGED = 0x10000;

  /**
   * The bit of a tag that says an attracting cycle was shown. Without it, a count of 0 is
   * undecided.
   */
  public static final int INTERIOR = 0x20000;

  public final int[] counts;
  public final int[] tags;

  /**
   * The SHADE output. By default it is the smooth fraction f in [0, 1]: count − 1 + f is continuous
   * across the bands.
   */
  public final float[] shades;

  /** The reported value's real part. */
  public final float[] re;

  /** The reported value's imaginary part. */
  public final float[] im;

  public Samples(int size) {
    counts = new int[size];
    tags = new int[size];
    shades = new float[size];
    re = new float[size];
    im = new float[size];
    fill(counts, size, UNKNOWN);
  }

  /** Makes the first so many samples unknown. */
  public void forget(int length) {
    fill(counts, length, UNKNOWN);
  }

  /**
   * Fills by copying a prefix that doubles: under TeaVM, arraycopy is many times faster than a
   * loop.
   */
  public static void fill(int[] values, int length, int value) {
    int filled = Math.min(length, 64);
    for (int i = 0; i < filled; i++) {
      values[i] = value;
    }
    while (filled < length) {
      int more = Math.min(length - filled, Math.min(filled, 4096));
      System.arraycopy(values, 0, values, filled, more);
      filled += more;
    }
  }

  public int size() {
    return counts.length;
  }

  /** Whether a sample's loop reached the limit, and no attracting cycle was shown. */
  public boolean isUndecided(int index) {
    return counts[index] == 0 && (tags[index] & INTERIOR) == 0;
  }

  public void copy(int to, Samples source, int from) {
    counts[to] = source.counts[from];
    tags[to] = source.tags[from];
    shades[to] = source.shades[from];
    re[to] = source.re[from];
    im[to] = source.im[from];
  }

  public void copy(int to, Samples source, int from, int length) {
    System.arraycopy(source.counts, from, counts, to, length);
    System.arraycopy(source.tags, from, tags, to, length);
    System.arraycopy(source.shades, from, shades, to, length);
    System.arraycopy(source.re, from, re, to, length);
    System.arraycopy(source.im, from, im, to, length);
  }
}
