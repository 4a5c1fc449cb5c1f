package montel.render;

import montel.kernel.Samples;

/** A piece of a picture for a worker, which answers with {@link Samples}. */
public sealed interface Job {
  /** The job as numbers, to send to a worker. */
  int[] encode();

  static Job decode(int[] numbers) {
    int[] data = new int[numbers.length - Lattice.HEADER];
    System.arraycopy(numbers, Lattice.HEADER, data, 0, data.length);
    Rectangle block = new Rectangle(numbers[1], numbers[2], numbers[3], numbers[4]);
    return numbers[0] == 0 ? new Edges(block, data) : new Lattice(block, numbers[0], data);
  }

  private static int[] encode(int kind, Rectangle block, int[] data) {
    int[] header = {kind, block.x(), block.y(), block.width(), block.height()};
    int[] numbers = new int[header.length + data.length];
    System.arraycopy(header, 0, numbers, 0, header.length);
    System.arraycopy(data, 0, numbers, header.length, data.length);
    return numbers;
  }

  Rectangle block();

  /**
   * Every stride-th pixel of every stride-th row of a block, from its top left.
   *
   * @param known the counts so far, row by row; only the unknown ones are computed
   */
  record Lattice(Rectangle block, int stride, int[] known) implements Job {
    private static final int HEADER = 5;

    /** How many lattice points lie along a length. */
    public static int along(int length, int stride) {
      return (length + stride - 1) / stride;
    }

    public int columns() {
      return along(block.width(), stride);
    }

    public int rows() {
      return along(block.height(), stride);
    }

    @Override
    public int[] encode() {
      return Job.encode(stride, block, known);
    }
  }

  /**
   * {@link #SUBSAMPLES} further samples inside each of some pixels of a block, for antialiasing.
   *
   * @param places each pixel's row in the high 16 bits and its column in the low
   */
  record Edges(Rectangle block, int[] places) implements Job {
    public static final int SUBSAMPLES = 4;

    public static int place(int x, int y) {
      return y << 16 | x;
    }

    public static int column(int place) {
      return place & 0xFFFF;
    }

    public static int row(int place) {
      return place >> 16;
    }

    @Override
    public int[] encode() {
      return Job.encode(0, block, places);
    }
  }
}
