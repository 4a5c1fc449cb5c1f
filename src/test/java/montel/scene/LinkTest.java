package montel.scene;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkTest {
  private static final Scene SCENE =
      Scene.EMPTY
          .with(Keys.SCRIPT, "iterate z² + c until z escapes. // 100% & more = π 🌀\n")
          .with("re", "-0." + "7".repeat(300))
          .with("span", "1e-290");

  @Test
  void escapesAsAFormDoes() {
    String script = URLEncoder.encode(SCENE.get(Keys.SCRIPT), UTF_8);
    assertTrue(Link.write(SCENE).startsWith("version=1&script=" + script + "&re=-0.777"));
  }

  @Test
  void anyTextSurvivesTheRoundTrip() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int[] points = random.ints(random.nextInt(30), 0, i % 2 == 0 ? 128 : 0xD000).toArray();
      Scene scene = SCENE.with("draft", new String(points, 0, points.length));
      assertEquals(new ParsedScene(scene, List.of()), Link.read("#" + Link.write(scene), Keys.ALL));
    }
  }

  @Test
  void aLinkWrittenByHandNeedsNoEnvelope() {
    Scene scene = new Scene(Map.of("script", "z² é", "re", "1", "mine", ""));
    assertEquals(
        new ParsedScene(scene, List.of()), Link.read("script=z²+%c3%a9&&re=1&re=2&mine", Keys.ALL));
  }

  @Test
  void aPlusTypedInAComplexNumberIsNoSpace() {
    assertEquals(
        Map.of("param.a", "1+2i", "param.b", "1 - 2i"),
        Link.read("param.a=1+2i&param.b=1+-+2i", Keys.ALL).scene().entries());
  }

  @Test
  void aLinkCutOffAnywhereSaysSo() {
    String link = Link.write(SCENE);
    for (int length = "version=1".length(); length <= link.lastIndexOf("end"); length++) {
      assertTrue(notices(link.substring(0, length)).contains("cut off"), "at " + length);
    }
    Scene opened = Link.read(link.substring(0, link.indexOf("&span")), Keys.ALL).scene();
    assertEquals(SCENE.without("span"), opened);
  }

  @Test
  void aNewerVersionOpensWithANotice() {
    String link = "version=2&re=3&hologram=1&end=1";
    assertEquals(Map.of("re", "3", "hologram", "1"), Link.read(link, Keys.ALL).scene().entries());
    assertTrue(notices(link).contains("version \"2\""));
  }

  @Test
  void badValuesAreDroppedAndNamed() {
    String link = "re=west&im=2&span=-1&param.a=1%2B&param.b=2i";
    assertEquals(Map.of("im", "2", "param.b", "2i"), Link.read(link, Keys.ALL).scene().entries());
    List.of("re is \"west\"", "span is", "param.a is")
        .forEach(part -> assertTrue(notices(link).contains(part)));
  }

  @Test
  void badEscapesKeepTheRest() {
    assertEquals("5% of z%2", Link.read("script=5%+of+z%2", Keys.ALL).scene().get(Keys.SCRIPT));
    assertTrue(notices("script=5%+of").contains("escape in \"script\""));
    assertTrue(notices("script=%E9t%E9").contains("escape in \"script\""));
  }

  @Test
  void stopsAtItsLimits() {
    ParsedScene reading =
        Link.read("re=1&draft=" + "x".repeat(Link.MAX_LENGTH) + "&im=1", Keys.ALL);
    assertEquals(Map.of("re", "1"), reading.scene().entries());
    assertTrue(reading.notices().get(0).contains("limit"));
    StringBuilder many = new StringBuilder();
    for (int i = 0; i < 2 * Link.MAX_KEYS; i++) {
      many.append("k").append(i).append("=1&");
    }
    assertTrue(notices(many.toString()).contains("limit"));
    assertFalse(Link.read(many.toString(), Keys.ALL).scene().entries().containsKey("k600"));
  }

  private static String notices(String link) {
    return String.join("\n", Link.read(link, Keys.ALL).notices());
  }
}
