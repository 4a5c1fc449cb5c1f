package montel.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import montel.base.InputException;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.ParsedScene;
import montel.scene.Scene;

/** A scene that a reader is putting together, and its notices. */
public final class SceneBuilder {
  /** A zoom and a span multiply to this, in Kalles Fraktaler and in Fraktaler 3. */
  private static final BigDecimal UNIT_HEIGHT = BigDecimal.valueOf(4);

  private Scene scene = Scene.EMPTY;
  private final Set<String> notices = new LinkedHashSet<>();

  /** The span for a zoom, or the zoom for a span. */
  public static BigDecimal reciprocalHeight(BigDecimal size) {
    return UNIT_HEIGHT.divide(size, new MathContext(16));
  }

  /** Throws if the value is past the key's limits. */
  public <T> void set(Key<T> key, T value) {
    scene = scene.with(key, value);
    scene.get(key);
  }

  /** The same, but a default stays out of the scene, to keep its link short. */
  public <T> void setUnlessDefault(Key<T> key, T value) {
    if (!key.writer().apply(value).equals(key.writer().apply(key.fallback()))) {
      set(key, value);
    }
  }

  public void setZoom(BigDecimal zoom) {
    if (zoom.signum() <= 0) {
      throw new InputException("The zoom is not a positive number.");
    }
    set(Keys.SPAN, reciprocalHeight(zoom));
  }

  public void setIterations(double limit) {
    if (limit > Keys.MAX_ITERATIONS) {
      notice(
          ("The file asks for " + Numbers.format(limit) + " iterations. Montel's limit of ")
              + (Keys.MAX_ITERATIONS + " is used."));
    }
    set(Keys.ITERATIONS, (int) Math.min(limit, Keys.MAX_ITERATIONS));
  }

  /** Both angles are in degrees, as the scene has them; the stretch is given by its log₂. */
  public void setShape(double rotation, boolean reflect, double stretchLog, double stretchAngle) {
    setUnlessDefault(Keys.ROTATION, rotation);
    setUnlessDefault(Keys.REFLECT, reflect);
    if (stretchLog != 0) {
      double stretch = Math.pow(2, stretchLog);
      if (Double.isInfinite(stretch)) {
        throw new InputException("Its stretch is too large to be shown.");
      }
      set(Keys.STRETCH, stretch);
      setUnlessDefault(Keys.STRETCH_ANGLE, stretchAngle);
    }
  }

  public void notice(String sentence) {
    notices.add(sentence);
  }

  /** Adds a notice for a feature that Montel lacks, if the file asks for it. */
  public void noteUnsupported(boolean isAskedFor, String feature) {
    if (isAskedFor) {
      notice("The file asks for " + feature + ", which Montel does not have.");
    }
  }

  public ParsedScene build() {
    return new ParsedScene(scene, List.copyOf(notices));
  }
}
