package montel.colour;

import static montel.colour.PaintedRow.SIZE;
import static montel.colour.PaintedRow.counts;
import static montel.colour.PaintedRow.distance;
import static montel.colour.PaintedRow.ramp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import montel.base.InputException;
import montel.scene.Measure;
import montel.scene.Samples;
import org.junit.jupiter.api.Test;

class PainterTest {
  private static final double[][] RANGES = {
    {3, 40}, {22_000, 23_000}, {1e9, 1e9 + 5000}, {1e8, 1e9}
  };

  @Test
  void anyRangeOfCountsIsSmoothAndHasContrast() {
    for (double[] range : RANGES) {
      PaintedRow canvas = PaintedRow.of("", ramp(range[0], range[1]));
      var lightness = IntStream.range(0, SIZE).mapToDouble(canvas::lightness).summaryStatistics();
      assertTrue(lightness.getMax() - lightness.getMin() > 0.5, Arrays.toString(range));
      assertTrue(canvas.largestStep() < 0.03, Arrays.toString(range));
    }
  }

  @Test
  void wellSpreadCountsKeepTheirColoursInAnyView() {
    Samples samples = ramp(10, 60);
    int[] near = PaintedRow.of("", samples).colours();
    int[] wide = PaintedRow.of("", samples, SampleStatistics.of(ramp(1, 30), SIZE, 1)).colours();
    for (int i = 0; i < SIZE; i++) {
      assertTrue(distance(near[i], wide[i]) < 0.01, "at " + i);
    }
  }

  @Test
  void atDepthASmallChangeOfViewMovesColoursALittle() {
    Samples samples = ramp(22_000, 23_000);
    for (double spread = 100; spread < 1e5; spread *= 1.5) {
      int[] before =
          PaintedRow.of("", samples, SampleStatistics.of(ramp(22_000, 22_000 + spread), SIZE, 1))
              .colours();
      SampleStatistics moved =
          SampleStatistics.of(ramp(22_000 - spread / 200, 22_000 + 1.03 * spread), SIZE, 1);
      int[] after = PaintedRow.of("", samples, moved).colours();
      for (int i = 0; i < SIZE; i++) {
        assertTrue(distance(before[i], after[i]) < 0.09, "spread " + spread);
      }
    }
  }

  @Test
  void aFixedTransferFollowsItsFormula() {
    Samples samples = counts(i -> 1 + 3.7 * i);
    int[] table = Palette.BUILT_IN.get(1).swatch(4096);
    for (TransferFunction transfer :
        List.of(
            TransferFunction.LINEAR,
            TransferFunction.SQRT,
            TransferFunction.CBRT,
            TransferFunction.LOG)) {
      int[] colours =
          PaintedRow.of("palette=ember&density=2&offset=.25&transfer=" + transfer, samples)
              .colours();
      for (int i = 0; i < SIZE; i++) {
        double turns = 2 * transfer.turns(1 + 3.7 * i) + 0.25;
        assertTrue(
            distance(table[(int) (turns * 4096) % 4096], colours[i]) < 0.02, transfer + " " + i);
      }
    }
  }

  @Test
  void equalisedColoursDependOnlyOnRank() {
    int[] even = PaintedRow.of("equalise=1", ramp(10, 500)).colours();
    int[] skewed = PaintedRow.of("equalise=1", counts(i -> 10 * Math.pow(1.005, i))).colours();
    for (int i = 0; i < SIZE * 0.95; i++) {
      assertTrue(distance(even[i], skewed[i]) < 0.03, "at " + i);
    }
  }

  @Test
  void bandsTakeTurnsByTheWholeCount() {
    int[] colours = PaintedRow.of("colouring=bands&bands=5", counts(i -> i / 20.0)).colours();
    assertEquals(5, Arrays.stream(colours).distinct().count());
    assertEquals(colours[0], colours[19]);
    assertNotEquals(colours[0], colours[20]);
    assertEquals(colours[0], colours[100]);
  }

  @Test
  void oneHueRunsFromDarkToLight() {
    PaintedRow canvas = PaintedRow.of("colouring=hue&hue=120", counts(i -> 2 * Math.pow(1.002, i)));
    assertTrue(canvas.lightness(SIZE - 1) - canvas.lightness(0) > 0.5);
    for (int i = 1; i < SIZE; i++) {
      assertTrue(canvas.lightness(i) >= canvas.lightness(i - 1));
      assertEquals(1.0 / 3, Rgb.toHsv(canvas.colours()[i])[0], 0.01);
    }
  }

  @Test
  void aFlagStartsInItsOwnColourAndFades() {
    for (int flag = 1; flag <= 3; flag++) {
      Samples samples = ramp(1, 50);
      Arrays.fill(samples.tags, flag | Samples.CONVERGED);
      PaintedRow canvas = PaintedRow.of("", samples);
      assertEquals(
          canvas.painter().legends().get(0).entries().get(flag - 1).rgb(), canvas.colours()[0]);
      assertTrue(distance(canvas.colours()[0], canvas.colours()[SIZE - 1]) > 0.05);
      assertEquals(List.of("Up", "black", "white"), canvas.labels("Flags"));
    }
  }

  @Test
  void countZeroIsBlackInEveryColouring() {
    Samples samples = ramp(1, 9);
    samples.counts[7] = 0;
    samples.tags[7] = 1;
    for (Colouring colouring : Colouring.values()) {
      assertEquals(
          Rgb.BLACK, PaintedRow.of("palette=print&colouring=" + colouring, samples).colours()[7]);
    }
    assertEquals(0x123456, PaintedRow.of("interior=123456", samples).colours()[7]);
  }

  @Test
  void theBoundaryIsBlackOnWhite() {
    Samples samples = ramp(1, 9);
    for (int i = 0; i < SIZE; i++) {
      samples.shades[i] = i / 10f;
    }
    PaintedRow canvas = PaintedRow.of("measure=distance&colouring=boundary", samples);
    assertEquals(Rgb.BLACK, canvas.colours()[0]);
    assertTrue(canvas.lightness(2) < canvas.lightness(5) && canvas.lightness(5) < 1);
    assertTrue(Arrays.stream(canvas.colours()).skip(15).allMatch(rgb -> rgb == Rgb.WHITE));
  }

  @Test
  void valuesAreColouredByArgumentOrIfRealBySize() {
    Samples circle = counts(i -> 1);
    Samples line = counts(i -> 1);
    for (int i = 0; i < SIZE; i++) {
      circle.re[i] = (float) (1.5 * Math.cos(2 * Math.PI * i / SIZE));
      circle.im[i] = (float) (1.5 * Math.sin(2 * Math.PI * i / SIZE));
      line.re[i] = 1e6f + i;
    }
    for (Samples samples : List.of(circle, line)) {
      PaintedRow canvas = PaintedRow.of("colouring=value", samples);
      assertTrue(canvas.largestStep() < 0.03);
      assertTrue(distance(canvas.colours()[0], canvas.colours()[SIZE / 2]) > 0.4);
    }
  }

  @Test
  void asksForFullStatisticsOnlyWhenTheCoarseSampleHadNoCounts() {
    Samples dust = ramp(500, 600);
    assertFalse(
        PaintedRow.of("", dust, SampleStatistics.of(dust, SIZE, 8))
            .painter()
            .needsFullStatistics());
    IntStream.range(0, SIZE / 8).forEach(i -> dust.counts[8 * i] = 0);
    assertTrue(
        PaintedRow.of("", dust, SampleStatistics.of(dust, SIZE, 8))
            .painter()
            .needsFullStatistics());
    assertFalse(PaintedRow.of("", dust).painter().needsFullStatistics());
  }

  @Test
  void paintsARunWhereItIsAskedWithOpaquePixels() {
    Samples samples = ramp(1, 99);
    PaintedRow canvas = PaintedRow.of("", samples);
    int[] pixels = new int[4];
    canvas.painter().paint(samples, 700, 2, pixels, 1);
    int[] colours = canvas.colours();
    assertArrayEquals(
        new int[] {0, 0xFF000000 | Rgb.swap(colours[700]), 0xFF000000 | Rgb.swap(colours[701]), 0},
        pixels);
  }

  /** An index out of bounds would be a trap in the browser. */
  @Test
  void noSampleIsTooOddToPaint() {
    float[] odd = {0, -1, 0.5f, 3, 1e30f, -1e30f, Float.NaN, Float.POSITIVE_INFINITY, 1e-42f};
    int[] counts = {0, 1, 77, Integer.MAX_VALUE};
    Random random = new Random(1);
    Samples samples = new Samples(SIZE);
    for (int i = 0; i < SIZE; i++) {
      samples.counts[i] = counts[random.nextInt(counts.length)];
      samples.tags[i] = random.nextInt(6) | random.nextInt(2) * Samples.CONVERGED;
      samples.shades[i] = odd[random.nextInt(odd.length)];
      samples.re[i] = odd[random.nextInt(odd.length)];
      samples.im[i] = odd[random.nextInt(odd.length)];
    }
    for (Measure measure : Measure.values()) {
      for (Colouring colouring : Colouring.values()) {
        for (String more :
            List.of("", "&density=1e6&offset=-1&palette=ff0000", "&equalise=1&density=1e-9")) {
          PaintedRow canvas =
              PaintedRow.of("measure=" + measure + "&colouring=" + colouring + more, samples);
          assertTrue(canvas.painter().legends().size() <= 3);
        }
      }
    }
  }

  @Test
  void aBadKeyIsNamed() {
    Exception error =
        assertThrows(InputException.class, () -> PaintedRow.of("palette=mauve", ramp(1, 2)));
    assertTrue(
        error.getMessage().startsWith("palette is \"mauve\", but it must be one of midnight,"));
  }
}
