package montel.platform;

import java.util.LinkedHashMap;
import java.util.Map;
import montel.scene.Scene;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSIndexer;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSObjects;

/** A plain JavaScript object, read and written by name: a message, an option set, a result. */
public abstract class JsRecord implements JSObject {
  protected JsRecord() {}

  @JSBody(script = "return {};")
  public static native JsRecord create();

  /** The value itself if it is an object, and otherwise an empty one. */
  @JSBody(params = "value", script = "return typeof value === 'object' && value ? value : {};")
  public static native JsRecord of(JSObject value);

  public static JsRecord of(Scene scene) {
    JsRecord result = create();
    scene.entries().forEach((name, text) -> result.putText(name, text));
    return result;
  }

  /** Whether the name has a value other than null or undefined. */
  @JSBody(params = "name", script = "return this[name] !== undefined && this[name] !== null;")
  public final native boolean has(String name);

  @JSIndexer
  public abstract JSObject get(String name);

  @JSBody(params = "name", script = "return Number(this[name]);")
  public final native double number(String name);

  @JSBody(params = "name", script = "return String(this[name] === undefined ? '' : this[name]);")
  public final native String text(String name);

  @JSBody(params = "name", script = "return Boolean(this[name]);")
  public final native boolean truth(String name);

  public final int whole(String name) {
    return (int) number(name);
  }

  public final JsRecord record(String name) {
    return of(get(name));
  }

  @JSBody(
      params = {"name", "value"},
      script = "this[name] = value; return this;")
  public final native JsRecord put(String name, JSObject value);

  @JSBody(
      params = {"name", "value"},
      script = "this[name] = value; return this;")
  public final native JsRecord putNumber(String name, double value);

  @JSBody(
      params = {"name", "value"},
      script = "this[name] = value; return this;")
  public final native JsRecord putText(String name, String value);

  @JSBody(
      params = {"name", "value"},
      script = "this[name] = value; return this;")
  public final native JsRecord putTruth(String name, boolean value);

  /**
   * Takes each value as text, so a number may be a number or a string; null and undefined count as
   * absent.
   */
  public final Scene toScene() {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String name : JSObjects.getOwnPropertyNames(this)) {
      if (has(name)) {
        entries.put(name, text(name));
      }
    }
    return new Scene(entries);
  }
}
