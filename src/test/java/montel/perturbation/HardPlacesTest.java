package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import montel.kernel.Points;
import montel.number.BigArithmetic;
import montel.number.Decimal;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of script and of view that needs something of its own from perturbation. */
@Tag("slow")
class HardPlacesTest {
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";
  private static final String SHIP = "iterate (|re z|, |im z|)^2 + c until z escapes.";

  /** A minibrot of period 50 and size 4e-59. */
  private static final String MINIBROT =
      "re=-1.99999999999999999999999999998832138240697504973003855831392087677 span=2e-58";

  /** Without a centre among the settings, the place is found by a dive. */
  record HardPlace(String name, String script, String settings) {
    Setup setup() {
      List<String> all = new ArrayList<>(List.of("iterations", "300", "span", "1e-22"));
      all.addAll(List.of(settings.isEmpty() ? new String[0] : settings.split("[ =]")));
      if (all.contains("re")) {
        return Sampling.setup(script, all);
      }
      Setup view = Sampling.setup(script, all);
      Decimal centre = new Dive(view, 90).to(22, new Random(2026)).orElseThrow().centre();
      return Sampling.setup(script, all, centre, "1e-22");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** With c = −∛2, the critical orbit of z⁴ + c lands on a repelling fixed point. */
  private static String minusCubeRootOfTwo() {
    BigArithmetic math = new BigArithmetic(700);
    return "-" + math.decimal(math.pow(math.of(2, 0), math.div(math.of(1, 0), math.of(3, 0)))).re();
  }

  static List<HardPlace> views() {
    return List.of(
        new HardPlace("rotated", QUADRATIC, "re=0 im=1 span=1e-40 rotation=33 reflect=1"),
        new HardPlace("stretched", QUADRATIC, "re=0 im=1 span=1e-40 stretch=300 stretchAngle=20"),
        new HardPlace("inverted", QUADRATIC, "re=0 im=1 span=1e-40 inverted=1"),
        new HardPlace(
            "infinity",
            "iterate z - (z^3 - 1)/(3z^2) until z stops.",
            "re=0 span=1e-30 inverted=1"),
        new HardPlace("past a double's range", QUADRATIC, "re=-2 span=1e-330 iterations=700"),
        new HardPlace("minibrot", QUADRATIC, MINIBROT + " iterations=2000"),
        new HardPlace(
            "distance", QUADRATIC, "re=0 im=1 span=1e-330 iterations=999 measure=distance"),
        new HardPlace("distance with folds", SHIP, "measure=distance"),
        new HardPlace("period", QUADRATIC, MINIBROT + " iterations=2000 measure=period"),
        new HardPlace("multiplier", QUADRATIC, MINIBROT + " iterations=2000 measure=multiplier"),
        new HardPlace("cycle", QUADRATIC, MINIBROT + " iterations=2000 measure=cycle"),
        new HardPlace("on a fold", SHIP, MINIBROT + " iterations=600"),
        new HardPlace(
            "critical point of order 4",
            "iterate z^4 + c until z escapes.",
            "plane=dynamical re=0 span=1e-30 cRe=" + minusCubeRootOfTwo()),
        new HardPlace(
            "on a pole",
            "iterate z^2 + 1e-200*z^-2 + c*z until z vanishes or z escapes.",
            "plane=dynamical re=0 cRe=0.5 span=4e-100"),
        new HardPlace(
            "no loop",
            "if |c - 1| < 50*pixel then [Near]. report (c - 1)/pixel.",
            "re=1 span=1e-400"),
        new HardPlace(
            "a flag's edge among many counts",
            QUADRATIC + " if re(c) > 0 then [Right].",
            "re=0 im=1 span=1e-40"));
  }

  /** The minibrot has period 50, and its largest disc 100. */
  @Test
  void cyclesAreMeasuredInsideADeepMinibrot() {
    Setup setup =
        new HardPlace("", QUADRATIC, MINIBROT + " span=1e-58 iterations=6000 measure=multiplier")
            .setup();
    PerturbedLattice lattice = new PerturbedLattice(setup, 9, false);
    assertEquals(List.of(), lattice.comparison.faults());
    assertTrue(lattice.comparison.hasShade(50) && lattice.comparison.hasShade(100));
  }

  static List<HardPlace> scripts() {
    return List.of(
        new HardPlace(
            "two loops",
            QUADRATIC + " iterate w^2 + c + 1e-50 on w until w > 2.5.",
            "re=0 im=1 span=1e-30"),
        new HardPlace(
            "nested loops",
            "do iterate (w + 2/(w + 3))/2 on w until w stops. set z to z^2 + c + w/99. until z escapes.",
            ""),
        new HardPlace(
            "long repeat", "do repeat |c|/9 + 2 times set z to z^2 + c. until z escapes.", ""),
        new HardPlace(
            "counter",
            "do set n to n + 1. if n > 2 then: set z to bar(z). set n to 0. end. set z to z^2 + c. until z escapes.",
            ""),
        new HardPlace(
            "default", "default k to 1. iterate z^2 + k*c until z escapes.", "param.k=0.9+0.1i"),
        new HardPlace("asymptotic value", "iterate exp(z) + c until re(z) > 50.", ""),
        new HardPlace("real power", "iterate z^2.5 + c until z escapes.", ""),
        new HardPlace("tangent", "iterate z^2 + tan(z)/9 + c until z escapes.", ""),
        new HardPlace("cut", "iterate z^2 + sqrt(z)/9 + log(z + 1)/9 + c until z escapes.", ""),
        new HardPlace("modulus", "iterate z^2 + |z|/4 + c until z escapes.", ""),
        new HardPlace("remainder", "do set z to z^2 + c. reduce z mod 1.3. until z escapes.", ""),
        new HardPlace("Hénon", "{real} iterate (1 - 1.5x^2 + y, 0.3x) until (x, y) escapes.", ""),
        new HardPlace(
            "Nova", "par set z to 1. iterate z - (z^3 - 1)/(3z^2) + c until z stops.", ""),
        new HardPlace("Halley", "iterate z*(z^3 + 2)/(2z^3 + 1) until z^3 = 1.", "re=0 span=1e-30"),
        new HardPlace(
            "found critical point",
            "par set z to critical(0.4). iterate c*z*(1 - z) until z escapes.",
            "re=3.999999999999999999999999999992214254937983366486692438209270481541498169737 im=8.9e-53 span=8e-53 maxRadius=100"));
  }

  /**
   * This orbit is chaotic, but confined to a trap far narrower than a double's rounding. In GMP at
   * high precision neither it nor any of 1,500 neighbours escapes.
   */
  @Test
  void roundingLetsNoOrbitOutOfANarrowTrap() {
    Scene scene =
        Scene.EMPTY
            .with("script", "iterate (|re(z^2)|, im(z^2)) + c until z escapes.")
            .with("re", "-1.4824125639893772621641237153036558415093734")
            .with("im", "0.408563562061403796495683463870065716109096")
            .with("span", "1.94e-35")
            .with("iterations", "174000");
    Points point = new Points(1);
    point.add(3.5f, 7.5f, 0);
    assertEquals(0, Sampling.sample(Pixel.setup(scene, 12, 9), point).counts[0]);
  }

  /** Far to the left z^z underflows, and the orbit starts again from c. */
  @Test
  void oneReferenceServesOrbitsThatPassAnAsymptoticValue() {
    String place =
        "re=1.97198312160650975236842695 im=0.77572922603586339734377584 span=1.8e-18 maxRadius=100";
    PerturbedLattice lattice =
        new PerturbedLattice(
            new HardPlace("", "par set z to 1/e. iterate z^z + c until z escapes.", place).setup(),
            5,
            false);
    assertEquals(List.of(), lattice.comparison.faults());
    assertEquals(0, lattice.addedReferences);
  }

  /** Each pixel comes to its own root, and must do so more finely than doubles can. */
  @Test
  void aTinyEpsilonCallsForFurtherReferences() {
    String newton = "iterate z - (z^3 - 1)/(3z^2) until z stops.";
    PerturbedLattice lattice =
        new PerturbedLattice(
            new HardPlace("tiny epsilon", newton, "re=0 span=1e-20 epsilon=1e-30").setup(),
            5,
            false);
    assertEquals(List.of(), lattice.comparison.faults());
    assertTrue(lattice.addedReferences > 0);
  }

  @ParameterizedTest
  @MethodSource({"views", "scripts"})
  void perturbationAloneGivesTheExactPixels(HardPlace place) {
    Setup setup = place.setup();
    for (boolean wide : List.of(false, true)) {
      PerturbedLattice lattice = new PerturbedLattice(setup, 4, wide);
      assertEquals(List.of(), lattice.comparison.faults());
      assertEquals(0, lattice.exactPixels);
      assertTrue(lattice.comparison.variety() > 1, "the view is blank");
    }
  }
}
