package montel.ui.instruments;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.dynamics.Finding;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.instruments.MarkResults.MarkResult;
import montel.ui.state.Digits;
import montel.ui.state.Planes;
import org.teavm.jso.dom.html.HTMLElement;

/** Lists the scene's marks, the newest first, with what each has found. */
final class MarkList {
  private static final int SHOWN_POINTS = 6;

  private final PageContext context;
  private final MarkResults results;
  private final HTMLElement list = Dom.element("ul", "marks").withAttr("aria-label", "Marks");
  private final Map<MarkResult, Row> rows = new HashMap<>();
  private List<MarkResult> listed = List.of();

  MarkList(PageContext context, MarkResults results) {
    this.context = context;
    this.results = results;
    list.setAttribute("aria-live", "polite");
    results.onChange(this::update);
    update();
  }

  HTMLElement element() {
    return list;
  }

  void showNewest() {
    ProgressBar.bringIntoView((HTMLElement) list.getFirstChild());
  }

  /** Rows are kept while the marks are the same, so that a focused button stays focused. */
  private void update() {
    List<MarkResult> all = results.all();
    if (!all.equals(listed)) {
      listed.stream().filter(old -> !all.contains(old)).forEach(this::drop);
      all.forEach(
          result ->
              list.insertBefore(rows.computeIfAbsent(result, Row::new).item, list.getFirstChild()));
      listed = all;
    }
    rows.values().forEach(Row::update);
    list.setHidden(all.isEmpty());
  }

  private void drop(MarkResult result) {
    Row row = rows.remove(result);
    if (row != null) {
      row.item.delete();
    }
  }

  private final class Row {
    private final MarkResult result;
    private final HTMLElement summary = Dom.element("p", "");
    private final HTMLElement coordinates = Dom.element("p", "number");
    private final HTMLElement copy;
    private final HTMLElement visit;
    private final HTMLElement item;

    Row(MarkResult result) {
      this.result = result;
      Mark mark = result.mark;
      String title = MarkNames.title(mark);
      String name = title + " in the " + Planes.name(mark.plane());
      copy = Dom.iconButton(Icons.COPY, "Copy the coordinates: " + name, this::copy);
      visit = Dom.iconButton(Icons.TARGET, "Go to: " + name, this::visit);
      HTMLElement remove =
          Dom.iconButton(
              Icons.CLOSE,
              "Remove: " + name,
              () -> context.store().commit(Marks.remove(context.store().scene(), mark)));
      HTMLElement heading = Dom.text("strong", "", title);
      heading.getStyle().setProperty("--mark", MarkNames.colour(mark.instrument()));
      item =
          Dom.element(
              "li",
              "",
              Dom.element("div", "mark-head", heading, visit, copy, remove),
              summary,
              coordinates);
    }

    void update() {
      Finding finding = result.finding;
      String waiting = result.problem.isEmpty() ? "Searching…" : result.problem;
      Dom.write(summary, finding == null ? waiting : finding.summary());
      summary.setClassName(result.problem.isEmpty() ? "" : "problem");
      List<Decimal> points = points();
      String shown =
          String.join("\n", points.stream().limit(SHOWN_POINTS).map(MarkList::spaced).toList());
      Dom.write(coordinates, Digits.abridged(shown) + (points.size() > SHOWN_POINTS ? "\n…" : ""));
      copy.setHidden(points.isEmpty());
      visit.setHidden(points.isEmpty());
    }

    /** The cycle or the critical points, or else the one point that was found. */
    private List<Decimal> points() {
      Finding finding = result.finding;

      if (finding == null) {
        return List.of();
      }
      if (!result.mark.instrument().findsCurve() && !finding.points().isEmpty()) {
        return finding.points();
      }
      Scene facts = finding.facts();
      return facts.has(Finding.POINT) ? List.of(facts.get(Finding.POINT)) : List.of();
    }

    private void copy() {
      context.notices().copy("the coordinates", write(points()));
    }

    /** Centres the view on the point. A parameter becomes c as well. */
    private void visit() {
      Finding finding = result.finding;
      if (finding == null) {
        return;
      }
      Scene facts = finding.facts();
      Decimal point = facts.has(Finding.POINT) ? facts.get(Finding.POINT) : points().get(0);
      Plane plane = result.mark.plane();
      Scene scene =
          plane == Plane.PARAMETER
              ? context.store().state().pinned(point)
              : context.store().scene();
      Scene view = Planes.facing(scene, plane).without(Keys.INVERTED);
      context
          .store()
          .commit(
              facts.has(Finding.FRAME_SPAN)
                  ? finding.framing(view, context.store().state().script())
                  : view.with(Keys.RE, point.re()).with(Keys.IM, point.im()));
    }
  }

  /** With a place to break the line between the two parts. */
  private static String spaced(Decimal point) {
    int sign = point.im().signum();
    String im = (sign < 0 ? " -" : " +") + Numbers.format(point.im().abs()) + "i";
    return Numbers.format(point.re()) + (sign == 0 ? "" : im);
  }

  private static String write(List<Decimal> points) {
    return String.join("\n", points.stream().map(Numbers::format).toList());
  }
}
