package montel.ui.state;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Type;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Script;

/** The values of a script's {@code default} parameters in a scene. */
public final class Defaults {
  private Defaults() {}

  /** The parameter's key, whose fallback is the script's own value. */
  public static Key<Decimal> key(Script.Parameter parameter) {
    Key<Decimal> key = Keys.parameter(parameter.name());
    Function<String, Decimal> reader =
        parameter.type() == Type.REAL ? text -> Decimal.real(Numbers.real(text)) : key.reader();
    return new Key<>(key.name(), parameter.initial(), reader, key.writer());
  }

  /**
   * The scene with the parameter at a point of the plane, or for a real parameter at its real part.
   */
  public static Scene moved(Scene scene, Script.Parameter parameter, Decimal point) {
    return scene.with(
        key(parameter), parameter.type() == Type.REAL ? Decimal.real(point.re()) : point);
  }

  /** Drops the {@code param.} keys that a script has no use for, and spells the rest as it does. */
  public static Scene only(Scene scene, Script script) {
    Set<String> used = new HashSet<>();
    script.parameters().forEach(parameter -> used.add(key(parameter).name()));
    Map<String, String> kept = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : scene.entries().entrySet()) {
      String lower = entry.getKey().toLowerCase(Locale.ROOT);
      if (used.contains(lower)) {
        kept.put(lower, entry.getValue());
      } else if (!lower.startsWith(Keys.PARAMETER_PREFIX)) {
        kept.put(entry.getKey(), entry.getValue());
      }
    }
    return new Scene(kept);
  }
}
