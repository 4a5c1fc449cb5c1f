package montel.ui.instruments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.dynamics.Finding;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.platform.InstrumentTasks;
import montel.platform.Task;
import montel.scene.Keys;
import montel.ui.PageContext;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.browser.Performance;

/** Keeps an answer for each of the scene's marks, and asks again when one has gone stale. */
final class MarkResults {
  /** A stale search younger than this may finish, so that marks keep up with a moving c. */
  private static final double GRACE_MS = 400;

  /** What is known of one mark. */
  static final class MarkResult {
    final Mark mark;
    @Nullable Finding finding;

    /** Why there is no finding; empty while the search runs. */
    String problem = "";

    Projection points = new Projection(List.of());

    private @Nullable MarkQuery asked;
    private @Nullable Task task;
    private double since;

    private MarkResult(Mark mark) {
      this.mark = mark;
    }

    private void set(@Nullable Finding found, String reason) {
      finding = found;
      problem = reason;
      points = new Projection(found == null ? List.of() : found.points());
    }

    private void stop() {
      if (task != null) {
        task.cancel();
        task = null;
      }
    }
  }

  private final PageContext context;
  private final List<Runnable> listeners = new ArrayList<>();
  private Map<Mark, MarkResult> results = new LinkedHashMap<>();

  MarkResults(PageContext context) {
    this.context = context;
    context
        .store()
        .watch(
            state -> state.scene().entries().getOrDefault(Marks.KEY.name(), ""),
            text -> follow(context.store().scene().get(Marks.KEY)));
    context.store().subscribe(state -> all().forEach(result -> refresh(result, state)));
  }

  /** In the scene's order. */
  List<MarkResult> all() {
    return List.copyOf(results.values());
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Takes the finding for a mark that is about to join the scene. */
  void adopt(Mark mark, MarkQuery query, Finding finding) {
    MarkResult result = results.computeIfAbsent(mark, MarkResult::new);
    result.stop();
    result.asked = query;
    result.set(finding, "");
  }

  private void follow(List<Mark> marks) {
    Map<Mark, MarkResult> kept = new LinkedHashMap<>();
    marks.forEach(mark -> kept.put(mark, results.getOrDefault(mark, new MarkResult(mark))));
    results.values().stream().filter(old -> !kept.containsKey(old.mark)).forEach(MarkResult::stop);
    results = kept;
    announce();
  }

  private void refresh(MarkResult result, State state) {
    MarkQuery query = MarkQuery.of(result.mark, state);
    MarkQuery asked = result.asked;
    boolean isYoung = result.task != null && Performance.now() - result.since < GRACE_MS;
    boolean sameScript =
        asked != null && asked.content().get(Keys.SCRIPT).equals(state.scene().get(Keys.SCRIPT));
    if (asked != null && (asked.covers(query) || (isYoung && sameScript))) {
      return;
    }
    result.stop();
    if (!sameScript) {
      result.set(null, "");
      announce();
    }
    result.asked = query;
    result.since = Performance.now();
    result.task =
        InstrumentTasks.ask(
            context.engine(),
            result.mark.instrument(),
            state.live(result.mark.plane()),
            result.mark.arguments(),
            finding -> settle(result, finding, ""),
            problem -> settle(result, null, problem));
  }

  private void settle(MarkResult result, @Nullable Finding finding, String problem) {
    result.task = null;
    result.set(finding, problem);
    announce();
    refresh(result, context.store().state());
  }

  private void announce() {
    listeners.forEach(Runnable::run);
    context.overlays().changed();
  }
}
