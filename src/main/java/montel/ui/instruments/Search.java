package montel.ui.instruments;

import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.platform.InstrumentTasks;
import montel.platform.Task;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.state.State;
import org.teavm.jso.dom.html.HTMLElement;

/** The search that the user started last. What it finds joins the scene as a mark. */
final class Search {
  private final PageContext bench;
  private final Answers answers;
  private final Runnable onFound;
  private final ProgressBar progress = new ProgressBar("Searching");

  Search(PageContext bench, Answers answers, Runnable onFound) {
    this.onFound = onFound;
    this.bench = bench;
    this.answers = answers;
    bench.store().watch(state -> state.scene().get(Keys.SCRIPT), script -> progress.stop());
    bench.store().onOpen(progress::stop);
  }

  HTMLElement element() {
    return progress.element();
  }

  void start(Mark mark) {
    progress.stop();
    State state = bench.store().state();
    if (mark.plane() == Plane.DYNAMICAL && state.hasParameter() && state.follows()) {
      // A mark belongs to the Julia set on show, which must not slip away with the pointer.
      bench.store().amend(state.pinned(state.c()));
      state = bench.store().state();
    }
    Question question = Question.of(mark, state);
    Task task =
        InstrumentTasks.ask(
            bench.engine(),
            mark.instrument(),
            state.live(mark.plane()),
            mark.arguments(),
            finding -> keep(mark.settled(finding), question, finding),
            this::fail);
    progress.start(task.onProgress(progress::advance)::cancel);
  }

  void fail(String message) {
    progress.stop();
    progress.end(message);
    tell(message);
  }

  private void keep(Mark mark, Question question, Finding finding) {
    progress.end("");
    Scene scene = bench.store().scene();
    if (mark.instrument() == Instrument.MINIBROT) {
      scene = finding.framing(bench.store().state().view(Plane.PARAMETER));
    }
    for (Mark old : scene.get(Marks.KEY)) {
      if (mark.replaces(old)) {
        scene = Marks.remove(scene, old);
      }
    }
    try {
      scene = Marks.add(scene, mark);
    } catch (InputException e) {
      fail(String.valueOf(e.getMessage()));
      return;
    }
    answers.adopt(mark, question, finding);
    bench.store().commit(scene);
    onFound.run();
    tell(Names.title(mark) + ". " + finding.summary());
  }

  private void tell(String message) {
    if (!bench.drawer().isOpen()) {
      bench.notices().info(message);
    }
  }
}
