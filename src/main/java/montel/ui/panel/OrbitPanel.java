package montel.ui.panel;

import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Controls;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.dom.Downloads;
import montel.ui.dom.Icons;
import montel.ui.dom.TextField;
import montel.ui.pane.PaneLayout;
import montel.ui.pane.overlay.OrbitLayer;
import montel.ui.state.Digits;
import montel.ui.state.OrbitText;
import montel.ui.state.PageKeys;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** The orbit's seed, length and colour, and the table of its values. */
public final class OrbitPanel {
  private static final int TABLE_ROWS = 201;
  private static final int TABLE_DIGITS = 8;

  private final PageContext context;
  private final Store store;
  private final OrbitLayer orbits;
  private final HTMLElement caption = Dom.element("p", "note");
  private final HTMLElement rows = Dom.element("tbody", "");
  private final HTMLElement values = Dom.element("div", "stack");
  private final Debouncer refresh = new Debouncer(80, this::fillTable);

  private OrbitPanel(PageContext context, OrbitLayer orbits) {
    this.context = context;
    this.orbits = orbits;
    store = context.store();
  }

  public static void install(PageContext context, PaneLayout layout) {
    OrbitPanel panel = new OrbitPanel(context, OrbitLayer.install(context));
    Controls controls = context.controls();
    HTMLElement section = context.drawer().section("Orbit");
    Dom.append(
        section,
        panel.seedField(),
        controls.field("Length", PageKeys.ORBIT_LENGTH).element(),
        controls.colour("Orbit colour", PageKeys.ORBIT_COLOUR),
        controls.checkbox("Critical orbit", PageKeys.CRITICAL_ORBIT),
        controls.checkbox("Hide the fractal while dragging", PageKeys.ORBIT_ALONE),
        panel.table());
    layout.addNote(Plane.DYNAMICAL, panel.note(section));
  }

  private HTMLElement seedField() {
    TextField field =
        new TextField(
            "Seed",
            text ->
                store.commit(
                    text.isBlank()
                        ? store.scene().without(PageKeys.SEED)
                        : store.scene().with(PageKeys.SEED, TextField.read(PageKeys.SEED, text))));
    field.input().setPlaceholder("click, or type a+bi");
    store.watch(
        state -> state.scene().entries().getOrDefault(PageKeys.SEED.name(), ""), field::show);
    return field.element();
  }

  /** A card on the pane that leads to the table, and removes the orbit. */
  private HTMLElement note(HTMLElement section) {
    HTMLElement open = Dom.button("", () -> context.drawer().reveal(section));
    open.getClassList().add("quiet");
    open.setTitle("Show the table of values");
    orbits.chosen().onChange(() -> Dom.write(open, summary(orbits.chosen().orbit())));
    HTMLElement remove =
        Dom.iconButton(
            Icons.CLOSE,
            "Remove the orbit",
            () -> store.commit(store.scene().without(PageKeys.SEED)));
    return context
        .controls()
        .when(
            state -> state.scene().has(PageKeys.SEED),
            Dom.element("div", "chip card", open, remove));
  }

  private static String summary(Orbit orbit) {
    return orbit.points().isEmpty()
        ? "Orbit…"
        : "Orbit of " + Digits.grouped(orbit.points().size()) + " points";
  }

  private HTMLElement table() {
    HTMLElement head = Dom.element("tr", "");
    List.of("n", "re", "im").forEach(name -> head.appendChild(Dom.text("th", "", name)));
    HTMLElement scroll =
        Dom.element(
            "div",
            "table-scroll",
            Dom.element("table", "values", Dom.element("thead", "", head), rows));
    scroll
        .withAttr("tabindex", "0")
        .withAttr("role", "group")
        .withAttr("aria-label", "Values of the orbit");
    Dom.append(
        values,
        scroll,
        caption,
        Dom.row(
            Dom.button(
                "Copy the table",
                () -> context.notices().copy("the orbit", OrbitText.table(tabled(), "\t"))),
            Dom.button(
                "Save as CSV",
                () ->
                    Downloads.download("orbit.csv", "text/csv", OrbitText.table(tabled(), ",")))));
    orbits.chosen().onChange(refresh::start);
    orbits.critical().onChange(refresh::start);
    context.drawer().onToggle(open -> fillTable());
    return values;
  }

  /** The seed's orbit if there is one, and otherwise the critical orbit. */
  private Orbit tabled() {
    return (store.scene().has(PageKeys.SEED) ? orbits.chosen() : orbits.critical()).orbit();
  }

  private void fillTable() {
    Orbit orbit = tabled();
    int size = context.drawer().isOpen() ? orbit.points().size() : 0;
    values.setHidden(size == 0);
    rows.clear();
    for (int n = 0; n < Math.min(size, TABLE_ROWS); n++) {
      HTMLElement row = Dom.element("tr", "");
      OrbitText.row(orbit, n, TABLE_DIGITS)
          .forEach(cell -> row.appendChild(Dom.text("td", "", cell)));
      rows.appendChild(row);
    }
    caption.setTextContent(
        size > TABLE_ROWS
            ? "A copy has all " + Digits.grouped(size) + " points, with every digit."
            : "A copy has every digit.");
  }
}
