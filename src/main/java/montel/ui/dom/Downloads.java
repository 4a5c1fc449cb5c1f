package montel.ui.dom;

import org.teavm.jso.JSBody;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.file.Blob;
import org.teavm.jso.file.BlobPropertyBag;

/** Saves files as downloads, and copies text to the clipboard. */
public final class Downloads {
  private static final int URL_LIFE_MS = 60_000;

  private Downloads() {}

  public static void download(String fileName, Blob content) {
    String url = createUrl(content);
    Dom.element("a", "").withAttr("href", url).withAttr("download", fileName).click();
    Window.setTimeout(() -> revokeUrl(url), URL_LIFE_MS);
  }

  public static void download(String fileName, String mediaType, String text) {
    BlobPropertyBag options = BlobPropertyBag.create().type(mediaType);
    download(fileName, new Blob(JSArray.of(JSString.valueOf(text)), options));
  }

  @JSBody(
      params = {"text", "done", "refused"},
      script =
          "navigator.clipboard ? navigator.clipboard.writeText(text).then(done, refused) : refused();")
  static native void copy(String text, TimerHandler done, TimerHandler refused);

  @JSBody(params = "blob", script = "return URL.createObjectURL(blob);")
  private static native String createUrl(Blob blob);

  @JSBody(params = "url", script = "URL.revokeObjectURL(url);")
  private static native void revokeUrl(String url);
}
