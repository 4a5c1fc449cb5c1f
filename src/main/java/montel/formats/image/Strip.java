package montel.formats.image;

import java.util.ArrayList;
import java.util.List;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;

/**
 * Some rows of a large picture, as a picture of their own with the very same pixels. It is drawn
 * with a row of each neighbour, so that an edge along the join is smoothed like any other.
 *
 * @param top the first row that it gives, counted in the large picture
 * @param rows how many it gives
 * @param margin how many rows are drawn above those
 * @param height how many are drawn in all
 * @param scene centred on the strip, with the span of the large picture
 */
public record Strip(int top, int rows, int margin, int height, Scene scene) {
  /** Strips of at most about so many pixels, from the top. Throws for a bad view or size. */
  public static List<Strip> cut(Scene scene, int width, int height, int pixels) {
    Grid grid = Grid.of(scene, width, height);
    int max = Math.max(1, pixels / width);
    if (height <= max) {
      return List.of(new Strip(0, height, 0, height, scene));
    }

    List<Strip> strips = new ArrayList<>();
    for (int top = 0; top < height; top += max) {
      int rows = Math.min(max, height - top);
      int first = Math.max(0, top - 1);
      int drawn = Math.min(height, top + rows + 1) - first;
      Decimal centre = grid.point(width / 2.0, first + drawn / 2.0);
      Scene part = scene.with(Keys.RE, centre.re()).with(Keys.IM, centre.im());
      strips.add(new Strip(top, rows, top - first, drawn, part));
    }
    return strips;
  }
}
