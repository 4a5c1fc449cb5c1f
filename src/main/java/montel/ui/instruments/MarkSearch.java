package montel.ui.instruments;

import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.engine.Task;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.state.State;
import org.teavm.jso.dom.html.HTMLElement;

/** The search that the user started last. What it finds joins the scene as a mark. */
final class MarkSearch {
  private final PageContext context;
  private final MarkResults results;
  private final Runnable onFound;
  private final ProgressBar progress = new ProgressBar("Searching");

  MarkSearch(PageContext context, MarkResults results, Runnable onFound) {
    this.onFound = onFound;
    this.context = context;
    this.results = results;
    context.store().watch(state -> state.scene().get(Keys.SCRIPT), script -> progress.stop());
    context.store().onOpen(progress::stop);
  }

  HTMLElement element() {
    return progress.element();
  }

  void start(Mark mark) {
    progress.stop();
    State state = context.store().state();
    if (mark.plane() == Plane.DYNAMICAL && state.hasParameter() && state.follows()) {
      // A mark belongs to the Julia set on show, so c must stop following the pointer.
      context.store().amend(state.pinned(state.c()));
      state = context.store().state();
    }
    MarkQuery query = MarkQuery.of(mark, state, context.limits());
    Task task =
        context
            .engine()
            .search(
                mark.instrument(),
                context.limits().apply(state.live(mark.plane())),
                mark.arguments(),
                finding -> keep(mark.settled(finding), query, finding),
                this::fail);
    progress.start(task.onProgress(progress::advance)::cancel);
  }

  void fail(String message) {
    progress.stop();
    progress.end(message);
    tell(message);
  }

  private void keep(Mark mark, MarkQuery query, Finding finding) {
    progress.end("");
    Scene scene = context.store().scene();
    if (mark.instrument() == Instrument.MINIBROT) {
      scene =
          finding.framing(
              context.store().state().view(Plane.PARAMETER), context.store().state().script());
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
    results.adopt(mark, query, finding);
    context.store().commit(scene);
    onFound.run();
    tell(MarkNames.title(mark) + ". " + finding.summary());
  }

  private void tell(String message) {
    if (!context.drawer().isOpen()) {
      context.notices().info(message);
    }
  }
}
