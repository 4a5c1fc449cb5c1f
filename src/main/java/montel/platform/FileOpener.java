package montel.platform;

import java.util.function.Consumer;
import montel.base.InputException;
import montel.formats.Formats;
import montel.formats.Opened;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Hands a browser's file to {@link Formats}, reading no more of it than that can use. */
public final class FileOpener {
  @JSFunctor
  private interface ReadCallback extends JSObject {
    /** The bytes are null if the browser could not read them. */
    void call(JSObject bytes, double size);
  }

  private FileOpener() {}

  /** The content is a Blob, bytes or a string. A failure's message is for the user. */
  public static void open(
      String name,
      JSObject content,
      Consumer<Opened> onOpened,
      Consumer<InputException> onFailure) {
    read(
        content,
        Formats.MAX_BYTES,
        (bytes, size) -> {
          try {
            if (bytes == null) {
              throw new InputException(
                  '"' + name + "\" cannot be read. It may be a folder, or have been moved.");
            }
            onOpened.accept(Formats.open(name, Buffers.bytes((ArrayBuffer) bytes), size));
          } catch (InputException e) {
            onFailure.accept(e);
          } catch (RuntimeException bug) {
            onFailure.accept(new InputException(Platform.BUGS.explain(bug), bug));
          }
        });
  }

  @JSBody(
      params = {"content", "limit", "listener"},
      script =
          "var blob = content instanceof Blob ? content : new Blob([content]);"
              + "blob.slice(0, limit).arrayBuffer().then("
              + "  function(bytes) { listener(bytes, blob.size); },"
              + "  function() { listener(null, 0); });")
  private static native void read(JSObject content, int limit, ReadCallback listener);
}
