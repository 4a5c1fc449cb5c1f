package montel.ui.instruments;

import java.util.List;
import montel.dynamics.Marks;
import montel.dynamics.path.ParameterPath;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import org.teavm.jso.dom.html.HTMLElement;

/** The instruments: cycles, special points, rays and paths. */
public final class InstrumentTools {
  private InstrumentTools() {}

  public static void install(PageContext bench) {
    bench.store().declare(List.of(Marks.KEY, ParameterPath.KEY));
    Answers answers = new Answers(bench);
    MarkList marks = new MarkList(bench, answers);
    Search search = new Search(bench, answers, marks::showNewest);
    HTMLElement section = bench.drawer().section("Instruments");
    Dom.append(
        section,
        new Finders(bench, search).element(),
        search.element(),
        marks.element(),
        new PathPanel(bench).element());
    bench.overlays().add(new MarkLayer(answers));
    bench.toolbar().add(Icons.TARGET, "Instruments", () -> bench.drawer().reveal(section));
  }
}
