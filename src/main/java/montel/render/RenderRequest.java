package montel.render;

import montel.colour.SampleStatistics;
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
public record RenderRequest(
    Scene scene,
    int width,
    int height,
    int spanRows,
    boolean shortcuts,
    boolean preview,
    boolean antialias,
    @Nullable SampleBuffer previous,
    @Nullable SampleStatistics survey) {

  /** With shortcuts, and nothing else. */
  public static RenderRequest of(Scene scene, int width, int height) {
    return new RenderRequest(scene, width, height, height, true, false, false, null, null);
  }

  /** As a strip of a picture with so many rows. */
  public RenderRequest within(int rows) {
    return new RenderRequest(
        scene, width, height, rows, shortcuts, preview, antialias, previous, survey);
  }

  public RenderRequest withShortcuts(boolean on) {
    return new RenderRequest(
        scene, width, height, spanRows, on, preview, antialias, previous, survey);
  }

  public RenderRequest withPreview(boolean on) {
    return new RenderRequest(
        scene, width, height, spanRows, shortcuts, on, antialias, previous, survey);
  }

  public RenderRequest withAntialias(boolean on) {
    return new RenderRequest(
        scene, width, height, spanRows, shortcuts, preview, on, previous, survey);
  }

  public RenderRequest after(@Nullable SampleBuffer frame) {
    return new RenderRequest(
        scene, width, height, spanRows, shortcuts, preview, antialias, frame, survey);
  }

  public RenderRequest withSurvey(@Nullable SampleStatistics fixed) {
    return new RenderRequest(
        scene, width, height, spanRows, shortcuts, preview, antialias, previous, fixed);
  }
}
