package montel.colour;

import static montel.colour.PaintedRow.SIZE;
import static montel.colour.PaintedRow.distance;
import static montel.colour.PaintedRow.settled;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import montel.number.Complex;
import montel.scene.Samples;
import org.junit.jupiter.api.Test;

class AttractorsTest {
  private static final double DISTINCT = 0.05;

  @Test
  void theRootsOfCommonPolynomialsLookDifferent() {
    List<Complex> octic = new ArrayList<>(unity(4));
    unity(4).forEach(root -> octic.add(root.times(new Complex(Math.sqrt(2), Math.sqrt(2)))));
    List<Complex> cubic =
        List.of(new Complex(-1.769, 0), new Complex(0.885, 0.59), new Complex(0.885, -0.59));
    for (List<Complex> roots :
        List.of(
            unity(2),
            unity(3),
            unity(5),
            unity(8),
            octic,
            cubic,
            reals(-1, 0, 1),
            reals(1, 2, 3, 4),
            reals(1, 1.01, 1.02))) {
      assertTrue(
          PaintedRow.of("", settled(roots)).leastDifference(roots.size()) > DISTINCT,
          roots.toString());
    }
  }

  @Test
  void aRootKeepsItsColourWhicheverOthersAreInView() {
    int[] all = PaintedRow.of("", settled(unity(5))).colours();
    for (int i = 0; i < 5; i++) {
      assertTrue(
          distance(all[i], PaintedRow.of("", settled(unity(5).subList(i, i + 1))).colours()[0])
              < 0.005);
    }
  }

  @Test
  void closeRootsGetTheSameColoursInWhateverOrderTheyAreMet() {
    List<Complex> roots = new ArrayList<>(reals(1, 1.01, 1.02));
    int[] forwards = PaintedRow.of("", settled(roots)).colours();
    Collections.reverse(roots);
    int[] backwards = PaintedRow.of("", settled(roots)).colours();
    IntStream.range(0, 3).forEach(i -> assertTrue(distance(forwards[i], backwards[2 - i]) < 0.005));
  }

  @Test
  void theLegendListsTheRootsEvenOneThatTheSampleMissed() {
    PaintedRow canvas =
        PaintedRow.of(
            "", settled(unity(3)), SampleStatistics.of(settled(unity(3).subList(0, 2)), SIZE, 1));
    assertEquals(List.of("−0.5−0.866i", "−0.5+0.866i", "1"), canvas.labels("Attractors"));
    assertEquals(
        List.of("−1", "−i", "i", "1"), PaintedRow.of("", settled(unity(4))).labels("Attractors"));
  }

  @Test
  void theRootsOfTheSineDifferFromTheirNeighboursAndKeepTheirColours() {
    List<Complex> roots = reals(IntStream.range(-50, 50).mapToDouble(k -> k * Math.PI).toArray());
    PaintedRow many = PaintedRow.of("", settled(roots));
    int[] few = PaintedRow.of("", settled(roots.subList(45, 55))).colours();
    IntStream.range(1, 100)
        .forEach(i -> assertTrue(distance(many.colours()[i - 1], many.colours()[i]) > DISTINCT));
    IntStream.range(0, 10)
        .forEach(i -> assertTrue(distance(few[i], many.colours()[45 + i]) < 0.005));
    assertTrue(many.painter().legends().get(1).note().contains("more"));
  }

  @Test
  void anAttractorThatMovesChangesColourSmoothly() {
    List<Complex> path =
        IntStream.range(0, SIZE).mapToObj(i -> new Complex(1 - i * 1e-3, 0.4)).toList();
    PaintedRow canvas = PaintedRow.of("plane=parameter", settled(path));
    assertTrue(canvas.largestStep() < 0.01);
    assertTrue(distance(canvas.colours()[0], canvas.colours()[SIZE - 1]) > 0.2);
    assertEquals(List.of(), canvas.labels("Attractors"));
  }

  @Test
  void periodsAndCyclesHaveColoursOfTheirOwn() {
    Samples samples = settled(List.of(Complex.ONE));
    for (int i = 1; i < SIZE; i++) {
      samples.counts[i] = 0;
      samples.shades[i] = i % 10;
    }
    for (String measure : List.of("period", "cycle")) {
      PaintedRow canvas = PaintedRow.of("measure=" + measure, samples);
      PaintedRow interior =
          new PaintedRow(canvas.painter(), Arrays.copyOfRange(canvas.colours(), 1, 11));
      assertTrue(interior.leastDifference(measure.equals("period") ? 10 : 5) > DISTINCT, measure);
      assertEquals(Rgb.BLACK, canvas.colours()[10]);
    }
    PaintedRow cycles = PaintedRow.of("measure=cycle", samples);
    assertTrue(cycles.leastDifference(5) > DISTINCT);
    assertTrue(cycles.labels("Cycles").contains("period 2, through 1"));
    assertEquals(
        List.of("1", "2", "3"),
        PaintedRow.of("measure=period", samples).labels("Periods").subList(0, 3));
  }

  @Test
  void theQuickArgumentIsCloseToAtan2() {
    for (double angle = -3.14; angle < 3.14; angle += 0.001) {
      assertEquals(
          angle / 2 / Math.PI, ColourWheel.turns(3 * Math.cos(angle), 3 * Math.sin(angle)), 3e-4);
    }
  }

  private static List<Complex> unity(int degree) {
    return IntStream.range(0, degree)
        .mapToObj(
            k ->
                new Complex(Math.cos(2 * Math.PI * k / degree), Math.sin(2 * Math.PI * k / degree)))
        .toList();
  }

  private static List<Complex> reals(double... values) {
    return Arrays.stream(values).mapToObj(value -> new Complex(value, 0)).toList();
  }
}
