package montel.platform;

import java.util.List;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.path.ParameterPath;
import montel.engine.Engine;
import montel.engine.Task;
import montel.engine.export.ExportListener;
import montel.engine.export.PathExport;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import org.teavm.jso.core.JSArray;

/** The instruments' methods in the JavaScript API. */
final class InstrumentApi {
  private InstrumentApi() {}

  static void install(JsRecord api, Engine engine) {
    for (Instrument instrument : Instrument.values()) {
      api.put(instrument.key(), ApiCall.method(call -> search(call, engine, instrument)));
    }
    api.put("savePathFrames", ApiCall.method(call -> save(call, engine, PathExport::frames)));
    api.put("savePathSolid", ApiCall.method(call -> save(call, engine, PathExport::solid)));
  }

  private static void search(ApiCall call, Engine engine, Instrument instrument) {
    Scene scene = call.argument(0).toScene();
    JsRecord options = call.argument(1);
    Scene arguments = options.toScene();
    if (arguments.has(Keys.RE) || arguments.has(Keys.IM)) {
      Decimal point = new Decimal(arguments.get(Keys.RE), arguments.get(Keys.IM));
      arguments = arguments.with(Instrument.POINT, point);
    }
    Task task =
        engine.search(
            instrument,
            scene,
            arguments,
            finding -> call.attempt(() -> call.resolve(result(finding, scene, engine))),
            call::reject);
    call.abortable(options, task.onProgress(share -> ApiCall.progress(options, share))::cancel);
  }

  private static JsRecord result(Finding finding, Scene scene, Engine engine) {
    Scene facts = finding.facts();
    JsRecord result = JsRecord.create();
    for (Key<?> key :
        List.of(Finding.SUMMARY, Finding.FATE, Finding.TYPE, Finding.SIZE, Finding.POTENTIAL)) {
      String text = facts.entries().get(key.name());
      if (text != null) {
        result.putText(key.name(), text);
      }
    }
    for (Key<Integer> key : List.of(Finding.COUNT, Finding.PREPERIOD, Finding.PERIOD)) {
      if (facts.has(key)) {
        result.putNumber(key.name(), facts.get(key));
      }
    }
    if (facts.has(Finding.ROTATION_NUMBER)) {
      result.putNumber(Finding.ROTATION_NUMBER.name(), facts.get(Finding.ROTATION_NUMBER));
    }
    if (facts.has(Finding.POINT)) {
      result.put("point", exact(facts.get(Finding.POINT)));
    }
    if (facts.has(Finding.MULTIPLIER)) {
      Complex near = facts.get(Finding.MULTIPLIER).round();
      result.put(
          "multiplier", JsRecord.create().putNumber("re", near.re()).putNumber("im", near.im()));
    }
    if (facts.has(Finding.FRAME_SPAN)) {
      result.put("scene", JsRecord.of(finding.framing(scene, engine.script(scene))));
    }
    JSArray<JsRecord> points = new JSArray<>();
    finding.points().forEach(point -> points.push(exact(point)));
    return result.put("points", points);
  }

  private static JsRecord exact(Decimal point) {
    return JsRecord.create()
        .putText("re", Numbers.format(point.re()))
        .putText("im", Numbers.format(point.im()));
  }

  private static void save(ApiCall call, Engine engine, PathExport.Starter starter) {
    JsRecord options = call.argument(1);
    Scene scene = call.argument(0).toScene();
    Scene settings = options.toScene();
    ExportListener listener = FileApi.answering(call, options);
    Scene withPath =
        settings.has(ParameterPath.KEY)
            ? scene.with(ParameterPath.KEY, settings.get(ParameterPath.KEY))
            : scene;
    call.abortable(options, starter.start(engine, withPath, settings, listener)::cancel);
  }
}
