package montel.formats.syntax;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import montel.base.InputException;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;

/** A file's named values, whatever their letter case. A bad value throws, naming its field. */
public final class NamedValues {
  private static final int MAX_VALUES = 20_000;

  private final Map<String, String> values = new HashMap<>();

  /** Reads lines of {@code Key: value}, and ignores any others. */
  public static NamedValues ofLines(String text) {
    NamedValues fields = new NamedValues();
    for (Lines lines = new Lines(text); lines.advance(); ) {
      int colon = lines.text().indexOf(':');
      if (colon > 0) {
        fields.put(lines.text().substring(0, colon).trim(), lines.text().substring(colon + 1));
      }
    }
    return fields;
  }

  /** Reads one value as a scene would, with the same message if it is bad. */
  public static <T> T parse(Key<T> key, String text) {
    return Scene.EMPTY.with(key.name(), text).get(key);
  }

  /** The first value given for a name stands. */
  void put(String name, String value) {
    if (values.size() == MAX_VALUES) {
      throw new InputException("It has more than the limit of " + MAX_VALUES + " fields.");
    }
    values.putIfAbsent(name.toLowerCase(Locale.ROOT), value.trim());
  }

  public boolean has(String name) {
    return values.containsKey(name.toLowerCase(Locale.ROOT));
  }

  public String text(String name) {
    return values.getOrDefault(name.toLowerCase(Locale.ROOT), "");
  }

  public BigDecimal decimal(String name, BigDecimal fallback) {
    return has(name) ? get(Keys.RE.named(name)) : fallback;
  }

  public double number(String name, double fallback) {
    return get(Key.number(name, fallback, -1e300, 1e300));
  }

  public int whole(String name, int fallback, int min, int max) {
    return get(Key.whole(name, fallback, min, max));
  }

  public boolean isOn(String name) {
    return get(Key.toggle(name, false));
  }

  private <T> T get(Key<T> key) {
    return has(key.name()) ? parse(key, text(key.name())) : key.fallback();
  }
}
