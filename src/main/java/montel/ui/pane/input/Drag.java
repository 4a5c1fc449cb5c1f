package montel.ui.pane.input;

import montel.ui.pane.Spot;

/** A drag in progress. It ends with either {@link #release} or {@link #cancel}. */
public interface Drag {
  void move(Spot spot);

  void release(Spot spot);

  /** Escape was pressed, or a second finger came down. */
  void cancel();
}
