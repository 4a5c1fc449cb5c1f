package montel.dynamics;

import montel.base.InputException;
import montel.dynamics.map.ProgressMonitor;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Fate;
import montel.dynamics.points.Centres;
import montel.dynamics.points.DynamicalPoints;
import montel.dynamics.points.Minibrot;
import montel.dynamics.points.Misiurewicz;
import montel.dynamics.rays.Angle;
import montel.dynamics.rays.Equipotential;
import montel.dynamics.rays.Ray;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/** The questions that can be asked of a script's map. Their names are in links and in the API. */
public enum Instrument {
  INSPECT("inspect", null),
  CRITICAL_POINTS("criticalPoints", Plane.DYNAMICAL),
  PERIODIC_POINT("periodicPoint", Plane.DYNAMICAL),
  CENTRE("centre", Plane.PARAMETER),
  MISIUREWICZ_POINT("misiurewiczPoint", Plane.PARAMETER),
  MINIBROT("minibrot", Plane.PARAMETER),
  RAY("ray", null),
  EQUIPOTENTIAL("equipotential", null);

  public static final int MAX_PERIOD = 100_000_000;

  /** Where to look; by default the view's centre. */
  public static final Key<Decimal> POINT = Keys.point("point");

  /** 0 has it found automatically. */
  public static final Key<Integer> PERIOD = Key.whole("period", 0, 0, MAX_PERIOD);

  public static final Key<Integer> PREPERIOD = PERIOD.named("preperiod");
  public static final Key<Angle> ANGLE =
      new Key<>("angle", Angle.ZERO, Angle::parse, Angle::toString);

  private final String key;
  private final @Nullable Plane plane;

  Instrument(String key, @Nullable Plane plane) {
    this.key = key;
    this.plane = plane;
  }

  public static @Nullable Instrument named(String key) {
    for (Instrument instrument : values()) {
      if (instrument.key.equals(key)) {
        return instrument;
      }
    }
    return null;
  }

  public String key() {
    return key;
  }

  /** Whether its finding's points are those of a curve. */
  public boolean findsCurve() {
    return this == RAY || this == EQUIPOTENTIAL;
  }

  /** The plane that it works in when this one is on show. */
  public Plane plane(Plane shown) {
    return plane == null ? shown : plane;
  }

  /**
   * Answers at the precision of the scene's view. Throws InputException, saying why, if the
   * instrument does not apply to the script or its search does not converge.
   */
  public Finding use(Scene scene, Setup setup, Scene arguments, ProgressMonitor progress) {
    Decimal point = arguments.has(POINT) ? arguments.get(POINT) : null;
    SearchContext context = SearchContext.of(scene, setup, plane(setup.plane()), point, progress);
    int period = arguments.get(PERIOD);
    return switch (this) {
      case INSPECT -> Fate.of(context).finding().with(Finding.POINT, context.point());
      case CRITICAL_POINTS -> DynamicalPoints.critical(context);
      case PERIODIC_POINT -> DynamicalPoints.periodic(context, Math.max(1, period));
      case CENTRE -> Centres.nearest(context, period);
      case MISIUREWICZ_POINT -> Misiurewicz.nearest(context, arguments.get(PREPERIOD), period);
      case MINIBROT -> Minibrot.nearest(context, period);
      case RAY -> Ray.of(context, angle(arguments));
      case EQUIPOTENTIAL -> Equipotential.through(context);
    };
  }

  private static Angle angle(Scene arguments) {
    if (!arguments.has(ANGLE)) {
      throw new InputException("A ray needs an angle, such as \"1/7\".");
    }
    return arguments.get(ANGLE);
  }
}
