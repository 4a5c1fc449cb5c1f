package montel.scene;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import montel.base.InputException;

/**
 * The flat, immutable record that describes a picture: in the link, in a saved PNG and in the API.
 * It holds text, so coordinates stay exact and keys that it does not know pass through unharmed.
 * Each feature declares its own {@link Key}s; those that decide the counts are in {@link Keys}.
 */
public final class Scene {
  public static final Scene EMPTY = new Scene(Map.of());

  private final Map<String, String> entries;

  public Scene(Map<String, String> entries) {
    this.entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  public Map<String, String> entries() {
    return entries;
  }

  public boolean has(Key<?> key) {
    return entries.containsKey(key.name());
  }

  /** The value or its default. Throws InputException, naming key and text, if it is bad. */
  public <T> T get(Key<T> key) {
    String text = entries.get(key.name());
    if (text == null) {
      return key.fallback();
    }
    try {
      return key.reader().apply(text);
    } catch (InputException e) {

      throw new InputException(
          key.name()
              + " is "
              + ParsedScene.quote(text)
              + ", but it must be "
              + e.getMessage()
              + ".",
          e);
    }
  }

  public <T> Scene with(Key<T> key, T value) {
    return with(key.name(), key.writer().apply(value));
  }

  /** Sets a key's text, unchecked. */
  public Scene with(String name, String text) {
    Map<String, String> changed = new LinkedHashMap<>(entries);
    changed.put(name, text);
    return new Scene(changed);
  }

  public Scene without(Key<?> key) {
    return without(key.name());
  }

  public Scene without(String name) {
    Map<String, String> changed = new LinkedHashMap<>(entries);
    changed.remove(name);
    return new Scene(changed);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Scene scene && entries.equals(scene.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return entries.toString();
  }
}
