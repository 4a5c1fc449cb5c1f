package montel.render;

import java.util.ArrayList;
import java.util.List;

/** A block of pixels; x and y are those of its top left pixel. */
public record Rectangle(int x, int y, int width, int height) {
  /** From the first column and row up to, and not including, the second; empty if those cross. */
  public static Rectangle between(int left, int top, int right, int bottom) {
    return new Rectangle(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  public int area() {
    return width * height;
  }

  public Rectangle intersect(Rectangle b) {
    return between(
        Math.max(x, b.x),
        Math.max(y, b.y),
        Math.min(right(), b.right()),
        Math.min(bottom(), b.bottom()));
  }

  /** Four blocks, some of them empty, that cover this one except for a hole inside it. */
  public List<Rectangle> around(Rectangle hole) {
    return List.of(
        between(x, y, right(), hole.y),
        between(x, hole.y, hole.x, hole.bottom()),
        between(hole.right(), hole.y, right(), hole.bottom()),
        between(x, hole.bottom(), right(), bottom()));
  }

  /** Cuts this block, from its top left, into pieces no larger than given. */
  public List<Rectangle> cut(int pieceWidth, int pieceHeight) {
    List<Rectangle> pieces = new ArrayList<>();
    for (int top = y; top < bottom(); top += pieceHeight) {
      for (int left = x; left < right(); left += pieceWidth) {
        pieces.add(intersect(new Rectangle(left, top, pieceWidth, pieceHeight)));
      }
    }
    return pieces;
  }
}
