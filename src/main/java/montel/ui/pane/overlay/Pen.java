package montel.ui.pane.overlay;

import java.util.List;
import java.util.function.Supplier;
import montel.number.Complex;
import montel.number.Decimal;
import montel.script.Plane;
import montel.ui.state.Chart;
import montel.ui.state.LineSegment;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.canvas.CanvasRenderingContext2D;

/**
 * Draws lines, dots and labels that show on any picture: each has a dark edge. Positions and sizes
 * are in CSS pixels, and colours are CSS colours.
 */
public final class Pen {
  private static final String EDGE = "rgba(8, 10, 16, 0.8)";
  private static final String FONT = "600 12px system-ui, sans-serif";
  private static final double MAX_COORDINATE = 20_000;

  private final Supplier<CanvasRenderingContext2D> source;
  private final Chart chart;
  private @Nullable CanvasRenderingContext2D context;

  /** The source is asked only if something is drawn, since touching a canvas costs a repaint. */
  Pen(Supplier<CanvasRenderingContext2D> source, Chart chart) {
    this.source = source;
    this.chart = chart;
  }

  public CanvasRenderingContext2D context() {
    if (context == null) {
      context = source.get();
      context.save();
      context.scale(chart.density(), chart.density());
    }
    return context;
  }

  /** Leaves the context as it was found. */
  void restore() {
    if (context != null) {
      context.restore();
    }
  }

  public Chart chart() {
    return chart;
  }

  public Plane plane() {
    return chart.plane();
  }

  /** The position of a number. */
  public Complex at(Decimal point) {
    return chart.position(point);
  }

  /** Joins positions with straight lines, however far outside the picture they lie. */
  public void line(List<Complex> positions, String colour, double width) {
    context().beginPath();
    for (int i = 1; i < positions.size(); i++) {
      LineSegment part =
          new LineSegment(positions.get(i - 1), positions.get(i)).clipped(MAX_COORDINATE);
      if (part != null) {
        context().moveTo(part.from().re(), part.from().im());
        context().lineTo(part.to().re(), part.to().im());
      }
    }
    stroke(colour, width);
  }

  public void dots(List<Complex> positions, String colour, double radius) {
    discs(positions, EDGE, radius + 1);
    discs(positions, colour, radius);
  }

  public void ring(Complex position, String colour, double radius) {
    if (circle(position, radius)) {
      stroke(colour, 2);
    }
  }

  /** A ring about a dot, with a name: the look of a point that can be dragged. */
  public void handle(Complex position, String colour, String name) {
    ring(position, colour, 7);
    dots(List.of(position), colour, 2);
    label(position.plus(new Complex(11, -9)), name, colour);
  }

  /** Writes text that starts at a position, or as near as the right edge allows. */
  public void label(Complex position, String text, String colour) {
    if (chart.contains(position)) {
      context().setFont(FONT);
      context().setLineJoin("round");
      context().setLineWidth(3);
      context().setStrokeStyle(EDGE);
      double x =
          Math.min(position.re(), chart.width() - context().measureText(text).getWidth() - 3);
      context().strokeText(text, x, position.im());
      context().setFillStyle(colour);
      context().fillText(text, x, position.im());
    }
  }

  private void discs(List<Complex> positions, String colour, double radius) {
    context().setFillStyle(colour);
    for (Complex position : positions) {
      if (circle(position, radius)) {
        context().fill();
      }
    }
  }

  private boolean circle(Complex position, double radius) {
    boolean near = position.abs() < MAX_COORDINATE;
    if (near) {
      context().beginPath();
      context().arc(position.re(), position.im(), radius, 0, 2 * Math.PI);
    }
    return near;
  }

  private void stroke(String colour, double width) {
    context().setLineCap("round");
    context().setStrokeStyle(EDGE);
    context().setLineWidth(width + 1.5);
    context().stroke();
    context().setStrokeStyle(colour);
    context().setLineWidth(width);
    context().stroke();
  }
}
