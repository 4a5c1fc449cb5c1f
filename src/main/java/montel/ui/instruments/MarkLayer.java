package montel.ui.instruments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.number.Complex;
import montel.script.Plane;
import montel.ui.instruments.Answers.Answer;
import montel.ui.pane.overlay.Layer;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.State;

/** Draws what the scene's marks have found. */
record MarkLayer(Answers answers) implements Layer {
  private static final Complex LABEL_OFFSET = new Complex(10, -8);

  /** A ray's label keeps this far from the picture's edges, and from the point at infinity. */
  private static final double MARGIN = 56;

  @Override
  public void draw(Pen pen, State state) {
    List<Answer> curvesFirst = new ArrayList<>(answers.all());
    curvesFirst.sort(Comparator.comparing(answer -> !answer.mark.instrument().findsCurve()));
    for (Answer answer : curvesFirst) {
      Finding finding = answer.finding;
      if (finding != null && answer.mark.plane() == pen.plane()) {
        draw(pen, answer.mark, finding, answer.points.on(pen.chart()));
      }
    }
  }

  private static void draw(Pen pen, Mark mark, Finding finding, List<Complex> positions) {
    Instrument instrument = mark.instrument();
    String colour = Names.colour(instrument);
    if (instrument.findsCurve()) {
      pen.line(positions, colour, 1.25);
    } else if (pen.plane() == Plane.DYNAMICAL) {
      pen.dots(positions, colour, 3.5);
    }
    if (instrument == Instrument.RAY) {
      positions.stream()
          .filter(at -> isWellInside(pen, at) && at.minus(positions.get(0)).abs() > MARGIN)
          .findFirst()
          .ifPresent(at -> pen.label(at.plus(LABEL_OFFSET), Names.label(mark, finding), colour));
    }
    if (finding.facts().has(Finding.POINT) && instrument != Instrument.EQUIPOTENTIAL) {
      Complex at = pen.at(finding.facts().get(Finding.POINT));
      if (instrument == Instrument.RAY) {
        pen.dots(List.of(at), colour, 2.5);
      } else {
        pen.ring(at, colour, 5);
        pen.label(at.plus(LABEL_OFFSET), Names.label(mark, finding), colour);
      }
    }
  }

  private static boolean isWellInside(Pen pen, Complex position) {
    return pen.chart().holds(position.plus(new Complex(MARGIN, MARGIN)))
        && pen.chart().holds(position.minus(new Complex(MARGIN / 4, 2 * MARGIN)));
  }
}
