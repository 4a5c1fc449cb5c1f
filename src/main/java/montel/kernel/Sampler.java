package montel.kernel;

import montel.scene.Samples;

/** Runs one scene's program at given positions, a few milliseconds at a time. */
public interface Sampler {
  /** Starts on the points, dropping any unfinished ones. Their results go into their slots. */
  void begin(Points points, Samples results);

  /** Works for a few milliseconds at most. Returns true once every point has its result. */
  boolean advance();

  /** Whether {@link #advance} can do nothing until another thread has answered. */
  default boolean isWaiting() {
    return false;
  }

  /** What the status line should say about the work, such as why it is slow; usually nothing. */
  default String status() {
    return "";
  }

  /** Gives back the memory that it holds outside the Java heap. It is not used again. */
  default void close() {}
}
