package montel.platform;

import java.util.List;
import montel.base.InputException;
import montel.engine.Engine;
import montel.engine.export.ExportListener;
import montel.engine.export.Overlay;
import montel.engine.export.PngExport;
import montel.engine.export.PngRequest;
import montel.formats.Opened;
import montel.formats.location.KfrWriter;
import montel.scene.Grid;
import montel.scene.Key;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.file.Blob;

/** The JavaScript API's methods that open and save files. */
final class FileApi {
  private static final Key<Integer> WIDTH = Key.whole("width", 0, 1, Grid.MAX_SIDE);

  private FileApi() {}

  static void install(JsRecord api, Engine engine) {
    api.put("open", ApiCall.method(FileApi::open))
        .put("savePng", ApiCall.method(call -> savePng(call, engine)))
        .put("saveKfr", ApiCall.method(call -> saveKfr(call, engine)));
  }

  private static void open(ApiCall call) {
    JSObject content = call.arguments().get("0");
    if (!isContent(content)) {
      throw new InputException(
          "The file to open must be a File, a Blob, an ArrayBuffer, a Uint8Array or a string.");
    }
    JsRecord options = call.argument(1);
    FileOpener.open(
        (options.has("name") ? options : call.argument(0)).text("name"),
        content,
        opened -> call.resolve(result(opened, options)),
        failure -> call.reject(String.valueOf(failure.getMessage())));
  }

  private static JsRecord result(Opened opened, JsRecord options) {
    int choice = options.toScene().get(Key.whole("gradient", 0, 0, opened.choices().size() - 1));
    ParsedScene parsed = opened.applyTo(options.record("scene").toScene(), choice);
    boolean isPalette = opened.contents() == Opened.Contents.PALETTE;
    List<String> titles = opened.choices().stream().map(Opened.Choice::title).toList();
    return JsRecord.create()
        .put("scene", JsRecord.of(parsed.scene()))
        .put("notices", array(parsed.notices()))
        .put("gradients", array(isPalette ? titles : List.of()));
  }

  private static void savePng(ApiCall call, Engine engine) {
    JsRecord options = call.argument(1);
    Scene size = options.toScene();
    PngRequest request =
        new PngRequest(
            call.argument(0).toScene(),
            size.get(WIDTH),
            size.get(WIDTH.named("height")),
            !options.has("antialias") || options.truth("antialias"),
            Overlay.NONE);
    call.abortable(options, PngExport.start(engine, request, answering(call, options))::cancel);
  }

  /** Settles a call with the file that an export makes. */
  static ExportListener answering(ApiCall call, JsRecord options) {
    return new BlobCollector(
        new BlobListener() {
          @Override
          public void progressed(double share) {
            ApiCall.progress(options, share);
          }

          @Override
          public void finished(Blob file) {
            call.resolve(file);
          }

          @Override
          public void failed(String message) {
            call.reject(message);
          }
        });
  }

  private static void saveKfr(ApiCall call, Engine engine) {
    Scene scene = call.argument(0).toScene();
    call.resolve(JSString.valueOf(KfrWriter.write(scene, engine.script(scene))));
  }

  private static JSArray<JSString> array(List<String> texts) {
    JSArray<JSString> array = new JSArray<>();
    texts.forEach(text -> array.push(JSString.valueOf(text)));
    return array;
  }

  @JSBody(
      params = "value",
      script =
          "return typeof value === 'string' || value instanceof Blob"
              + " || value instanceof ArrayBuffer || ArrayBuffer.isView(value);")
  private static native boolean isContent(JSObject value);
}
