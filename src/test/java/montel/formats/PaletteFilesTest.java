package montel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static montel.formats.SampleFiles.assertNotices;
import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.open;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import montel.colour.ColourKeys;
import montel.colour.Rgb;
import montel.scene.Link;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class PaletteFilesTest {
  @Test
  void aMapGivesItsLines() {
    int[] colours = {0x000000, 0xFF8000, 0x0C2238};
    assertArrayEquals(colours, swatch(open("a.map", SampleFiles.MAP), 3));
    assertArrayEquals(
        colours, swatch(open("a.map", "R,G,B\n0,0,0\n# warm\n255;128;0\n12 34 56end"), 3));
    assertNotices("2000 colours", open("a.map", "1 2 3\n".repeat(2000)));
    assertRefused("Line 3", "a.map", "1 2 3\n\n4 5");
    assertRefused("0 to 255", "a.map", "1 2 300");
    assertRefused("whole numbers", "a.map", "0.5 0.25 1.0");
  }

  @Test
  void aKfpIsBlueGreenRedWithACosineEase() {
    ParsedScene reading = open("a.kfp", SampleFiles.KFP);
    int[] swatch = swatch(reading, 8);
    assertEquals(0x000764, swatch[0]);
    assertEquals(0xEDFFFF, swatch[4]);
    assertNear(Rgb.between(0x000764, 0xEDFFFF, (1 - Math.sqrt(0.5)) / 2), swatch[1]);
    assertEquals(0x030201, reading.scene().get(ColourKeys.INTERIOR));
  }

  @Test
  void aPaletteChangesOnlyTheColoursAndTravelsInTheLink() {
    Scene current = Scene.EMPTY.with("re", "5").with("interior", "ffffff");
    Scene scene =
        SampleFiles.openAll("a.kfp", (SampleFiles.KFR + "Slopes: 0").getBytes(UTF_8))
            .applyTo(current, 0)
            .scene();
    assertEquals(List.of("re", "palette"), List.copyOf(scene.entries().keySet()));
    Scene linked = Link.read(Link.write(scene), ColourKeys.ALL).scene();
    assertEquals(scene.get(ColourKeys.PALETTE), linked.get(ColourKeys.PALETTE));
  }

  @Test
  void aGgrReachesOneHalfAtItsMiddleAndTurnsThroughHues() {
    int[] swatch = swatch(open("a.ggr", SampleFiles.GGR), 256);
    assertNear(0x808080, swatch[25]);
    assertNear(0x00FF00, swatch[178]);
    assertNear(
        0xFF00FF,
        swatch(open("a.ggr", SampleFiles.GGR.replace("0 1 0 0\n", "0 2 0 0\n")), 256)[178]);
    assertEquals(open("a.ggr", SampleFiles.GGR), open("a.ggr", SampleFiles.GGR.replace('.', ',')));
  }

  @Test
  void aGgrHasEachBlend() {
    double[] atAQuarter = {
      0.25, 0.25, (1 - Math.sqrt(0.5)) / 2, Math.sqrt(7) / 4, 1 - Math.sqrt(15) / 4, 0
    };
    for (int blend = 0; blend < atAQuarter.length; blend++) {
      ParsedScene reading =
          open("a.ggr", "GIMP Gradient\n1\n0 .5 1 0 0 0 1 1 1 1 1 " + blend + " 0");
      assertNear(Rgb.between(0, Rgb.WHITE, atAQuarter[blend]), swatch(reading, 256)[64]);
    }
    assertNotices("transparency", open("a.ggr", "GIMP Gradient\n1\n0 .5 1 0 0 0 0 1 1 1 1 0 0"));
    assertRefused("cut off after 1", "a.ggr", "GIMP Gradient\n2\n0 .5 1 0 0 0 0 1 1 1 1 0 0");
  }

  @Test
  void aUgrOffersEachOfItsGradients() {
    List<Opened.Choice> choices =
        SampleFiles.openAll("a.ugr", SampleFiles.UGR.getBytes(UTF_8)).choices();
    assertEquals(
        List.of("Red {to} blue", "second"), choices.stream().map(Opened.Choice::title).toList());
    assertArrayEquals(
        new int[] {0xFF0000, 0x800080, 0x0000FF, 0x800080}, swatch(choices.get(0).parsed(), 4));
    assertEquals(List.of(), choices.get(0).parsed().notices());
    int[] wrapped = swatch(choices.get(1).parsed(), 4);
    assertArrayEquals(
        new int[] {0x808080, 0, 0x00FF00}, new int[] {wrapped[0], wrapped[1], wrapped[3]});
    assertNotices("transparency", choices.get(1).parsed());
    assertRefused(
        "\"second\" has no closing",
        "a.ugr",
        SampleFiles.UGR.substring(0, SampleFiles.UGR.length() - 9));
  }

  private static int[] swatch(ParsedScene reading, int count) {
    return reading.scene().get(ColourKeys.PALETTE).swatch(count);
  }

  private static void assertNear(int expected, int actual) {
    for (int i = 0; i < 3; i++) {
      assertEquals(Rgb.part(expected, i), Rgb.part(actual, i), 0.02, Rgb.hex(actual));
    }
  }
}
