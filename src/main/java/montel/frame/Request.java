package montel.frame;

import montel.colour.Survey;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * A picture to be drawn.
 *
 * @param spanRows the rows that the scene's span covers: the height, or more for a strip
 * @param shortcuts whether rectangle fill, interior detection and symmetry may be used
 * @param preview whether coarse pictures are painted on the way
 * @param antialias whether edges are smoothed once every pixel is there
 * @param previous an earlier frame, finished or not; what it shares with this one is not computed
 *     again, which is all of it for the same view and most of it after a pan by whole pixels
 * @param survey fixes the colouring's view of the picture, so that strips of a larger one match
 */
public record Request(
    Scene scene,
    int width,
    int height,
    int spanRows,
    boolean shortcuts,
    boolean preview,
    boolean antialias,
    @Nullable Frame previous,
    @Nullable Survey survey) {

  /** With shortcuts, and nothing else. */
  public static Request of(Scene scene, int width, int height) {
    return new Request(scene, width, height, height, true, false, false, null, null);
  }

  /** As a strip of a picture with so many rows. */
  public Request within(int rows) {
    return new Request(scene, width, height, rows, shortcuts, preview, antialias, previous, survey);
  }

  public Request withShortcuts(boolean on) {
    return new Request(scene, width, height, spanRows, on, preview, antialias, previous, survey);
  }

  public Request withPreview(boolean on) {
    return new Request(scene, width, height, spanRows, shortcuts, on, antialias, previous, survey);
  }

  public Request withAntialias(boolean on) {
    return new Request(scene, width, height, spanRows, shortcuts, preview, on, previous, survey);
  }

  public Request after(@Nullable Frame frame) {
    return new Request(
        scene, width, height, spanRows, shortcuts, preview, antialias, frame, survey);
  }

  public Request withSurvey(@Nullable Survey fixed) {
    return new Request(
        scene, width, height, spanRows, shortcuts, preview, antialias, previous, fixed);
  }
}
