package montel.render;

import montel.colour.SampleStatistics;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * A picture to be drawn.
 *
 * @param spanRows the rows that the scene's span covers: the height, or more for a strip
 * @param shortcuts whether interior detection and symmetry may be used
 * @param exact whether every pixel is computed in big floats
 * @param preview whether coarse pictures are painted on the way
 * @param antialias whether edges are antialiased once every pixel is there
 * @param previous an earlier picture's samples, finished or not; what that shares with this one is
 *     not computed again, which is all of it for the same view and most of it after a pan by whole
 *     pixels
 * @param statistics are used for colouring in place of the picture's own, so that strips of a
 *     larger one match
 * @param limitGuess where the search for an automatic limit makes its first survey, or 0. It does
 *     not change the result, but the previous picture's samples serve only at their own limit
 */
public record RenderRequest(
    Scene scene,
    int width,
    int height,
    int spanRows,
    boolean shortcuts,
    boolean exact,
    boolean preview,
    boolean antialias,
    @Nullable SampleBuffer previous,
    @Nullable SampleStatistics statistics,
    int limitGuess) {

  /** With shortcuts, and nothing else. */
  public static RenderRequest of(Scene scene, int width, int height) {
    return new RenderRequest(
        scene, width, height, height, true, false, false, false, null, null, 0);
  }

  /** As a strip of a picture with so many rows. */
  public RenderRequest within(int rows) {
    return new RenderRequest(
        scene,
        width,
        height,
        rows,
        shortcuts,
        exact,
        preview,
        antialias,
        previous,
        statistics,
        limitGuess);
  }

  public RenderRequest withShortcuts(boolean on) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        on,
        exact,
        preview,
        antialias,
        previous,
        statistics,
        limitGuess);
  }

  /** In big floats, without shortcuts, and with nothing taken from an earlier picture. */
  public RenderRequest exactly() {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        false,
        true,
        preview,
        antialias,
        null,
        statistics,
        limitGuess);
  }

  public RenderRequest withPreview(boolean on) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        on,
        antialias,
        previous,
        statistics,
        limitGuess);
  }

  public RenderRequest withAntialias(boolean on) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        preview,
        on,
        previous,
        statistics,
        limitGuess);
  }

  public RenderRequest after(@Nullable SampleBuffer earlier) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        preview,
        antialias,
        earlier,
        statistics,
        limitGuess);
  }

  public RenderRequest withStatistics(@Nullable SampleStatistics fixed) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        preview,
        antialias,
        previous,
        fixed,
        limitGuess);
  }

  public RenderRequest guessing(int limit) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        preview,
        antialias,
        previous,
        statistics,
        limit);
  }
}
