package montel.ui.instruments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.number.Complex;
import montel.script.Plane;
import montel.ui.instruments.MarkResults.MarkResult;
import montel.ui.pane.overlay.Layer;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.State;

/** Draws what the scene's marks have found. */
record MarkLayer(MarkResults results) implements Layer {
  private static final Complex LABEL_OFFSET = new Complex(10, -8);

  /** A ray's label keeps this far from the picture's edges, and from the point at infinity. */
  private static final double MARGIN = 56;

  @Override
  public void draw(Pen pen, State state) {
    List<MarkResult> curvesFirst = new ArrayList<>(results.all());
    curvesFirst.sort(Comparator.comparing(result -> !result.mark.instrument().findsCurve()));
    for (MarkResult result : curvesFirst) {
      Finding finding = result.finding;
      if (finding != null && result.mark.plane() == pen.plane()) {
        draw(pen, result.mark, finding, result.points.on(pen.chart()));
      }
    }
  }

  private static void draw(Pen pen, Mark mark, Finding finding, List<Complex> positions) {
    Instrument instrument = mark.instrument();
    String colour = MarkNames.colour(instrument);
    if (instrument.findsCurve()) {
      pen.line(positions, colour, 1.25);
    } else if (pen.plane() == Plane.DYNAMICAL) {
      pen.dots(positions, colour, 3.5);
    }
    if (instrument == Instrument.RAY) {
      positions.stream()
          .filter(at -> isWellInside(pen, at) && at.minus(positions.get(0)).abs() > MARGIN)
          .findFirst()
          .ifPresent(
              at -> pen.label(at.plus(LABEL_OFFSET), MarkNames.label(mark, finding), colour));
    }
    if (finding.facts().has(Finding.POINT) && instrument != Instrument.EQUIPOTENTIAL) {
      Complex at = pen.at(finding.facts().get(Finding.POINT));
      if (instrument == Instrument.RAY) {
        pen.dots(List.of(at), colour, 2.5);
      } else {
        pen.ring(at, colour, 5);
        pen.label(at.plus(LABEL_OFFSET), MarkNames.label(mark, finding), colour);
      }
    }
  }

  private static boolean isWellInside(Pen pen, Complex position) {
    return pen.chart().contains(position.plus(new Complex(MARGIN, MARGIN)))
        && pen.chart().contains(position.minus(new Complex(MARGIN / 4, 2 * MARGIN)));
  }
}
