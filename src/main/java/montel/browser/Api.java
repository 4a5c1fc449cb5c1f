package montel.browser;

import montel.dynamics.Orbit;
import montel.frame.Request;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Diagnostic;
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
    return Call.method(Api::create);
  }

  private static void create(Call call) {
    Scene options = call.argument(0).toScene();
    Engine engine = options.has(WORKERS) ? new Engine(options.get(WORKERS)) : new Engine();
    engine.whenStarted(
        failure -> {
          if (failure.isEmpty()) {
            call.resolve(new Api(engine).methods());
          } else {
            engine.close();
            call.reject("The engine could not start: " + failure);
          }
        });
  }

  private Bag methods() {
    Bag api =
        Bag.create()
            .put("check", Call.method(this::check))
            .put("render", Call.method(this::render))
            .put("orbit", Call.method(this::orbit))
            .put("close", Call.method(this::close));
    FileApi.install(api, engine);
    InstrumentApi.install(api, engine);
    return api;
  }

  private void check(Call call) {
    Compilation compilation = engine.compile(call.arguments().text("0"));
    JSArray<Bag> diagnostics = new JSArray<>();
    for (Diagnostic diagnostic : compilation.diagnostics()) {
      diagnostics.push(
          Bag.create()
              .putText("severity", diagnostic.isError() ? "error" : "warning")
              .putNumber("line", diagnostic.line())
              .putNumber("column", diagnostic.column())
              .putText("message", diagnostic.message()));
    }
    Script script = compilation.script();
    Plane plane = script == null ? Plane.DYNAMICAL : script.plane();
    call.resolve(Bag.create().putText("plane", plane.key()).put("diagnostics", diagnostics));
  }

  private void render(Call call) {
    Bag options = call.argument(1);
    Scene size = options.toScene();
    Request request =
        Request.of(call.argument(0).toScene(), size.get(WIDTH), size.get(HEIGHT))
            .withShortcuts(!options.has("shortcuts") || options.truth("shortcuts"))
            .withAntialias(options.truth("antialias"));
    Rendering rendering = engine.render(request, new RenderCall(call, options));
    call.abortable(options, rendering::cancel);
  }

  private void orbit(Call call) {
    Scene seed = call.argument(1).toScene();
    Task task =
        engine.orbit(
            call.argument(0).toScene(),
            new Decimal(seed.get(Keys.RE), seed.get(Keys.IM)),
            orbit -> call.resolve(points(orbit)),
            call::reject);
    call.abortable(call.argument(2), task::cancel);
  }

  private static JSArray<Bag> points(Orbit orbit) {
    JSArray<Bag> points = new JSArray<>();
    for (Complex point : orbit.points()) {
      points.push(Bag.create().putNumber("re", point.re()).putNumber("im", point.im()));
    }
    return points;
  }

  private void close(Call call) {
    engine.close();
    call.resolve(JSUndefined.instance());
  }
}
