package montel.base;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A cache that evicts the least recently used entry, for values such as a script's program or its
 * kernel.
 */
public final class LruCache<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>();
  private final int capacity;

  private final Consumer<V> onEviction;

  public LruCache(int capacity) {
    this(capacity, value -> {});
  }

  public LruCache(int capacity, Consumer<V> onEviction) {
    this.onEviction = onEviction;
    this.capacity = capacity;
  }

  public boolean contains(K key) {
    return values.containsKey(key);
  }

  public V get(K key, Function<K, V> derive) {
    V known = values.remove(key);
    V value = known != null ? known : derive.apply(key);
    values.put(key, value);
    if (values.size() > capacity) {
      onEviction.accept(values.remove(values.keySet().iterator().next()));
    }
    return value;
  }
}
