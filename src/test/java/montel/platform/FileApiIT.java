package montel.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import montel.formats.Formats;
import montel.formats.KeyedArchive;
import montel.formats.SampleFiles;
import montel.harness.BrowserTest;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class FileApiIT extends BrowserTest {
  private static final String PRELUDE =
      """
      const engine = window.engine ??= await (await import('./engine.js')).createEngine({workers: 2});
      const scene = {script: 'iterate z^2 + c until z escapes. // é', re: '-0.745', im: '0.12', span: '0.05', iterations: '300'};
      const bytes = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
      const pixels = async png => {
        const image = await createImageBitmap(png);
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        return context.getImageData(0, 0, image.width, image.height);
      };
      """;

  @Test
  void everyKindOfFileOpensAsOnTheJvm() {
    Page page = blank();
    Map<String, byte[]> files =
        Map.of(
            "a.txt", encode("set z to 1. // café", "windows-1252"),
            "b.txt", encode(SampleFiles.SCRIPT, "UTF-8"),
            "a.kfr", encode(SampleFiles.KFR + "Slopes: 1", "UTF-16"),
            "b.kfr", encode(SampleFiles.HYBRID_KFR, "UTF-8"),
            "a.toml", encode(SampleFiles.TOML, "UTF-8"),
            "a.map", encode(SampleFiles.MAP, "UTF-8"),
            "a.ggr", encode(SampleFiles.GGR, "UTF-8"),
            "a.ugr", encode(SampleFiles.UGR, "UTF-8"),
            "a.png", SampleFiles.compressedKfrPicture(),
            "a.fs",
                KeyedArchive.document(
                    "default p to 1. iterate z^2 + p*π until z escapes.", false, 3, 0.3));
    files.forEach(
        (name, file) -> {
          ParsedScene expected = Formats.open(name, file, file.length).applyTo(Scene.EMPTY, 0);
          Object opened =
              run(
                  page,
                  "const {scene: s, notices} = await engine.open(new File([bytes(arg[1])], arg[0])); return [s, notices];",
                  List.of(name, Base64.getEncoder().encodeToString(file)));
          assertEquals(List.of(expected.scene().entries(), expected.notices()), opened, name);
        });
  }

  @Test
  void aChosenGradientColoursTheGivenScene() {
    String code =
        """
        const opened = await engine.open(arg, {scene, gradient: 1});
        return [opened.gradients, opened.scene.re, opened.scene.palette.slice(0, 6)];""";
    assertEquals(
        List.of(List.of("Red {to} blue", "second"), "-0.745", "808080"),
        run(blank(), code, SampleFiles.UGR));
  }

  @Test
  void aPictureInStripsEqualsOneDrawnWholeAndRestoresItsScene() {
    String code =
        """
        const fixed = {...scene, transfer: 'log', rotation: '20'}, size = {width: 1101, height: 1000};
        const shares = [];
        const png = await engine.savePng(fixed, {...size, antialias: false, onProgress: share => shares.push(share)});
        const [saved, {image}] = [await pixels(png), await engine.render(fixed, size)];
        const differing = image.data.filter((byte, i) => Math.abs(byte - saved.data[i]) > 2).length;
        return {
          size: [saved.width, saved.height],
          same: differing < image.data.length / 2000,
          progress: shares.at(-1) === 1 && shares.every((share, i) => !i || share >= shares[i - 1]),
          scene: JSON.stringify((await engine.open(png)).scene) === JSON.stringify(fixed),
        };""";
    assertEquals(
        Map.of("size", List.of(1101, 1000), "same", true, "progress", true, "scene", true),
        run(blank(), code, ""));
  }

  @Test
  void stripsShareOneSurvey() {
    String code =
        """
        const ramp = {...scene, re: 0.26, im: 0, span: 1e-5, rotation: 90, stretch: 1000, stretchAngle: 90, equalise: true};
        const size = {width: 16384, height: 130, antialias: false};
        const {data, width, height} = await pixels(await engine.savePng(ramp, size));
        const isLight = y => data[4 * (y * width + width / 2) + 1] > 200;
        return Array.from({length: height - 1}, (_, y) => y).filter(y => isLight(y) !== isLight(y + 1)).length;""";
    // Coloured on its own, each of the strips would pass through the palette's light part.
    assertEquals(2, run(blank(), code, ""));
  }

  @Test
  void aSavedLocationOpensAgain() {
    String code =
        "const {re, span} = (await engine.open(await engine.saveKfr(scene))).scene; return [re, span];";
    assertEquals(List.of("-0.745", "0.05"), run(blank(), code, ""));
  }

  @Test
  void failuresAndAbortsRejectAndLeaveTheEngineUsable() {
    String code =
        """
        const control = new AbortController();
        const huge = {width: 16384, height: 16384, signal: control.signal, onProgress: share => share > 0.005 && control.abort()};
        const failures = await Promise.all([
          engine.savePng(scene, huge),
          engine.savePng(scene, {width: 16385, height: 1}),
          engine.savePng({script: 'iterate'}, {width: 9, height: 9}),
          engine.saveKfr({script: 'iterate z^3 + c until z escapes.'}),
          engine.open(new Uint8Array(5e6)),
          engine.open(7),
        ].map(promise => promise.then(() => 'done', error => error.name + ': ' + error.message)));
        return [...failures, (await engine.savePng(scene, {width: 1, height: 1})).type];""";
    List<?> outcomes = (List<?>) run(blank(), code, "");
    List<String> causes =
        List.of("AbortError", "16384", "Line 1", "z^2 + c", "4 MB", "must be a File", "image/png");
    for (int i = 0; i < causes.size(); i++) {
      assertTrue(outcomes.get(i).toString().contains(causes.get(i)), outcomes.toString());
    }
  }

  private static byte[] encode(String text, String encoding) {
    return text.getBytes(Charset.forName(encoding));
  }

  private static Object run(Page page, String code, Object argument) {
    return page.evaluate("async arg => {" + PRELUDE + code + "}", argument);
  }
}
