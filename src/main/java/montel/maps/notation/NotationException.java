package montel.maps.notation;

import montel.base.InputException;

/** A mistake in a typed map, between two offsets of its text. */
public final class NotationException extends InputException {
  private static final long serialVersionUID = 1;

  public final int start;
  public final int end;

  public NotationException(int start, int end, String message) {
    super(message);
    this.start = start;
    this.end = end;
  }
}
