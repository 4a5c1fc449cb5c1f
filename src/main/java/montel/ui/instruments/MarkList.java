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
import montel.ui.instruments.Answers.Answer;
import montel.ui.state.Digits;
import montel.ui.state.Planes;
import org.teavm.jso.dom.html.HTMLElement;

/** Lists the scene's marks, the newest first, with what each has found. */
final class MarkList {
  private static final int SHOWN_POINTS = 6;

  private final PageContext bench;
  private final Answers answers;
  private final HTMLElement list = Dom.element("ul", "marks").withAttr("aria-label", "Marks");
  private final Map<Answer, Row> rows = new HashMap<>();
  private List<Answer> listed = List.of();

  MarkList(PageContext bench, Answers answers) {
    this.bench = bench;
    this.answers = answers;
    list.setAttribute("aria-live", "polite");
    answers.onChange(this::update);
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
    List<Answer> all = answers.all();
    if (!all.equals(listed)) {
      listed.stream().filter(old -> !all.contains(old)).forEach(this::drop);
      all.forEach(
          answer ->
              list.insertBefore(rows.computeIfAbsent(answer, Row::new).item, list.getFirstChild()));
      listed = all;
    }
    rows.values().forEach(Row::update);
    list.setHidden(all.isEmpty());
  }

  private void drop(Answer answer) {
    Row row = rows.remove(answer);
    if (row != null) {
      row.item.delete();
    }
  }

  private final class Row {
    private final Answer answer;
    private final HTMLElement summary = Dom.element("p", "");
    private final HTMLElement coordinates = Dom.element("p", "number");
    private final HTMLElement copy;
    private final HTMLElement visit;
    private final HTMLElement item;

    Row(Answer answer) {
      this.answer = answer;
      Mark mark = answer.mark;
      String title = Names.title(mark);
      String name = title + " in the " + Planes.name(mark.plane());
      copy = Dom.iconButton(Icons.COPY, "Copy the coordinates: " + name, this::copy);
      visit = Dom.iconButton(Icons.TARGET, "Go to: " + name, this::visit);
      HTMLElement remove =
          Dom.iconButton(
              Icons.CLOSE,
              "Remove: " + name,
              () -> bench.store().commit(Marks.remove(bench.store().scene(), mark)));
      HTMLElement heading = Dom.text("strong", "", title);
      heading.getStyle().setProperty("--mark", Names.colour(mark.instrument()));
      item =
          Dom.element(
              "li",
              "",
              Dom.element("div", "mark-head", heading, visit, copy, remove),
              summary,
              coordinates);
    }

    void update() {
      Finding finding = answer.finding;
      String waiting = answer.problem.isEmpty() ? "Searching…" : answer.problem;
      Dom.write(summary, finding == null ? waiting : finding.summary());
      summary.setClassName(answer.problem.isEmpty() ? "" : "problem");
      List<Decimal> points = points();
      String shown =
          String.join("\n", points.stream().limit(SHOWN_POINTS).map(MarkList::spaced).toList());
      Dom.write(coordinates, Digits.abridged(shown) + (points.size() > SHOWN_POINTS ? "\n…" : ""));
      copy.setHidden(points.isEmpty());
      visit.setHidden(points.isEmpty());
    }

    /** The cycle or the critical points, or else the one point that was found. */
    private List<Decimal> points() {
      Finding finding = answer.finding;

      if (finding == null) {
        return List.of();
      }
      if (!answer.mark.instrument().findsCurve() && !finding.points().isEmpty()) {
        return finding.points();
      }
      Scene facts = finding.facts();
      return facts.has(Finding.POINT) ? List.of(facts.get(Finding.POINT)) : List.of();
    }

    private void copy() {
      bench.notices().copy("the coordinates", write(points()));
    }

    /** Centres the view on the point. A parameter becomes c as well. */
    private void visit() {
      Finding finding = answer.finding;
      if (finding == null) {
        return;
      }
      Scene facts = finding.facts();
      Decimal point = facts.has(Finding.POINT) ? facts.get(Finding.POINT) : points().get(0);
      Plane plane = answer.mark.plane();
      Scene scene =
          plane == Plane.PARAMETER ? bench.store().state().pinned(point) : bench.store().scene();
      Scene view = Planes.facing(scene, plane).without(Keys.INVERTED);
      bench
          .store()
          .commit(
              facts.has(Finding.FRAME_SPAN)
                  ? finding.framing(view)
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
