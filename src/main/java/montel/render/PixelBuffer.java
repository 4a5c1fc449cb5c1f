package montel.render;

import java.util.Arrays;
import montel.colour.Painter;
import montel.render.Job.Edges;
import montel.scene.Samples;

/** A picture's pixels. One that is not painted yet is 0, and so transparent. */
final class PixelBuffer {
  /** Neighbours whose red, green and blue differ by this much in sum make an edge. */
  private static final int EDGE_CONTRAST = 48;

  private final SampleBuffer buffer;
  private final Samples samples;
  private final int width;
  private final int[] pixels;
  private boolean[] antialiased = new boolean[0];

  PixelBuffer(SampleBuffer buffer, int[] pixels) {
    this.buffer = buffer;
    samples = buffer.samples();
    width = buffer.width();
    this.pixels = pixels;
  }

  /** Paints a block that is wholly known. */
  void paint(Painter painter, Rectangle block) {
    for (int y = block.y(); y < block.bottom(); y++) {
      int at = y * width + block.x();
      painter.paint(samples, at, block.width(), pixels, at);
    }
  }

  /**
   * Paints a block as far as it is known, and the rest in squares from the level of this stride.
   */
  void preview(Painter painter, Rectangle block, int stride) {
    int[] counts = samples.counts;
    int[] squares = new int[block.width() + stride];
    for (int y = block.y(); y < block.bottom(); y++) {
      if (y % stride == 0 || y == block.y()) {
        paintSquares(painter, block, y - y % stride, stride, squares);
      }
      int first = y * width + block.x();
      int end = first + block.width();
      System.arraycopy(squares, block.x() % stride, pixels, first, block.width());
      for (int at = first; at < end; at++) {
        int start = at;
        while (at < end && counts[at] != Samples.UNKNOWN) {
          at++;
        }
        if (at > start) {
          painter.paint(samples, start, at - start, pixels, start);
        }
      }
    }
  }

  private void paintSquares(Painter painter, Rectangle block, int y, int stride, int[] squares) {
    int left = block.x() - block.x() % stride;
    for (int x = 0; left + x < block.right(); x += stride) {
      int at = y * width + left + x;
      squares[x] = 0;
      if (samples.counts[at] != Samples.UNKNOWN) {
        painter.paint(samples, at, 1, squares, x);
      }
      for (int i = x + 1; i < Math.min(x + stride, squares.length); i++) {
        squares[i] = squares[x];
      }
    }
  }

  /** Paints each pixel of a patch as the mean of its centre and its subsamples. */
  void antialias(Painter painter, SampleBuffer.Patch patch) {
    if (antialiased.length == 0) {
      antialiased = new boolean[pixels.length];
    }
    int[] colours = new int[Edges.SUBSAMPLES + 1];
    int[] places = patch.edges().places();
    for (int i = 0; i < places.length; i++) {
      int at = Edges.row(places[i]) * width + Edges.column(places[i]);
      painter.paint(patch.subsamples(), i * Edges.SUBSAMPLES, Edges.SUBSAMPLES, colours, 1);
      painter.paint(samples, at, 1, colours, 0);
      pixels[at] = 0xFF000000 | mean(colours, 16) | mean(colours, 8) | mean(colours, 0);
      antialiased[at] = true;
    }
  }

  /** One channel's mean, taken over squares, which are close to linear light. */
  private static int mean(int[] colours, int shift) {
    int sum = 0;
    for (int colour : colours) {
      int level = colour >> shift & 0xFF;
      sum += level * level;
    }
    return (int) (Math.sqrt((double) sum / colours.length) + 0.5) << shift;
  }

  /** The pixels of a block that stand out from a neighbour and are not antialiased yet. */
  Edges edges(Rectangle block) {
    int[] places = new int[block.area()];
    int found = 0;
    for (int y = block.y(); y < block.bottom(); y++) {
      int up = y > 0 ? -width : 0;
      int down = y + 1 < buffer.height() ? width : 0;
      for (int x = block.x(), at = y * width + x; x < block.right(); x++, at++) {
        if (differ(at, x > 0 ? -1 : 0)
            || differ(at, x + 1 < width ? 1 : 0)
            || differ(at, up)
            || differ(at, down)) {
          places[found++] = Edges.place(x, y);
        }
      }
    }
    return new Edges(block, Arrays.copyOf(places, found));
  }

  private boolean differ(int at, int step) {
    int a = pixels[at];
    int b = pixels[at + step];
    int contrast =
        Math.abs((a & 0xFF) - (b & 0xFF))
            + Math.abs((a >> 8 & 0xFF) - (b >> 8 & 0xFF))
            + Math.abs((a >> 16 & 0xFF) - (b >> 16 & 0xFF));
    return contrast >= EDGE_CONTRAST && (antialiased.length == 0 || !antialiased[at]);
  }
}
