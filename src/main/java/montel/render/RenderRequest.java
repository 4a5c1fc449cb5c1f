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
 * @param refinement how the picture comes about, which does not change it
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
    Refinement refinement,
    boolean antialias,
    @Nullable SampleBuffer previous,
    @Nullable SampleStatistics statistics,
    int limitGuess) {

  /** What is painted on the way to a picture, and how finely its work is cut up. */
  public enum Refinement {
    /** Tiles are painted as they are finished. */
    PLAIN,
    /** So are coarse levels before them. */
    PREVIEWED,
    /** For a small picture that is wanted within a frame or so: a few jobs, painted at the end. */
    AT_ONCE
  }

  /** With shortcuts, and nothing else. */
  public static RenderRequest of(Scene scene, int width, int height) {
    return new RenderRequest(
        scene, width, height, height, true, false, Refinement.PLAIN, false, null, null, 0);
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
        refinement,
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
        refinement,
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
        refinement,
        antialias,
        null,
        statistics,
        limitGuess);
  }

  public RenderRequest withPreview(boolean on) {
    return withRefinement(on ? Refinement.PREVIEWED : Refinement.PLAIN);
  }

  public RenderRequest withRefinement(Refinement how) {
    return new RenderRequest(
        scene,
        width,
        height,
        spanRows,
        shortcuts,
        exact,
        how,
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
        refinement,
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
        refinement,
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
        refinement,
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
        refinement,
        antialias,
        previous,
        statistics,
        limit);
  }
}
