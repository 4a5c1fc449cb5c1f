package montel.colour;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.util.Random;
import montel.base.InputException;
import org.junit.jupiter.api.Test;

class PaletteTest {
  @Test
  void builtInPalettesCloseUpWithoutASeam() {
    for (Palette palette : Palette.BUILT_IN) {
      int[] swatch = palette.swatch(512);
      for (int i = 0; i < swatch.length; i++) {
        assertTrue(PaintedRow.distance(swatch[i], swatch[(i + 1) % 512]) < 0.02, palette.title());
      }
      assertEquals(palette, Palette.parse(palette.text()));
    }
  }

  @Test
  void theAccessiblePaletteDoesNotRelyOnRedAgainstGreen() {
    for (int rgb : Palette.parse("accessible").swatch(100)) {
      assertTrue(Math.abs(Oklab.of(rgb).a()) < 0.05, Rgb.hex(rgb));
    }
  }

  @Test
  void thePrintPaletteIsGreyOnWhite() {
    int[] swatch = Palette.parse("print").swatch(100);
    assertEquals(Rgb.WHITE, swatch[0]);
    for (int rgb : swatch) {
      assertEquals(0, Rgb.toHsv(rgb)[1], 0.02);
    }
  }

  @Test
  void anImportedPaletteIsJoinedByStraightLines() {
    assertArrayEquals(
        new int[] {0, 0x7F4000, 0xFE8000, 0x7F4000}, Palette.parse("#000000, FE8000").swatch(4));
    assertThrows(InputException.class, () -> Palette.parse("12345g"));
    assertThrows(InputException.class, () -> Palette.parse("123456 ".repeat(1025)));
  }

  @Test
  void colourSpacesAgreeWithTheirDefinitions() {
    Oklab red = Oklab.of(0xFF0000);
    assertArrayEquals(
        new double[] {0.628, 0.225, 0.126}, new double[] {red.lightness(), red.a(), red.b()}, 1e-3);
    for (int rgb : new Random(1).ints(500, 0, 1 << 24).toArray()) {
      float[] expected = Color.RGBtoHSB(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF, null);
      double[] hsv = Rgb.toHsv(rgb);
      assertArrayEquals(new double[] {expected[0], expected[1], expected[2]}, hsv, 1e-5);
      assertEquals(rgb, Rgb.ofHsv(hsv[0], hsv[1], hsv[2]));
      assertEquals(rgb, Oklab.of(rgb).rgb());
    }
  }
}
