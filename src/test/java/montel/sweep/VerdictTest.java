package montel.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.IntBuffer;
import java.util.List;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.sweep.Renderer.Render;
import org.junit.jupiter.api.Test;

/** The sweep's judgement, on a row of five pixels at z = −2, −1, 0, 1 and 2. */
class VerdictTest {
  private static final String SCRIPT =
      "if re(z) > 1.0005 then [Right]. iterate 3z until z escapes.";
  private static final Render RIGHT = render(1, 2, 0, 2, 1, 0, 0, 0, 0, 1);

  @Test
  void aTruePicturePasses() {
    Verdict check = check(RIGHT, RIGHT);
    assertEquals(List.of(5, 0, 0), tally(check));
    assertFalse(check.isBlank());
  }

  @Test
  void aWrongCountOrFlagIsFoundInEitherRender() {
    assertEquals(List.of(5, 0, 1), tally(check(render(1, 3, 0, 2, 1, 0, 0, 0, 0, 1), RIGHT)));
    assertEquals(List.of(5, 0, 1), tally(check(RIGHT, render(1, 2, 0, 2, 1, 0, 0, 0, 0, 0))));
  }

  @Test
  void aFalseInteriorIsFoundBelowTheHorizon() {
    Render black = render(0, 2, 0, 2, 1, 0, 0, 0, 0, 1);
    assertEquals(new Outcome(1, 0), check(black, black).wrong.get(0).exact());
  }

  @Test
  void aPixelWithinAThousandthOfAnEdgeIsExcused() {
    assertEquals(List.of(5, 1, 0), tally(check(RIGHT, render(1, 2, 0, 2, 1, 0, 0, 0, 1, 1))));
  }

  @Test
  void aRenderThatFailedIsAnError() {
    Verdict check = check(RIGHT, new Render(IntBuffer.allocate(0), 0, "no picture"));
    assertEquals("no picture", check.error);
    assertTrue(check.isBlank());
  }

  private static Render render(int... countsThenFlags) {
    return new Render(IntBuffer.wrap(countsThenFlags), 0, "");
  }

  private static Verdict check(Render with, Render without) {
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, SCRIPT).with("span", "1");
    TrialPicture picture = new TrialPicture(new View(scene, Decimal.ZERO, 50), 500, 5, 1, true, 1);
    return new Verdict(Trial.of(1, 0), picture, with, without);
  }

  private static List<Integer> tally(Verdict check) {
    return List.of(check.compared, check.excused, check.wrong.size());
  }
}
