package montel.ui.state;

import montel.scene.Scene;

/**
 * Where the store records its scenes and reports errors: in the page, the browser's history and the
 * notices.
 */
public interface SceneHistory {
  /** Starts a new entry, which Back will leave. */
  void push(Scene scene);

  /** Rewrites the current entry. */
  void replace(Scene scene);

  /** Tells the user of something that could not be done. */
  void showError(String message);

  /** Removes the notices about the scene that is being left. */
  void clearNotices();
}
