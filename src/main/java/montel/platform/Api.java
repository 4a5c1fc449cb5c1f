package montel.platform;

import montel.dynamics.orbit.Orbit;
import montel.engine.Engine;
import montel.engine.Rendering;
import montel.engine.Task;
import montel.number.Complex;
import montel.number.Decimal;
import montel.render.RenderRequest;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Diagnostic;
import montel.script.Mend;
import montel.script.Plane;
import montel.script.Script;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSUndefined;

/** The public JavaScript API, which {@code engine.js} exports. */
public final class Api {
  private static final Key<Integer> WORKERS = Key.whole("workers", 0, 1, Engine.MAX_WORKERS);
  private static final Key<Integer> WIDTH = Key.whole("width", 0, 0, Integer.MAX_VALUE);
  private static final Key<Integer> HEIGHT = WIDTH.named("height");

  private final Engine engine;

  private Api(Engine engine) {
    this.engine = engine;
  }

  /** The function {@code createEngine}. */
  public static JSObject factory() {
    return ApiCall.method(Api::create);
  }

  private static void create(ApiCall call) {
    Scene options = call.argument(0).toScene();
    Engine engine =
        options.has(WORKERS)
            ? Platform.createEngine(options.get(WORKERS))
            : Platform.createEngine();
    engine.whenStarted(
        () -> call.resolve(new Api(engine).methods()),
        failure -> {
          engine.close();
          call.reject("The engine could not start: " + failure);
        });
  }

  private JsRecord methods() {
    JsRecord api =
        JsRecord.create()
            .put("check", ApiCall.method(this::check))
            .put("render", ApiCall.method(this::render))
            .put("orbit", ApiCall.method(this::orbit))
            .put("close", ApiCall.method(this::close));
    FileApi.install(api, engine);
    InstrumentApi.install(api, engine);
    return api;
  }

  private void check(ApiCall call) {
    String text = call.arguments().text("0");
    Compilation compilation = engine.compile(text);
    JSArray<JsRecord> diagnostics = new JSArray<>();
    for (Diagnostic diagnostic : compilation.diagnostics()) {
      JSArray<JsRecord> mends = new JSArray<>();
      for (Mend mend : diagnostic.mends()) {
        mends.push(
            JsRecord.create().putText("label", mend.label()).putText("script", mend.applyTo(text)));
      }
      diagnostics.push(
          JsRecord.create()
              .putText("severity", diagnostic.isError() ? "error" : "warning")
              .putNumber("line", diagnostic.line())
              .putNumber("column", diagnostic.column())
              .putText("message", diagnostic.message())
              .put("mends", mends));
    }
    Script script = compilation.script();
    Plane plane = script == null ? Plane.DYNAMICAL : script.plane();
    call.resolve(JsRecord.create().putText("plane", plane.key()).put("diagnostics", diagnostics));
  }

  private void render(ApiCall call) {
    JsRecord options = call.argument(1);
    Scene size = options.toScene();
    RenderRequest request =
        RenderRequest.of(call.argument(0).toScene(), size.get(WIDTH), size.get(HEIGHT))
            .withShortcuts(!options.has("shortcuts") || options.truth("shortcuts"))
            .withAntialias(options.truth("antialias"));
    Rendering rendering =
        engine.render(
            options.truth("exact") ? request.exactly() : request, new RenderCall(call, options));
    call.abortable(options, rendering::cancel);
  }

  private void orbit(ApiCall call) {
    Scene seed = call.argument(1).toScene();
    Task task =
        engine.orbit(
            call.argument(0).toScene(),
            new Decimal(seed.get(Keys.RE), seed.get(Keys.IM)),
            orbit -> call.attempt(() -> call.resolve(points(orbit))),
            call::reject);
    call.abortable(call.argument(2), task::cancel);
  }

  private static JSArray<JsRecord> points(Orbit orbit) {
    JSArray<JsRecord> points = new JSArray<>();
    for (Complex point : orbit.points()) {
      points.push(JsRecord.create().putNumber("re", point.re()).putNumber("im", point.im()));
    }
    return points;
  }

  private void close(ApiCall call) {
    engine.close();
    call.resolve(JSUndefined.instance());
  }
}
