package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import org.junit.jupiter.api.Test;

class LatestRequestTest {
  private final List<String> log = new ArrayList<>();
  private final List<Runnable> timers = new ArrayList<>();
  private final LatestRequest requests =
      new LatestRequest(
          action -> {
            timers.add(action);
            return () -> timers.remove(action);
          },
          () -> log.add("timeout"));

  @Test
  void aQuickRequestFinishesAndOnlyTheLatestFollowsIt() {
    submit("a", "b", "c");
    requests.finished();
    assertEquals(List.of(), timers);
    requests.finished();
    assertEquals(List.of("start a", "start c"), log);
  }

  @Test
  void theGracePeriodRunsFromTheFirstNewerRequest() {
    submit("a");
    assertEquals(List.of(), timers);
    submit("b");
    Runnable timer = timers.get(0);
    submit("c");
    assertEquals(List.of(timer), timers);
    timer.run();
    assertEquals(List.of("start a", "cancel a", "timeout", "start c"), log);
  }

  @Test
  void cancellingLeavesNothingRunningOrWaiting() {
    submit("a", "b");
    requests.cancel();
    assertEquals(List.of(), timers);
    submit("c");
    assertEquals(List.of("start a", "cancel a", "start c"), log);
  }

  @Test
  void aRequestThatFailsToStartDelaysNoOther() {
    assertThrows(
        InputException.class,
        () ->
            requests.submit(
                () -> {
                  throw new InputException("Refused.");
                }));
    submit("a");
    assertEquals(List.of("start a"), log);
  }

  private void submit(String... names) {
    for (String name : names) {
      requests.submit(
          () -> {
            log.add("start " + name);
            return () -> log.add("cancel " + name);
          });
    }
  }
}
