package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Scene;
import montel.script.Compiler;
import montel.script.Plane;
import org.junit.jupiter.api.Test;

class StoreTest {
  private static final String MANDELBROT = "iterate z^2 + c until z escapes.";

  private final List<Scene> entries = new ArrayList<>(List.of(Scene.EMPTY));
  private final List<String> complaints = new ArrayList<>();
  private final Store store =
      new Store(
          Scene.EMPTY.with(Keys.SCRIPT, MANDELBROT),
          Compiler::compile,
          new SceneHistory() {
            @Override
            public void push(Scene scene) {
              entries.add(scene);
            }

            @Override
            public void replace(Scene scene) {
              entries.set(entries.size() - 1, scene);
            }

            @Override
            public void showError(String message) {
              complaints.add(message);
            }

            @Override
            public void clearNotices() {
              complaints.clear();
            }
          });

  @Test
  void aGestureIsOneStep() {
    store.preview(store.scene().with("re", "1"));
    store.preview(store.scene().with("re", "2"));
    assertEquals(1, entries.size());
    store.commit(store.scene());
    store.commit(store.scene());
    assertEquals(2, entries.size());
    assertEquals(new BigDecimal("2"), entries.get(1).get(Keys.RE));
  }

  @Test
  void anAbandonedGestureLeavesNoTrace() {
    Scene before = store.scene();
    store.preview(before.with("re", "1"));
    store.amend(store.scene().with("axes", "1"));
    store.revert();
    assertEquals(before, store.scene());
    assertEquals(List.of(Scene.EMPTY), entries);
  }

  @Test
  void theTopLevelKeysDescribeTheNamedPlane() {
    open("plane=dynamical&re=0.3&span=0.5&other.re=-1");
    Scene parameter = store.state().view(Plane.PARAMETER);
    assertEquals(new BigDecimal("-1"), parameter.get(Keys.RE));
    assertEquals(new BigDecimal("4"), parameter.get(Keys.SPAN));
    assertEquals("0.5", parameter.entries().get("other.span"));
    assertEquals(store.scene(), Planes.facing(parameter, Plane.DYNAMICAL));
  }

  @Test
  void aScriptWithoutAParameterHasOnlyItsDynamicalPlane() {
    open("script=iterate+z^2-1+until+z+escapes&plane=parameter&re=1");
    assertFalse(store.state().shows(Plane.PARAMETER));
    assertEquals(BigDecimal.ONE, store.state().view(Plane.DYNAMICAL).get(Keys.RE));
  }

  @Test
  void badValuesAreDroppedAndNamed() {
    open(
        "script=default+k+to+1.+iterate+z^2-k+until+z+escapes&re=0.25&span=-1&other.im=x&param.K=oops&orbitLength=0");
    assertEquals(Set.of("script", "re", "plane"), store.scene().entries().keySet());
    for (String name : List.of("span", "other.im", "param.K", "orbitLength")) {
      assertTrue(complaints.get(0).contains(name + " is"), name);
    }
  }

  @Test
  void textsThatWouldStallThePageAreLeftOut() {
    String digits = "0." + "7".repeat(20_000);
    open(
        "script=default+k+to+0.+default+m+to+0.+default+n+to+0.&draft="
            + "z".repeat(100_001)
            + "&param.k="
            + digits
            + "&param.m="
            + digits
            + "&param.n="
            + digits);
    assertEquals(Set.of("script", "plane", "param.k", "param.m"), store.scene().entries().keySet());
    assertTrue(
        complaints.get(0).contains("limit of 100,000")
            && complaints.get(0).contains("limit of 50,000"));
  }

  @Test
  void aBrokenScriptGoesToTheEditorAndTheLastOneStays() {
    open("script=iterate+z^");
    assertEquals("iterate z^", store.state().text());
    assertEquals(MANDELBROT, store.scene().get(Keys.SCRIPT));
    assertEquals(1, complaints.size());
    open("re=1");
    assertEquals(List.of(), complaints);
  }

  @Test
  void theJuliaSetFollowsThePointerUntilItIsPinned() {
    store.hover(Decimal.of(0.25, 0));
    assertEquals(new BigDecimal("0.25"), store.state().live(Plane.DYNAMICAL).get(Keys.C_RE));
    assertFalse(store.scene().has(Keys.C_RE));
    store.commit(store.state().pinned(Decimal.of(-1, 0)));
    assertFalse(store.state().follows());
    assertEquals(-1, store.state().c().round().re());
  }

  @Test
  void aWatcherHearsOnlyOfItsPart() {
    List<Boolean> heard = new ArrayList<>();
    store.watch(state -> state.scene().get(PageKeys.AXES), heard::add);
    store.commit(store.scene().with("re", "1"));
    store.commit(store.scene().with("axes", "1"));
    assertEquals(List.of(false, true), heard);
  }

  private void open(String link) {
    store.open(Link.read(link, List.of()));
  }
}
