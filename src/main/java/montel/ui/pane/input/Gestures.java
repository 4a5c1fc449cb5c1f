package montel.ui.pane.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.number.Complex;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.pane.Readout;
import montel.ui.pane.Spot;
import montel.ui.pane.Viewport;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.dom.events.MouseEvent;
import org.teavm.jso.dom.events.WheelEvent;
import org.teavm.jso.dom.html.HTMLElement;

/** Turns the presses, moves and wheel turns on one pane into clicks, drags, pans and zooms. */
public final class Gestures {
  /**
   * How far a mouse may stray during a click, and how near it must be to a handle. A finger has
   * twice as much.
   */
  private static final double CLICK_TOLERANCE = 4;

  private static final double HANDLE_RADIUS = 11;

  /** Wheel movement, in pixels, that doubles the magnification; less for a touchpad's pinch. */
  private static final double WHEEL_OCTAVE = 200;

  private static final double PINCH_OCTAVE = 70;
  private static final int WHEEL_REST_MS = 250;

  private final HTMLElement overlayCanvas;
  private final Viewport viewport;
  private final Store store;
  private final Actions actions;
  private final Readout readout;
  private final Debouncer wheelRest;

  /** The pointers that went down on this pane, by id. No other can click on it. */
  private final Map<Integer, Complex> pointers = new LinkedHashMap<>();

  private @Nullable Drag drag;
  private @Nullable PanAndPinch panAndPinch;

  public Gestures(
      HTMLElement overlayCanvas, Viewport viewport, Store store, Actions actions, Readout readout) {
    this.overlayCanvas = overlayCanvas;
    this.viewport = viewport;
    this.store = store;
    this.actions = actions;
    this.readout = readout;
    wheelRest = new Debouncer(WHEEL_REST_MS, () -> store.commit(store.scene()));
    Dom.on(overlayCanvas, "pointerdown", event -> down((PointerEvent) event));
    Dom.on(overlayCanvas, "pointermove", event -> move((PointerEvent) event));
    Dom.on(overlayCanvas, "pointerup", event -> up((PointerEvent) event));
    Dom.on(overlayCanvas, "pointercancel", event -> cancel());
    Dom.on(overlayCanvas, "pointerleave", event -> leave());
    Dom.on(overlayCanvas, "wheel", event -> wheel((WheelEvent) event));
    store.onOpen(this::cancel);
  }

  /** Abandons the gesture under way, and returns whether there was one. */
  public boolean cancel() {
    boolean wasPressed = !pointers.isEmpty();
    if (drag != null) {
      drag.cancel();
    } else if (panAndPinch != null) {
      store.revert();
    }
    finish();
    return wasPressed;
  }

  private void down(PointerEvent event) {
    if (event.getButton() > MouseEvent.MIDDLE_BUTTON || pointers.size() == 2) {
      return;
    }
    wheelRest.flush();
    capture(overlayCanvas, event.getPointerId());
    pointers.put(event.getPointerId(), viewport.position(event));
    if (drag != null) {
      drag.cancel();
      drag = null;
    }
    if (pointers.size() == 2 || event.getButton() == MouseEvent.MIDDLE_BUTTON) {
      startPanAndPinch();
    }
  }

  private void move(PointerEvent event) {
    Complex position = viewport.position(event);
    Complex before = pointers.get(event.getPointerId());
    if (before == null) {
      hover(position, event);
      return;
    }
    if (drag == null && panAndPinch == null) {
      if (position.minus(before).abs() < CLICK_TOLERANCE * toleranceFactor(event)) {
        return;
      }
      begin(viewport.spot(before), event);
    }
    pointers.put(event.getPointerId(), position);
    if (drag != null) {
      drag.move(viewport.spot(position));
    } else if (panAndPinch != null) {
      store.preview(panAndPinch.follow(List.copyOf(pointers.values())));
    }
    readout.show(position);
  }

  private void begin(Spot start, PointerEvent event) {
    drag = actions.drag(start, HANDLE_RADIUS * toleranceFactor(event), event.getShiftKey());
    if (drag == null) {
      startPanAndPinch();
    }
  }

  private void up(PointerEvent event) {
    Complex last = pointers.remove(event.getPointerId());
    if (last == null) {
      return;
    }
    if (!pointers.isEmpty()) {
      startPanAndPinch();
      return;
    }
    Drag ended = drag;
    boolean panned = panAndPinch != null;
    finish();
    if (ended != null) {
      ended.release(viewport.spot(viewport.position(event)));
    } else if (panned) {
      store.commit(store.scene());
    } else {
      actions.click(viewport.spot(last));
    }
  }

  private void startPanAndPinch() {
    panAndPinch = new PanAndPinch(viewport.camera(), List.copyOf(pointers.values()));
    setCursor("grabbing");
  }

  private void finish() {
    pointers.clear();
    drag = null;
    panAndPinch = null;
    setCursor("");
  }

  private void hover(Complex position, PointerEvent event) {
    readout.show(position);
    if (event.getButtons() == 0) {
      setCursor(actions.hover(viewport.spot(position), HANDLE_RADIUS));
    }
  }

  private void leave() {
    readout.show(null);
    actions.leave(viewport.plane());
  }

  private void wheel(WheelEvent event) {
    event.preventDefault();
    if (pointers.isEmpty() && event.getDeltaY() != 0) {
      double pixels =
          event.getDeltaY() * (event.getDeltaMode() == WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      boolean pinching = event.getCtrlKey() && Math.abs(pixels) < 50;
      double octaves =
          Math.max(-10, Math.min(10, -pixels / (pinching ? PINCH_OCTAVE : WHEEL_OCTAVE)));
      store.preview(viewport.zoomed(viewport.position((PointerEvent) event), Math.pow(2, octaves)));
      wheelRest.restart();
    }
  }

  private void setCursor(String cursor) {
    overlayCanvas.getStyle().setProperty("cursor", cursor);
  }

  private static double toleranceFactor(PointerEvent event) {
    return event.getPointerType().equals("touch") ? 2 : 1;
  }

  @JSBody(
      params = {"element", "id"},
      script = "try { element.setPointerCapture(id); } catch (e) {}")
  private static native void capture(HTMLElement element, int id);
}
