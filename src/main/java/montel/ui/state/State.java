package montel.ui.state;

import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the page shows.
 *
 * @param scene what the link holds; it always names its plane, and its script always compiles
 * @param script the scene's script, compiled
 * @param hover the value of c under the pointer, while the Julia set follows it
 * @param dragged the name of the handle that is being dragged, or ""
 */
public record State(Scene scene, Script script, @Nullable Decimal hover, String dragged) {
  /** The plane that was touched last, which the scene's top-level keys describe. */
  public Plane plane() {
    return scene.get(Keys.PLANE);
  }

  /** The scene that draws a plane. Commit it, changed, to move that plane's view. */
  public Scene view(Plane plane) {
    return Planes.facing(scene, plane);
  }

  /** The scene that a pane draws now: its {@link #view}, with the c that follows the pointer. */
  public Scene live(Plane plane) {
    return hover == null || plane == Plane.PARAMETER ? view(plane) : withC(view(plane), hover);
  }

  /** The value of c that the dynamical plane shows now. */
  public Decimal c() {
    return hover != null ? hover : new Decimal(scene.get(Keys.C_RE), scene.get(Keys.C_IM));
  }

  /** The scene with c pinned at a value. */
  public Scene pinned(Decimal c) {
    return withC(scene, c).without(PageKeys.FOLLOW);
  }

  /** Whether the Julia set follows the pointer; by default it does until c is chosen. */
  public boolean follows() {
    return scene.has(PageKeys.FOLLOW)
        ? scene.get(PageKeys.FOLLOW)
        : !scene.has(Keys.C_RE) && !scene.has(Keys.C_IM);
  }

  public boolean hasParameter() {
    return script.plane() == Plane.PARAMETER;
  }

  public boolean shows(Plane plane) {
    return plane == plane() || (hasParameter() && scene.get(PageKeys.PANES) == PageKeys.Panes.BOTH);
  }

  /** What the editor holds. */
  public String text() {
    return scene.get(scene.has(PageKeys.DRAFT) ? PageKeys.DRAFT : Keys.SCRIPT);
  }

  private static Scene withC(Scene scene, Decimal c) {
    return scene.with(Keys.C_RE, c.re()).with(Keys.C_IM, c.im());
  }
}
