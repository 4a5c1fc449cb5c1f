package montel.base;

/**
 * Input that cannot be used: a script, a scene, a file or a setting. The message is written for the
 * user, and names the cause. Any other exception is a bug.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
