package montel.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import montel.script.Pixel;
import montel.sweep.MapFamily.Trait;

/** One scene of the sweep. It depends on the seed and its number alone. */
record Trial(long seed, int number, MapFamily family, Place place) {
  /** The budget for the exact pixels of each picture. */
  private static final double EXACT_SECONDS = 0.3;

  /** The budget for each render, and for one exact pixel that runs to the limit. */
  private static final double ENGINE_SECONDS = 0.06;

  private static final double LONGEST_PIXEL_SECONDS = 0.5;

  /** The deepest views get this many times the budgets, or they would have no pixels. */
  private static final int DEEP_FACTOR = 6;

  private static final int ATTEMPTS = 5;
  private static final int[][] SMALL_SIZES = {{12, 9}, {11, 7}, {8, 6}, {7, 5}, {5, 3}};
  private static final int[][] LARGE_SIZES = {{192, 128}, {191, 127}, {96, 64}, {63, 47}};

  /** Scattered pixels of a picture of 12 by 9. */
  private static final int[] PILOT_PIXELS = {14, 33, 40, 55, 75, 93};

  /** What a few exact pixels say of a view. The means are for one pixel. */
  private record Pilot(
      View view, boolean isBlank, double seconds, double count, double interiorShare) {}

  static Trial of(long seed, int number) {
    Random random = random(seed, number, 0);
    MapFamily family = MapFamily.pick(random);
    List<Place> places = new ArrayList<>();
    for (Place place : Place.values()) {
      for (int i = 0; place.isIn(family) && i < place.weight; i++) {
        places.add(place);
      }
    }
    return new Trial(seed, number, family, places.get(random.nextInt(places.size())));
  }

  /** Random gives alike first values for alike seeds, so these are mixed first. */
  private static Random random(long seed, int number, int stream) {
    long mixed = new SplittableRandom(seed).nextLong();
    return new Random(new SplittableRandom(mixed + 2L * number + stream).nextLong());
  }

  /** A small picture and a large one; none if the place was not found. */
  List<TrialPicture> pictures() {
    Random random = random(seed, number, 1);
    int depth = depth(random);
    int factor = depth > 700 ? DEEP_FACTOR : 1;
    Views views = new Views(family, random, depth, factor * EXACT_SECONDS / 15);
    Pilot pilot = null;
    for (int i = 0; i < ATTEMPTS && (pilot == null || pilot.isBlank); i++) {
      Optional<View> view = views.find(place);
      pilot = view.isPresent() ? pilot(varied(view.get(), random)) : pilot;
    }
    return pilot == null
        ? List.of()
        : List.of(picture(pilot, true, factor, random), picture(pilot, false, factor, random));
  }

  /** In bits, down to 1e-400. Many are near the end of doubles, and near that of their range. */
  private static int depth(Random random) {
    return switch (random.nextInt(12)) {
      case 0, 1 -> random.nextInt(4, 28);
      case 2, 3, 4 -> random.nextInt(28, 56);
      case 5, 6, 7, 8 -> random.nextInt(56, 180);
      case 9, 10 -> random.nextInt(180, 700);
      default -> Math.min(1330, random.nextInt(701, 1700));
    };
  }

  private View varied(View view, Random random) {
    return switch (random.nextInt(20)) {
      case 0, 1 -> family.has(Trait.GENERATED) ? view : view.writtenIntoScript();
      case 2, 3 -> view.with("rotation", random.nextInt(360));
      case 4 ->
          view.with("stretch", random.nextInt(2, 6)).with("stretchAngle", random.nextInt(180));
      case 5 -> view.with("measure", "distance");
      default -> view;
    };
  }

  private static Pilot pilot(View view) {
    ExactPixels oracle = new ExactPixels(view.scene(), view.horizon(), 12, 9);
    Set<Outcome> outcomes = new HashSet<>();
    double counts = 0;
    double interior = 0;
    for (int pixel : PILOT_PIXELS) {
      Outcome outcome = oracle.at(pixel);
      outcomes.add(outcome);
      counts += outcome.count() == 0 ? view.horizon() : outcome.count();
      interior += outcome.count() == 0 ? 1 : 0;
    }
    int n = PILOT_PIXELS.length;
    return new Pilot(
        view, outcomes.size() == 1, oracle.seconds() / n, counts / n, (interior + 0.5) / (n + 1));
  }

  /** The first size in the budget, from the first two on; then a limit up to 1,000 horizons. */
  private TrialPicture picture(Pilot pilot, boolean isSmall, int factor, Random random) {
    double iteration = Cost.of(Pixel.setup(pilot.view.scene(), 1, 1).program()).inEngine();
    double affordable =
        factor
            * (isSmall
                ? EXACT_SECONDS / pilot.seconds
                : ENGINE_SECONDS / (iteration * pilot.count));
    int[][] sizes = isSmall ? SMALL_SIZES : LARGE_SIZES;
    int index = random.nextInt(2);
    while (index + 1 < sizes.length && sizes[index][0] * sizes[index][1] > affordable) {
      index++;
    }
    int width = sizes[index][0];
    int height = sizes[index][1];
    double highest =
        Math.min(
            ENGINE_SECONDS / (iteration * width * height * pilot.interiorShare),
            LONGEST_PIXEL_SECONDS * pilot.count / pilot.seconds);
    int horizon = pilot.view.horizon();
    double wanted =
        family.has(Trait.GENERATED) ? horizon : horizon * Math.pow(10, random.nextInt(4));
    int limit = (int) Math.max(horizon, Math.min(wanted, highest));
    return new TrialPicture(pilot.view, limit, width, height, isSmall, factor * EXACT_SECONDS);
  }

  @Override
  public String toString() {
    return "seed " + seed + " scene " + number + " (" + family.name() + ", " + place + ")";
  }
}
