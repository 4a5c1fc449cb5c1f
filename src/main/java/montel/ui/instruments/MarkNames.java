package montel.ui.instruments;

import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.scene.Scene;
import montel.ui.state.Digits;

/** What marks are called, and their colours. */
final class MarkNames {
  private MarkNames() {}

  static String title(Mark mark) {
    return switch (mark.instrument()) {
      case INSPECT -> "Inspected point";
      case CRITICAL_POINTS -> "Critical points";
      case PERIODIC_POINT -> "Periodic point";
      case CENTRE -> "Centre";
      case MISIUREWICZ_POINT -> "Misiurewicz point";
      case MINIBROT -> "Minibrot";
      case RAY -> "Ray " + angle(mark);
      case EQUIPOTENTIAL -> "Equipotential";
    };
  }

  /** The few words that stand beside it on the picture. */
  static String label(Mark mark, Finding finding) {
    Scene facts = finding.facts();
    int period = facts.get(Finding.PERIOD);
    return switch (mark.instrument()) {
      case RAY -> angle(mark);
      case MISIUREWICZ_POINT -> "M(" + facts.get(Finding.PREPERIOD) + ", " + period + ")";
      case INSPECT -> period > 0 ? "to period " + period : facts.get(Finding.FATE);
      default -> period > 0 ? "period " + period : "";
    };
  }

  static String colour(Instrument instrument) {
    return switch (instrument) {
      case INSPECT, RAY -> "#ffffff";
      case CRITICAL_POINTS -> "#ff7a6b";
      case PERIODIC_POINT, CENTRE, MINIBROT -> "#7dffa0";
      case MISIUREWICZ_POINT -> "#ff9df0";
      case EQUIPOTENTIAL -> "#8fe3ff";
    };
  }

  private static String angle(Mark mark) {
    return Digits.abridged(mark.arguments().get(Instrument.ANGLE).toString());
  }
}
