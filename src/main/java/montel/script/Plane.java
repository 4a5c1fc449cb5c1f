package montel.script;

import java.util.Locale;

/** Which of z and c the pixel stands for. */
public enum Plane {
  PARAMETER,
  DYNAMICAL;

  /** The name in a scene and in the API. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
