package montel.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import montel.base.InputException;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarksTest {
  private static final String RAY = "ray,parameter,angle:1/7";
  private static final String CENTRE = "centre,parameter,point:-1.76+0.001i";

  @Test
  void areAddedOnceAndRemovedOneByOne() {
    Scene scene = Scene.EMPTY;
    for (String text : List.of(CENTRE, RAY, CENTRE)) {
      scene = Marks.add(scene, Mark.parse(text));
    }
    assertEquals(Scene.EMPTY.with("marks", RAY + ";" + CENTRE), scene);
    scene = Marks.remove(scene, Mark.parse(RAY));
    assertEquals(List.of(Mark.parse(CENTRE)), scene.get(Marks.KEY));
    assertEquals(Scene.EMPTY, Marks.remove(scene, Mark.parse(CENTRE)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CENTRE,
        "minibrot,parameter,point:-0.16+1.03i",
        "misiurewiczPoint,parameter,point:-1.5436"
      })
  void aSettledMarkFindsItsPointAgainFromADistantDeepView(String text) {
    Mark mark = Mark.parse(text);
    Finding found = use(Bench.QUADRATIC, mark);
    Finding again = use(Bench.QUADRATIC.with("re=0.3", "span=1e-30"), mark.settled(found));
    assertEquals(found.summary(), again.summary());
    assertEquals(
        0,
        found.facts().get(Finding.POINT).minus(again.facts().get(Finding.POINT)).round().abs(),
        1e-19);
  }

  private static Finding use(Bench bench, Mark mark) {
    return bench.use(
        mark.instrument(),
        mark.arguments().entries().entrySet().stream()
            .map(Object::toString)
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ray", "laser,parameter", "ray,both", "centre,parameter,point:here"})
  void badOnesAreRefused(String text) {
    assertThrows(InputException.class, () -> Scene.EMPTY.with("marks", text).get(Marks.KEY));
  }
}
