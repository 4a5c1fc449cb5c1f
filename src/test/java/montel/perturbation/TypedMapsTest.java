package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import montel.kernel.Points;
import montel.number.Decimal;
import montel.scene.Setup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts of typed maps, through the kernels and against big floats. */
@Tag("slow")
class TypedMapsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "λz(1 - z)",
        "z + 1/z + c",
        "z^3 + c/z^3",
        "z^3 + cz^2 + 0.9z",
        "z^4 + cz^2 + z",
        "z^5 + cz^2 + 0.5z + 0.1",
        "newton z^3 + (c-1)z - c",
        "1 + c/z^2"
      })
  void areRightAtHomeAndAtDepth(String map) {
    List<String> settings = List.of("iterations", "100");
    Setup home = Sampling.setup(map, settings, Decimal.of(0.01, 0.02), "3");
    Points points = Sampling.lattice(5);
    Comparison shallow = new Comparison(home, points, Sampling.sample(home, points));
    assertEquals(List.of(), shallow.faults());
    assertTrue(shallow.variety() > 1);
    Decimal edge = new Dive(home, 12).to(24, new Random(2)).orElseThrow().centre();
    PerturbedLattice deep =
        new PerturbedLattice(Sampling.setup(map, settings, edge, "1e-24"), 4, true);
    assertEquals(List.of(), deep.comparison.faults());
    assertTrue(deep.comparison.variety() > 1);
    assertEquals(0, deep.exactPixels);
  }
}
