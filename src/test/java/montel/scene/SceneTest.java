package montel.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import montel.base.InputException;
import montel.number.Complex;
import montel.number.Decimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
  @ParameterizedTest
  @CsvSource({
    "-0.755+0.19i, -0.755+0.19i",
    "− 0.755 + 0.19 i, -0.755+0.19i",
    "i, 0+1i",
    "2-i, 2-1i",
    "1E-3-2e-3*I, 0.001-0.002i",
    "+.5, 0.5",
    "1e-500i, 0+1e-500i"
  })
  void complexNumbersAreReadAsPeopleTypeThem(String typed, String written) {
    assertEquals(written, Numbers.format(Numbers.complex(typed)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "left",
        "1+",
        "1+2",
        "1,5",
        "1++i",
        "NaN",
        "1e999999999",
        "1e-99999999999999999999"
      })
  void aBadNumberIsRefusedWithItsKeyAndText(String text) {
    Scene scene = Scene.EMPTY.with("param.k", text);
    String message =
        assertThrows(InputException.class, () -> scene.get(Keys.parameter("k"))).getMessage();
    assertTrue(message.startsWith("param.k is \"" + text + "\", but it must be a number"), message);
  }

  @Test
  void aPointAndItsPositionAgreeAtAnyDepthAndSlant() {
    Scene scene =
        Scene.EMPTY
            .with("re", "-2")
            .with("span", "1e-9000")
            .with("rotation", "31")
            .with("reflect", "true")
            .with("stretch", "7");
    Grid grid = Grid.of(scene, 300, 200);
    assertEquals(0, grid.position(grid.point(12.5, 180)).minus(new Complex(12.5, 180)).abs(), 1e-9);
    assertEquals(9000 + Math.log10(200), grid.depth(), 1e-9);
  }

  @Test
  void aQuarterTurnPutsTheImaginaryAxisToTheRight() {
    Decimal right = Grid.of(Scene.EMPTY.with("rotation", "90"), 4, 4).point(4, 2);
    assertEquals("0+2i", Numbers.format(right));
  }

  @Test
  void theAutomaticLimitGrowsWithDepth() {
    int last = Setup.firstIterations(new BigDecimal("4"));
    assertEquals(1000, last);
    for (int decades = 1; decades < 10_000; decades *= 3) {
      int limit = Setup.firstIterations(BigDecimal.ONE.movePointLeft(decades));
      assertTrue(limit > last);
      last = limit;
    }
  }
}
