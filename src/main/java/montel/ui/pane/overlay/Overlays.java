package montel.ui.pane.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import montel.ui.pane.Spot;
import montel.ui.pane.input.Handle;
import montel.ui.state.Chart;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.canvas.CanvasRenderingContext2D;

/** The layers over the pictures, from the lowest. Panes draw them again at each change of state. */
public final class Overlays {
  private final List<Layer> layers = new ArrayList<>();
  private final List<Runnable> listeners = new ArrayList<>();

  public void add(Layer layer) {
    layers.add(layer);
    changed();
  }

  /** Asks for the layers to be drawn again, as when a result has come from a worker. */
  public void changed() {
    listeners.forEach(Runnable::run);
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /**
   * Draws every layer on a context whose units are the pixels of the chart's grid. For one strip of
   * a picture, translate the context first.
   */
  public void draw(CanvasRenderingContext2D context, Chart chart, State state) {
    draw(() -> context, chart, state);
  }

  public void draw(Supplier<CanvasRenderingContext2D> source, Chart chart, State state) {
    for (Layer layer : layers) {
      Pen pen = new Pen(source, chart);
      layer.draw(pen, state);
      pen.restore();
    }
  }

  /** The nearest handle within reach of a spot. */
  public @Nullable Handle handleAt(Spot spot, double reach, State state) {
    Handle nearest = null;
    double least = reach;
    for (Layer layer : layers) {
      for (Handle handle : layer.handles(spot.plane(), state)) {
        double distance = spot.distanceTo(spot.chart().position(handle.point()));
        if (distance <= least) {
          least = distance;
          nearest = handle;
        }
      }
    }
    return nearest;
  }
}
