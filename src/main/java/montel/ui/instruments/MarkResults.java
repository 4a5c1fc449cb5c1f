package montel.ui.instruments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.dynamics.Finding;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.engine.Task;
import montel.scene.Keys;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.state.LatestRequest;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;

/** Keeps a result for each of the scene's marks, and searches again when one is out of date. */
final class MarkResults {
  /** How long a superseded search may go on, so that marks keep up with a moving c. */
  private static final int GRACE_MS = 400;

  /** What is known of one mark. */
  static final class MarkResult {
    final Mark mark;
    @Nullable Finding finding;

    /** Why there is no finding; empty while the search runs. */
    String problem = "";

    Projection points = new Projection(List.of());

    private final LatestRequest searches =
        new LatestRequest(action -> Dom.after(GRACE_MS, action), () -> {});
    private @Nullable MarkQuery asked;

    private MarkResult(Mark mark) {
      this.mark = mark;
    }

    private void set(@Nullable Finding found, String reason) {
      finding = found;
      problem = reason;
      points = new Projection(found == null ? List.of() : found.points());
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
    context
        .limits()
        .onChange(() -> all().forEach(result -> refresh(result, context.store().state())));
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
    result.searches.cancel();
    result.asked = query;
    result.set(finding, "");
  }

  private void follow(List<Mark> marks) {
    Map<Mark, MarkResult> kept = new LinkedHashMap<>();
    marks.forEach(mark -> kept.put(mark, results.getOrDefault(mark, new MarkResult(mark))));
    results.values().stream()
        .filter(old -> !kept.containsKey(old.mark))
        .forEach(old -> old.searches.cancel());
    results = kept;
    announce();
  }

  private void refresh(MarkResult result, State state) {
    MarkQuery query = MarkQuery.of(result.mark, state, context.limits());
    MarkQuery asked = result.asked;
    if (asked != null && asked.covers(query)) {
      return;
    }
    if (asked == null || !asked.content().get(Keys.SCRIPT).equals(state.scene().get(Keys.SCRIPT))) {
      result.searches.cancel();
      result.set(null, "");
      announce();
    }
    result.asked = query;
    result.searches.submit(() -> search(result, state)::cancel);
  }

  private Task search(MarkResult result, State state) {
    return context
        .engine()
        .search(
            result.mark.instrument(),
            context.limits().apply(state.live(result.mark.plane())),
            result.mark.arguments(),
            finding -> finish(result, finding, ""),
            problem -> finish(result, null, problem));
  }

  private void finish(MarkResult result, @Nullable Finding finding, String problem) {
    result.set(finding, problem);
    result.searches.finished();
    announce();
  }

  private void announce() {
    listeners.forEach(Runnable::run);
    context.overlays().changed();
  }
}
