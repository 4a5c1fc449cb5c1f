package montel.platform;

import montel.engine.export.ExportListener;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.file.Blob;

/** Gathers an export's bytes in a Blob, which the browser may move to disk as it grows. */
public final class BlobCollector implements ExportListener {
  /** Making a Blob is slow, so this many parts go into it at a time. */
  private static final int PARTS_PER_BLOB = 128;

  private final BlobListener listener;
  private JSArray<JSObject> parts = new JSArray<>();

  public BlobCollector(BlobListener listener) {
    this.listener = listener;
  }

  @Override
  public void progressed(double share) {
    listener.progressed(share);
  }

  @Override
  public void wrote(byte[] bytes) {
    parts.push(Buffers.of(bytes));
    if (parts.getLength() == PARTS_PER_BLOB) {
      parts = JSArray.of(join(parts, ""));
    }
  }

  @Override
  public void finished(String mediaType) {
    listener.finished(join(parts, mediaType));
  }

  @Override
  public void failed(String message) {
    listener.failed(message);
  }

  @JSBody(
      params = {"parts", "type"},
      script = "return new Blob(parts, {type: type});")
  private static native Blob join(JSArray<JSObject> parts, String type);
}
