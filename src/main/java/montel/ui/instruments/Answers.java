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
final class Answers {
  /** A stale search younger than this may finish, so that marks keep up with a moving c. */
  private static final double PATIENCE_MS = 400;

  /** What is known of one mark. */
  static final class Answer {
    final Mark mark;
    @Nullable Finding finding;

    /** Why there is no finding; empty while the search runs. */
    String problem = "";

    Projection points = new Projection(List.of());

    private @Nullable Question asked;
    private @Nullable Task task;
    private double since;

    private Answer(Mark mark) {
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

  private final PageContext bench;
  private final List<Runnable> listeners = new ArrayList<>();
  private Map<Mark, Answer> answers = new LinkedHashMap<>();

  Answers(PageContext bench) {
    this.bench = bench;
    bench
        .store()
        .watch(
            state -> state.scene().entries().getOrDefault(Marks.KEY.name(), ""),
            text -> follow(bench.store().scene().get(Marks.KEY)));
    bench.store().subscribe(state -> all().forEach(answer -> refresh(answer, state)));
  }

  /** In the scene's order. */
  List<Answer> all() {
    return List.copyOf(answers.values());
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Takes the finding for a mark that is about to join the scene. */
  void adopt(Mark mark, Question question, Finding finding) {
    Answer answer = answers.computeIfAbsent(mark, Answer::new);
    answer.stop();
    answer.asked = question;
    answer.set(finding, "");
  }

  private void follow(List<Mark> marks) {
    Map<Mark, Answer> kept = new LinkedHashMap<>();
    marks.forEach(mark -> kept.put(mark, answers.getOrDefault(mark, new Answer(mark))));
    answers.values().stream().filter(old -> !kept.containsKey(old.mark)).forEach(Answer::stop);
    answers = kept;
    announce();
  }

  private void refresh(Answer answer, State state) {
    Question question = Question.of(answer.mark, state);
    Question asked = answer.asked;
    boolean isYoung = answer.task != null && Performance.now() - answer.since < PATIENCE_MS;
    boolean sameScript =
        asked != null && asked.content().get(Keys.SCRIPT).equals(state.scene().get(Keys.SCRIPT));
    if (asked != null && (asked.covers(question) || (isYoung && sameScript))) {
      return;
    }
    answer.stop();
    if (!sameScript) {
      answer.set(null, "");
      announce();
    }
    answer.asked = question;
    answer.since = Performance.now();
    answer.task =
        InstrumentTasks.ask(
            bench.engine(),
            answer.mark.instrument(),
            state.live(answer.mark.plane()),
            answer.mark.arguments(),
            finding -> settle(answer, finding, ""),
            problem -> settle(answer, null, problem));
  }

  private void settle(Answer answer, @Nullable Finding finding, String problem) {
    answer.task = null;
    answer.set(finding, problem);
    announce();
    refresh(answer, bench.store().state());
  }

  private void announce() {
    listeners.forEach(Runnable::run);
    bench.overlays().changed();
  }
}
