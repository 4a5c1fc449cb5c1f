package montel.ui.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/**
 * The automatic limits that the panes' pictures have risen to. They are results, so they are not in
 * the state or the link; but whatever looks at a point must go as far as its picture did.
 */
public final class PictureLimits {
  private final Map<Plane, @Nullable Integer> risen = new HashMap<>();
  private final List<Runnable> listeners = new ArrayList<>();

  /** Null if the plane's limit has not risen. */
  public void set(Plane plane, @Nullable Integer limit) {
    if (!Objects.equals(risen.put(plane, limit), limit)) {
      listeners.forEach(Runnable::run);
    }
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** A plane's view, with the limit that its picture has risen to. */
  public Scene apply(Scene view) {
    Integer limit = risen.get(view.get(Keys.PLANE));
    return limit == null || view.has(Keys.ITERATIONS) ? view : view.with(Keys.ITERATIONS, limit);
  }
}
