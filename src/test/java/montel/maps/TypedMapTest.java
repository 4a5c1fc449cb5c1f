package montel.maps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import montel.formats.Formats;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.maps.notation.MapParser;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compiler;
import montel.script.Pixel;
import montel.script.Plane;
import montel.ui.state.Planes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedMapTest {
  /** The singular values are those of the literature, and can be checked by differentiating. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          z^2 + c                    => Critical point 0; escapes past 2 + |c|.
          λz(1 - z)                  => Critical point 1/2; escapes past 2 + |1/λ|.
          z^1000 + c                 => Critical point 0; escapes past 2 + |c|.
          z^2 - 1                    => Escapes past 3.
          z^3 - 3a^2z + 0.5          => Critical points ±a; escapes past 2.5 + |3a^2|.
          z^3 - 3a^2z                => Critical point a; escapes past 2 + |3a^2|.
          z^3 - 300z + c             => Critical points ±10; escapes past 302 + |c|.
          z^3 + cz^2                 => Critical point -2c/3; escapes past 2 + |c|.
          z^3 + c/z^3                => Critical point c^(1/6); escapes past 2 + |c|.
          z^3 + c/z^2                => Critical point (2c/3)^(1/5); escapes past 2 + |c|.
          \\bar z^3 - 3c^2\\bar z    => Critical point conj(c); escapes past 2 + |3c^2|.
          1 + c/z^2                  => Critical value 1; converges to a cycle.
          (z^2 + c)/(z^2 - 1)        => Critical point 0; converges to a cycle, or escapes past 1e6.
          λ(z + 1/z)                 => Critical point 1; converges to a cycle, or escapes if |1/λ| < 1.
          z + 1/z + c                => Critical points ±1; escapes when re(z/c)*|c| > 1 + |2/c|.
          newton z^3 + (c-1)z - c    => Critical point 0; converges to a cycle.
          e^z + c                    => Asymptotic value c; escapes when re(z) > 50.
          λze^z                      => Critical point -1; escapes when re(z) > 50.
          z exp(c/z)                 => Critical point c; escapes when re(c/z) > 50.
          c^z                        => Asymptotic value 0; escapes when re(log(c)*z) > 50.
          c sin z                    => Critical point pi/2; escapes when |im(z)| > 50.
          c sin πz                   => Critical point 1/2; escapes when |im(pi*z)| > 50.
          c cosh z                   => Critical point 0; escapes when |re(z)| > 50.
          c sin z^2                  => Critical value c; escapes when |im(z^2)| > 50.
          λ tan z                    => Asymptotic value i*λ; converges to a cycle.
          exp(-z^2) + c              => Critical point 0; asymptotic value c; escapes when re(-z^2) > 50.
          z^2.5 + c                  => Starts at 0; escapes past 1000; the singular values could not all be found.
          """)
  void saysWhatItFound(String text, String line) {
    TypedMap map = MapRuns.map(text);
    assertEquals(line, map.explanation());
    assertEquals(List.of(), Compiler.compile(map.script()).diagnostics());
  }

  private static boolean cubicEscapes(Complex a, Complex start) {
    Complex z = start;
    for (int i = 0; i < 1000 && z.abs() < 1e6; i++) {
      z = z.times(z.times(z).minus(a.times(a).times(3))).plus(new Complex(0.5, 0));
    }
    return z.abs() >= 1e6;
  }

  @Test
  void theCountAndTheFlagSayWhichOrbitsEscape() {
    String text = "z^3 - 3a^2z + 0.5";
    Setup all = MapRuns.setup(text);
    Setup second = MapRuns.setup(MapRuns.map(text).following(2));
    Set<String> seen = new HashSet<>();
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      Complex a =
          new Complex(random.nextGaussian(), random.nextGaussian())
              .times(0.07)
              .plus(
                  i % 3 == 0
                      ? new Complex(0.5, 0.2)
                      : new Complex(i % 3 == 1 ? 0.19 : -0.19, -0.78));
      boolean plus = cubicEscapes(a, a);
      boolean minus = cubicEscapes(a, a.times(-1));
      Pixel pixel = Pixel.of(all, all.program(), a);
      String flag = pixel.flag() == 0 ? "" : all.script().flags().get(pixel.flag() - 1).name();
      assertEquals(plus || minus, pixel.count() > 0);
      assertEquals(plus == minus ? "" : plus ? "Only a escapes" : "Only -a escapes", flag);
      assertEquals(minus, Pixel.of(second, second.program(), a).count() > 0);
      seen.add(plus + " " + minus);
    }
    assertEquals(4, seen.size());
  }

  /** The square root in these critical points changes branch on the imaginary axis. */
  @Test
  void thereIsNoSeamWhereTheCriticalPointsChangePlaces() {
    Setup setup = MapRuns.setup("z^3 + cz^2 + 0.9z");
    Set<Integer> flags = new HashSet<>();
    for (double y = 1; y < 4; y += 0.1) {
      Pixel left = Pixel.of(setup, setup.program(), new Complex(-1e-12, y));
      Pixel right = Pixel.of(setup, setup.program(), new Complex(1e-12, y));
      assertEquals(List.of(left.count(), left.flag()), List.of(right.count(), right.flag()));
      flags.add(left.flag());
    }
    assertEquals(Set.of(0, 1), flags);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.01z^2 + c",
        "cz^5 - 7z^4",
        "z^3 + c/z^3",
        "cz^2(z - 4)/(1 - 4z)",
        "1.1z + c/(z - 3)"
      })
  void everyPointPastTheRadiusMovesOutwards(String text) {
    Analysis analysis = new Analysis(MapParser.parse(text));
    FastFormula map = new FastFormula(analysis.map.formula());
    Random random = new Random(5);
    for (int i = 0; i < 2000; i++) {
      Complex c =
          new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.pow(10, i % 5 - 2));
      double radius = new FastFormula(analysis.test.radius()).at(analysis.values(c)).re();
      Complex z =
          new Complex(Math.cos(i), Math.sin(i)).times(radius * (1 + random.nextDouble() / 9));
      map.at(analysis.values(c));
      assertTrue(map.apply(z).abs() > z.abs(), c + " " + z);
    }
  }

  @Test
  void theQuadraticFamilyCompilesToTheProgramThatOneWouldWrite() {
    assertEquals(
        MapRuns.setup("iterate z^2 + c until z escapes.").program(),
        MapRuns.setup("z^2 + c").program());
  }

  @Test
  void eachCycleOfARationalMapHasOneValue() {
    Setup setup = MapRuns.setup("newton z^3 - 2z + 2");
    for (double x : new double[] {0.01, 1.001, -0.02}) {
      Pixel pixel = Pixel.of(setup, setup.program(), new Complex(x, 0.001));
      assertTrue(pixel.count() > 0);
      assertEquals(0, pixel.value().minus(new Complex(0.5, 0)).abs(), 1e-6);
    }
    assertEquals(
        -1.769292, Pixel.of(setup, setup.program(), new Complex(-2, 0)).value().re(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z^2 + c",
        "λz(1-z)",
        "0.01z^2 + c",
        "1000z^3 + c",
        "1e-5z^2 + c",
        "1e6z^2 + c",
        "z^2 + c - 100",
        "(z - 100)^2 + 100 + c",
        "z^3 - 3a^2z + 0.5",
        "z^3 + cz^2 + 0.9z",
        "z^4 + cz^2 + z",
        "\\bar z^2 + c",
        "z^2 - 1"
      })
  void eachPlaneOpensOnTheWholeOfItsSet(String text) {
    Scene scene =
        Formats.open("", text.getBytes(StandardCharsets.UTF_8), 1)
            .choices()
            .get(0)
            .parsed()
            .scene();
    Plane own = Compiler.compile(text).orThrow().plane();
    int side = 40;
    for (Plane plane : EnumSet.of(own, Plane.DYNAMICAL)) {
      Scene view = Planes.facing(scene.with(Keys.PLANE, own), plane).with(Keys.ITERATIONS, 100);
      Setup setup = Pixel.setup(view, side, side);
      IntSummaryStatistics columns = new IntSummaryStatistics();
      IntSummaryStatistics rows = new IntSummaryStatistics();
      Interpreter<Complex> run = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
      for (int i = 0; i < side * side; i++) {
        run.run(setup.program(), setup.grid().point(i % side + 0.5, i / side + 0.5).round());
        if (run.whole(Variable.COUNT) == 0) {
          columns.accept(i % side);
          rows.accept(i / side);
        }
      }
      String found = plane + " " + columns + " " + rows;
      assertTrue(Math.min(columns.getMin(), rows.getMin()) > 0, found);
      assertTrue(Math.max(columns.getMax(), rows.getMax()) < side - 1, found);
      assertTrue(
          Math.max(columns.getMax() - columns.getMin(), rows.getMax() - rows.getMin()) > 0.4 * side,
          found);
    }
  }
}
