package montel.render;

import montel.scene.Samples;

/** A piece of a picture for a worker, which answers with {@link Samples}. */
public sealed interface Job {
  /** The numbers in an encoded job before its data: the stride or the kind, and the block. */
  int HEADER = 5;

  int EDGES = 0;
  int PIXELS = -1;

  Rectangle block();

  /** How many samples answer it. */
  int size();

  /** The job as numbers, to send to a worker. */
  int[] encode();

  private static int[] encode(int kind, Rectangle block, int[] data) {
    int[] header = {kind, block.x(), block.y(), block.width(), block.height()};
    int[] numbers = new int[HEADER + data.length];
    System.arraycopy(header, 0, numbers, 0, HEADER);
    System.arraycopy(data, 0, numbers, HEADER, data.length);
    return numbers;
  }

  static Job decode(int[] numbers) {
    int[] data = new int[numbers.length - HEADER];
    System.arraycopy(numbers, HEADER, data, 0, data.length);
    Rectangle block = new Rectangle(numbers[1], numbers[2], numbers[3], numbers[4]);
    return switch (numbers[0]) {
      case EDGES -> new Edges(block, data);
      case PIXELS -> new Pixels(block, data);
      default -> new Lattice(block, numbers[0], data);
    };
  }

  /**
   * Every stride-th pixel of every stride-th row of a block, from its top left, row by row.
   *
   * @param known the indices, in rising order, of those that need not be computed again
   */
  record Lattice(Rectangle block, int stride, int[] known) implements Job {
    public int columns() {
      return (block.width() + stride - 1) / stride;
    }

    public int rows() {
      return (block.height() + stride - 1) / stride;
    }

    @Override
    public int size() {
      return columns() * rows();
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
    public int size() {
      return places.length * SUBSAMPLES;
    }

    @Override
    public int[] encode() {
      return Job.encode(EDGES, block, places);
    }
  }

  /** Some pixels of a block, whose places are as in {@link Edges}. */
  record Pixels(Rectangle block, int[] places) implements Job {
    @Override
    public int size() {
      return places.length;
    }

    @Override
    public int[] encode() {
      return Job.encode(PIXELS, block, places);
    }
  }
}
