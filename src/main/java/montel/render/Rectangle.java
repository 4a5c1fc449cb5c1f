package montel.render;

/** A block of pixels; x and y are those of its top left pixel. */
public record Rectangle(int x, int y, int width, int height) {
  public int area() {
    return width * height;
  }
}
