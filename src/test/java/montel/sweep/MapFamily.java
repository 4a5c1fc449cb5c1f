package montel.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.ScriptGenerator;

/**
 * A script, and what is known of its special points.
 *
 * @param order of the critical point at which its parameter plane starts; 0 if it has none
 * @param points its poles, parabolic points and cuts
 */
record MapFamily(String name, Scene scene, int order, Set<Trait> traits, List<Special> points) {
  enum Trait {
    /** The script has no parameter plane. */
    NO_PARAMETER,
    /** Infinity repels, so that there is something to see far out, and beside a pole. */
    RETURNS_FROM_INFINITY,
    /** The loop carries more than z, so equations in z alone find nothing. */
    MORE_STATE,
    /** The script may have several loops and any ending. */
    GENERATED
  }

  /** A point z for a place. A parabolic one is so at the parameter c. */
  record Special(Place place, Decimal z, Decimal c) {}

  private static final String ROOTS =
      " if im(z) > 0.01 then [Upper]. else if re(z) > 0.3 then [Right].";

  private static final List<List<MapFamily>> GROUPS =
      List.of(
          quadratic(),
          quadratic(),
          polynomial(),
          polynomial(),
          rational(),
          newton(),
          entire(),
          realAnalytic(),
          twoVariables());

  /** A group, or else a generated script, and then one of its members. */
  static MapFamily pick(Random random) {
    int group = random.nextInt(GROUPS.size() + 1);
    if (group < GROUPS.size()) {
      return GROUPS.get(group).get(random.nextInt(GROUPS.get(group).size()));
    }
    ScriptGenerator generator = new ScriptGenerator(random.nextLong());
    String script = random.nextInt(4) == 0 ? generator.holomorphicScript() : generator.script();
    return of("generated", script, 0, Trait.GENERATED, Trait.MORE_STATE);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  List<Special> points(Place place) {
    return points.stream().filter(point -> point.place == place).toList();
  }

  private static List<MapFamily> quadratic() {
    MapFamily plain =
        escaping("quadratic", "z^2 + c", 2).parabolic(0.5, 0.25).parabolic(-0.5, -0.75);
    return List.of(
        plain,
        plain,
        plain,
        of("quadratic-flag", "iterate z^2 + c until z escapes. if im(z) > 0.01 then [Upper].", 2),
        of("quadratic-logistic", "par set z to 0.5. iterate c*z*(1 - z) until z escapes.", 2)
            .parabolic(0, 1)
            .parabolic(0, -1));
  }

  private static List<MapFamily> polynomial() {
    List<MapFamily> all = new ArrayList<>();
    for (int degree : List.of(3, 4, 5, 8, 13, 20)) {
      all.add(escaping("polynomial-" + degree, "z^" + degree + " + c", degree));
    }
    all.add(of("polynomial-odd", "par set z to 1. iterate z^3 - 3z + c until z escapes.", 2));
    all.add(
        of(
            "polynomial-moving",
            "par set z to -2c/3. iterate z^3 + c*z^2 + 0.6i until z escapes.",
            2));
    all.add(
        of("polynomial-petals", "par set z to 1. iterate c*(z - z^5/5) until z escapes.", 2)
            .parabolic(0, 1));
    return all;
  }

  private static List<MapFamily> rational() {
    return List.of(
        of(
                "rational-mcmullen",
                "par set z to sqrt(sqrt(c)). iterate z^2 + c/z^2 until z escapes.",
                2)
            .pole(0),
        of("rational-pole", "par set z to 0.5. iterate z^2 + 0.25/z + c until z escapes.", 2)
            .pole(0),
        of("rational-cubic", "par set z to -2^(1/3). iterate c^2*z^2/(z^3 - 1) until z stops.", 2)
            .pole(1),
        of("rational-magnet", "iterate ((z^2 + c - 1)/(2z + c - 2))^2 until z > 100 or z = 1.", 0));
  }

  private static List<MapFamily> newton() {
    List<MapFamily> all = new ArrayList<>();
    for (int n : List.of(3, 4, 5, 8)) {
      String script = "iterate z - (z^" + n + " - 1)/(" + n + "z^" + (n - 1) + ") until z stops.";
      all.add(
          of("newton-" + n, script + ROOTS, 0, Trait.NO_PARAMETER, Trait.RETURNS_FROM_INFINITY)
              .pole(0));
    }
    String cubic = "iterate z - (z^3 + (c - 1)*z - c)/(3z^2 + c - 1) until z stops.";
    String nova = "par set z to 1. iterate z - (z^3 - 1)/(3z^2) + c until z stops.";
    all.add(of("newton-cubic", cubic + ROOTS, 2, Trait.RETURNS_FROM_INFINITY));
    all.add(of("newton-nova", nova, 2, Trait.RETURNS_FROM_INFINITY).pole(0));
    return all;
  }

  private static List<MapFamily> entire() {
    return List.of(
        of("entire-sine", "par set z to pi/2. iterate c*sin(z) until |im(z)| > 50.", 2)
            .parabolic(0, 1),
        of("entire-cosine", "iterate cos(z) + c until z > 50.", 2),
        of("entire-exp", "iterate exp(z) + c until re(z) > 50.", 0).parabolic(0, -1),
        of("entire-zexp", "par set z to -1. iterate c*z*exp(z) until z > 50.", 2).parabolic(0, 1),
        of("entire-cubed", "iterate 2i*z*exp(z^3) until z escapes.", 0, Trait.NO_PARAMETER));
  }

  private static List<MapFamily> realAnalytic() {
    return List.of(
        escaping("bar-2", "bar(z)^2 + c", 2).parabolic(0.5, 0.25),
        escaping("bar-3", "bar(z)^3 + c", 3),
        escaping("abs-ship", "(|re z|, |im z|)^2 + c", 2).cut(-0.4, 0).cut(0, 0.3),
        escaping("abs-celtic", "(|re(z^2)|, im(z^2)) + c", 2).cut(0.3, 0.3),
        escaping("cut-power", "z^2.5 + c", 0).cut(-0.4, 0),
        escaping("cut-log", "z^2 + log(z + 1)/9 + sqrt(z)/9 + c", 0).cut(-0.4, 0).cut(-1.1, 0));
  }

  private static List<MapFamily> twoVariables() {
    return List.of(
        twoVariables(
            "phoenix", "do set u to z. set z to z^2 + c - w/2. set w to u. until z escapes."),
        twoVariables(
            "henon", "do set u to z. set z to z^2 + c + 0.01w. set w to u. until z escapes."),
        twoVariables(
            "drift", "set w to 1e-30. do set w to 1.2w. set z to z^2 + c + w. until z escapes."),
        twoVariables(
            "coupled",
            "do set w to w^2 + z/9. set z to z^2 + c + w/9. until z escapes or w escapes."));
  }

  private static MapFamily twoVariables(String name, String script) {
    return of("two-" + name, script, 0, Trait.MORE_STATE);
  }

  private static MapFamily escaping(String name, String map, int order) {
    return of(name, "iterate " + map + " until z escapes.", order);
  }

  private static MapFamily of(String name, String script, int order, Trait... traits) {
    return new MapFamily(
        name, Scene.EMPTY.with(Keys.SCRIPT, script), order, Set.of(traits), List.of());
  }

  private MapFamily parabolic(double z, double c) {
    return with(new Special(Place.PARABOLIC, Decimal.of(z, 0), Decimal.of(c, 0)));
  }

  private MapFamily pole(double z) {
    return with(new Special(Place.POLE, Decimal.of(z, 0), Decimal.ZERO));
  }

  private MapFamily cut(double re, double im) {
    return with(new Special(Place.CUT, Decimal.of(re, im), Decimal.ZERO));
  }

  private MapFamily with(Special point) {
    List<Special> all = new ArrayList<>(points);
    all.add(point);
    return new MapFamily(name, scene, order, traits, all);
  }
}
