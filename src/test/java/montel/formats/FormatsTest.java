package montel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.open;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.base.InputException;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static final Map<String, String> DATA =
      Map.of(
          "a.kfr", SampleFiles.KFR,
          "b.kfr", SampleFiles.HYBRID_KFR,
          "a.f3.toml", SampleFiles.TOML,
          "a.kfp", SampleFiles.KFP,
          "a.map", SampleFiles.MAP,
          "a.ggr", SampleFiles.GGR,
          "a.ugr", SampleFiles.UGR);

  @Test
  void aScriptOpensTheSameHoweverItWasSaved() {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
        for (String mark : marks(encoding)) {
          byte[] bytes =
              (mark + SampleFiles.SCRIPT.replace("\n", end)).getBytes(Charset.forName(encoding));
          assertEquals(SampleFiles.SCRIPT, open("s.txt", bytes).scene().get(Keys.SCRIPT), encoding);
        }
      }
    }
  }

  private static List<String> marks(String encoding) {
    return switch (encoding) {
      case "windows-1252" -> List.of("");
      case "UTF-32LE" -> List.of("\uFEFF");
      default -> List.of("", "\uFEFF");
    };
  }

  @Test
  void dataOpensTheSameHoweverItWasTyped() {
    List<UnaryOperator<String>> habits =
        List.of(
            text -> "\uFEFF" + text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\r"),
            text -> "\n\n" + text.replace("\n", "  \n\n\t"),
            text -> text.replace(" ", "\t"),
            text -> text.replace(" ", "\u00A0"),
            text -> text.replace(":", " : ").replace("=", " = "),
            text -> text.toUpperCase(Locale.ROOT),
            text -> text.toLowerCase(Locale.ROOT),
            text -> "```text\n" + text + "```\n",
            text -> text.strip() + "\u001A\0\0");
    DATA.forEach(
        (name, text) -> {
          for (UnaryOperator<String> habit : habits) {
            assertEquals(open(name, text), open(name, habit.apply(text)), habit.apply(text));
          }
        });
  }

  @Test
  void contentCountsForMoreThanTheName() {
    DATA.forEach(
        (name, text) -> {
          assertEquals(open(name, text), open("", text), name);
          assertEquals(open(name, text), open(name.toUpperCase(Locale.ROOT) + ".txt", text), name);
          assertTrue(Formats.isData(text), name);
        });
  }

  @Test
  void aScriptWhoseCommentLooksLikeALocationIsAScript() {
    String script = "(Look at\nRe: -0.75\nZoom: 10)\niterate z^2 + c until z escapes.";
    assertEquals(script, open("", script).scene().get(Keys.SCRIPT));
    assertFalse(Formats.isData(script));
    assertFalse(Formats.isData("until z escapes"));
  }

  @Test
  void aPastedLinkOpens() {
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, SampleFiles.SCRIPT).with("span", "1e-20");
    assertEquals(
        scene, open("", "https://example.org/montel/#" + Link.write(scene) + "\n").scene());
  }

  @Test
  void wrongFilesAreRefusedByTheirCause() {
    assertRefused("empty", "a.kfr", " \n");
    assertRefused("JPEG", "a.jpg", new byte[] {-1, -40, -1, -32, 0});
    assertRefused("rich text", "a.txt", "{\\rtf1 iterate z^2+c until z escapes.}");
    assertRefused("neither text", "a.bin", new byte[] {1, 2, 0, 0, 5, 6, 7, 8});
    assertRefused("does not start as a PNG", "a.png", SampleFiles.SCRIPT);
    assertRefused("no Kalles Fraktaler location", "a.kfr", "Dear reader,");
    assertRefused("no Fraktaler 3 location", "Cargo.toml", "[package]\nname = \"x\"");
    assertRefused("middle of a character", "a.txt", new byte[] {-1, -2, 'z', 0, 'z'});
    Exception tooLarge =
        assertThrows(InputException.class, () -> Formats.open("a.txt", new byte[9], 5e9));
    assertTrue(tooLarge.getMessage().contains("limit of 4 MB"));
  }

  @Test
  void aScriptWithAnErrorIsRefusedButCanBeMended() {
    String script = "iterate z^2 +\nuntil z escapes.";
    Formats.BadScriptException refusal =
        assertThrows(Formats.BadScriptException.class, () -> open("a.txt", script.getBytes(UTF_8)));
    assertTrue(refusal.getMessage().contains("Line "));
    assertEquals(script, refusal.parsed().scene().get(Keys.SCRIPT));
  }
}
