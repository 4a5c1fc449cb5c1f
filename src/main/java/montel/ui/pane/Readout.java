package montel.ui.pane;

import montel.number.Complex;
import montel.number.Decimal;
import montel.script.Plane;
import montel.ui.dom.Dom;
import montel.ui.state.Chart;
import montel.ui.state.Digits;
import montel.ui.state.PageKeys;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;

/** The number under the pointer, with the digits that tell pixels apart. */
public final class Readout {
  private final HTMLElement element = Dom.element("p", "readout card number");
  private final Viewport viewport;
  private final Store store;
  private @Nullable Complex position;

  Readout(Viewport viewport, Store store) {
    this.viewport = viewport;
    this.store = store;
    element.setHidden(true);
  }

  HTMLElement element() {
    return element;
  }

  /** Follows a position from now on, or none. */
  public void show(@Nullable Complex at) {
    position = at;
    update();
  }

  void update() {
    Complex at = store.scene().get(PageKeys.READOUT) ? position : null;
    element.setHidden(at == null);
    if (at != null) {
      Chart chart = viewport.chart();
      String name =
          (chart.inverted() ? "1/" : "")
              + (chart.plane() == Plane.PARAMETER ? store.state().script().parameterName() : "z");
      Decimal value = chart.coordinate(at.re(), at.im());
      Dom.write(element, name + " = " + Digits.abridged(Digits.fixed(value, chart.places())));
    }
  }
}
