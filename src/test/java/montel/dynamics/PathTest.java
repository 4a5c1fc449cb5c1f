package montel.dynamics;

import static montel.dynamics.Bench.assertNear;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import montel.base.InputException;
import montel.dynamics.path.ParameterPath;
import montel.dynamics.path.Solid;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

class PathTest {
  private static ParameterPath path(String text) {
    return ParameterPath.KEY.reader().apply(text);
  }

  @Test
  void travelsAtAnEvenSpeedAtAnyDepth() {
    assertNear("3+1i", path("0;3;3+5i").at(0.5), 1e-8);
    assertNear("3+5i", path("0;3;3+5i").at(1), 0);
    assertEquals(0, path("1e-500;3e-500").at(0.5).re().compareTo(path("2e-500;0").at(0).re()));
    assertNear("1", path("1;1").at(0.3), 0);
    assertThrows(InputException.class, () -> path("1"));
  }

  @Test
  void aShortPathAtZeroGivesACylinder() {
    int cells = 32;
    int side = cells * Solid.PIXELS_PER_CELL;
    Solid solid = new Solid(cells, 3);
    Scene view = Bench.QUADRATIC.with("span=2.5").scene().with(Keys.ITERATIONS, 20);
    for (int layer = 0; layer < 3; layer++) {
      Setup setup = Pixel.setup(path("0;0.0001").frame(view, layer, 3), side, side);
      int[] counts = new int[side * side];
      Arrays.setAll(
          counts,
          i ->
              Pixel.of(
                      setup,
                      setup.program(),
                      setup.grid().point(i % side + 0.5, Math.floorDiv(i, side) + 0.5).round())
                  .count());
      solid.add(counts);
    }
    double radius = Solid.MILLIMETRES / 2.5;
    double cylinder = Math.PI * radius * radius * Solid.MILLIMETRES;
    assertEquals(cylinder, Meshes.watertightVolume(solid.finish()), 0.01 * cylinder);
  }

  @Test
  void evenNoiseIsWatertight() {
    Random random = new Random(7);
    Solid solid = new Solid(12, 10);
    for (int layer = 0; layer < 10; layer++) {
      solid.add(random.ints(36 * 36, 0, 2).toArray());
    }
    assertEquals(0.5, Meshes.watertightVolume(solid.finish()) / 1e6, 0.2);
  }

  @Test
  void anEmptySolidIsRefused() {
    Solid solid = new Solid(2, 2);
    int[] escaped = new int[36];
    Arrays.fill(escaped, 1);
    solid.add(escaped);
    solid.add(escaped);
    assertThrows(InputException.class, solid::finish);
  }
}
