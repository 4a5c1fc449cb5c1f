package montel.ui.state;

import montel.scene.Scene;

/**
 * Where the store keeps its scenes and its complaints: in the page, the history and the notices.
 */
public interface SceneHistory {
  /** Starts a new entry, which Back will leave. */
  void push(Scene scene);

  /** Rewrites the current entry. */
  void replace(Scene scene);

  /** Tells the user of something that could not be done. */
  void showError(String message);

  /** Takes down what was said of a scene that is being left. */
  void clearNotices();
}
