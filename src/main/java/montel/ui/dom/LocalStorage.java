package montel.ui.dom;

import org.teavm.jso.JSBody;

/**
 * The browser's local storage. When it is blocked or full, nothing is remembered and nothing fails.
 */
public final class LocalStorage {
  private LocalStorage() {}

  /** The stored text, or "" if there is none. */
  @JSBody(
      params = "key",
      script = "try { return localStorage.getItem(key) || ''; } catch (e) { return ''; }")
  public static native String read(String key);

  @JSBody(
      params = {"key", "text"},
      script = "try { localStorage.setItem(key, text); } catch (e) {}")
  public static native void write(String key, String text);
}
