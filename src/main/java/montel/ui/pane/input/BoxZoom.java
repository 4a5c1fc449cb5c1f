package montel.ui.pane.input;

import java.util.List;
import montel.number.Complex;
import montel.scene.Scene;
import montel.ui.pane.Spot;
import montel.ui.pane.overlay.Overlays;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.Camera;
import montel.ui.state.Store;

/** The tool that zooms to a box. It is deselected after one use. */
final class BoxZoom implements Tool {
  private static final double MIN_DIAGONAL = 4;

  private final Store store;
  private final Tools tools;
  private final Overlays overlays;

  /** The box being drawn; empty, or its two corners. */
  private List<Spot> corners = List.of();

  BoxZoom(Store store, Tools tools, Overlays overlays) {
    this.store = store;
    this.tools = tools;
    this.overlays = overlays;
    overlays.add((pen, state) -> draw(pen));
  }

  @Override
  public String hint() {
    return "Drag a box to zoom into it.";
  }

  @Override
  public void click(Spot spot) {
    Camera camera = camera(spot);
    finish(camera.zoom(spot.position(), camera.middle(), 4));
  }

  @Override
  public Drag drag(Spot start) {
    return new Drag() {
      @Override
      public void move(Spot spot) {
        show(List.of(start, spot));
      }

      @Override
      public void release(Spot spot) {
        cancel();
        if (spot.distanceTo(start.position()) >= MIN_DIAGONAL) {
          finish(camera(spot).frame(start.position(), spot.position()));
        }
      }

      @Override
      public void cancel() {
        show(List.of());
      }
    };
  }

  private Camera camera(Spot spot) {
    return new Camera(store.state().view(spot.plane()), spot.chart());
  }

  private void finish(Scene view) {
    store.commit(view);
    if (tools.current() == this) {
      tools.select(null);
    }
  }

  private void show(List<Spot> box) {
    corners = box;
    overlays.changed();
  }

  private void draw(Pen pen) {
    if (!corners.isEmpty() && corners.get(0).plane() == pen.plane()) {
      Complex a = corners.get(0).position();
      Complex b = corners.get(1).position();
      pen.context().setFillStyle("rgba(255, 255, 255, 0.15)");
      pen.context().fillRect(a.re(), a.im(), b.re() - a.re(), b.im() - a.im());
      pen.line(
          List.of(a, new Complex(b.re(), a.im()), b, new Complex(a.re(), b.im()), a),
          "#ffffff",
          1.5);
    }
  }
}
