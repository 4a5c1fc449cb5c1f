package montel.colour;

import montel.kernel.Samples;

/**
 * What colouring needs to know of the picture as a whole: the spread of its counts, its attractors.
 */
public final class Survey {
  private Survey() {}

  /** Surveys every stride-th pixel of every stride-th row, passing over unknown ones. */
  public static Survey of(Samples samples, int width, int stride) {
    return new Survey();
  }
}
