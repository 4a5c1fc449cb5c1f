package montel.ui.state;

import java.util.List;
import montel.colour.Rgb;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;

/** The scene keys that only the page reads. */
public final class PageKeys {
  /** Whether both planes are on show, or only the one that {@code plane} names. */
  public enum Panes {
    BOTH,
    ONE
  }

  public static final Key<Panes> PANES = Key.choice("panes", Panes.BOTH, Panes.values());

  /** The editor's text, while it is not the script that is drawn. */
  public static final Key<String> DRAFT = Key.text("draft", "");

  /** Whether the Julia set follows the pointer. When absent: {@link State#follows}. */
  public static final Key<Boolean> FOLLOW = Key.toggle("follow", false);

  public static final Key<Boolean> AXES = Key.toggle("axes", false);
  public static final Key<Boolean> READOUT = Key.toggle("readout", true);
  public static final Key<Boolean> SHORTCUTS = Key.toggle("shortcuts", true);
  public static final Key<Boolean> ANTIALIAS = Key.toggle("antialias", true);

  /** The first point of the orbit on show; there is no orbit when it is absent. */
  public static final Key<Decimal> SEED = Keys.point("orbit");

  public static final Key<Integer> ORBIT_LENGTH = Key.whole("orbitLength", 100, 1, 10_000);
  public static final Key<Integer> ORBIT_COLOUR =
      new Key<>("orbitColour", Rgb.WHITE, Rgb::parse, Rgb::hex);
  public static final Key<Boolean> CRITICAL_ORBIT = Key.toggle("criticalOrbit", false);

  /** Whether the fractal is hidden while the seed is dragged. */
  public static final Key<Boolean> ORBIT_ALONE = Key.toggle("orbitAlone", false);

  public static final List<Key<?>> ALL =
      List.of(
          PANES,
          DRAFT,
          FOLLOW,
          AXES,
          READOUT,
          SHORTCUTS,
          ANTIALIAS,
          SEED,
          ORBIT_LENGTH,
          ORBIT_COLOUR,
          CRITICAL_ORBIT,
          ORBIT_ALONE);

  private PageKeys() {}
}
