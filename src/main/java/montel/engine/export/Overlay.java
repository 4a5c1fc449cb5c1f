package montel.engine.export;

/** Draws over an exported picture, a strip at a time. */
public interface Overlay {
  Overlay NONE = (pixels, width, top) -> pixels;

  /**
   * Returns some whole rows of pixels with the overlay on them, and leaves the argument as it is.
   *
   * @param top the first of those rows, counted in the whole picture
   */
  int[] draw(int[] pixels, int width, int top);
}
