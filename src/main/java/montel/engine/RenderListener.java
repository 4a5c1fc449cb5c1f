package montel.engine;

import montel.render.Rectangle;

/** Follows a picture. No method is called before {@link Engine#render} has returned. */
public interface RenderListener {
  /** A block of the image has changed. There are many: draw once per animation frame. */
  default void painted(Rendering rendering, Rectangle block) {}

  /** The progress, the limit or the status has changed. */
  default void progressed(Rendering rendering) {}

  /** Everything is computed and painted, antialiasing included. Not called after a cancel. */
  void finished(Rendering rendering);

  /** The picture could not be computed. The message is for the user. */
  void failed(Rendering rendering, String message);
}
