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

  public static void install(PageContext context) {
    context.store().declare(List.of(Marks.KEY, ParameterPath.KEY));
    MarkResults results = new MarkResults(context);
    MarkList marks = new MarkList(context, results);
    MarkSearch search = new MarkSearch(context, results, marks::showNewest);
    HTMLElement section = context.drawer().section("Instruments");
    Dom.append(
        section,
        new SearchControls(context, search).element(),
        search.element(),
        marks.element(),
        new PathPanel(context).element());
    context.overlays().add(new MarkLayer(results));
    context.toolbar().add(Icons.TARGET, "Instruments", () -> context.drawer().reveal(section));
  }
}
