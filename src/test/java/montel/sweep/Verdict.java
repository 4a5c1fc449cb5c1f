package montel.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import montel.base.InputException;
import montel.number.Complex;
import montel.scene.Grid;
import montel.sweep.Renderer.Render;

/**
 * Compares a picture, drawn with shortcuts and without, with exact pixels. A pixel that the engine
 * leaves at count 0 is followed to the view's horizon only, since the limit may be far above it.
 */
final class Verdict {
  /** A picture with so many wrong pixels needs no further look. */
  private static final int MAX_WRONG = 8;

  private static final int MIN_PIXELS = 12;
  private static final int MAX_PIXELS = 400;

  /** A small picture is finished unless that takes so many times its budget. */
  private static final int OVERRUN = 6;

  final Trial trial;
  final TrialPicture picture;
  final List<Wrong> wrong = new ArrayList<>();
  final double engineSeconds;
  String error;
  int compared;
  int excused;

  private final Render with;
  private final Render without;
  private final ExactPixels toHorizon;
  private final ExactPixels toLimit;
  private final Set<Outcome> outcomes = new HashSet<>();

  record Wrong(int x, int y, Outcome exact, Outcome with, Outcome without) {}

  Verdict(Trial trial, TrialPicture picture, Render with, Render without) {
    this.trial = trial;
    this.picture = picture;
    this.with = with;
    this.without = without;
    engineSeconds = Math.max(with.seconds(), without.seconds());
    error = with.error().isEmpty() ? without.error() : with.error();
    toHorizon = picture.oracle(picture.view().horizon());
    toLimit = picture.oracle(picture.limit());
    try {
      if (error.isEmpty()) {
        compareAll();
      }
    } catch (InputException e) {
      error = "no exact value: " + e.getMessage();
    }
  }

  /** Whether the exact pixels that were compared are all alike. */
  boolean isBlank() {
    return outcomes.size() < 2;
  }

  private void compareAll() {
    double budget = picture.seconds() * (picture.isSmall() ? OVERRUN : 1);
    for (int pixel : pixelsInOrder()) {
      boolean isSpent = compared >= MIN_PIXELS && toHorizon.seconds() + toLimit.seconds() > budget;
      if (isSpent || compared == MAX_PIXELS || wrong.size() == MAX_WRONG) {
        return;
      }
      compare(pixel);
    }
  }

  private void compare(int pixel) {
    compared++;
    Outcome first = with.at(pixel);
    Outcome second = without.at(pixel);
    boolean endsEarly =
        picture.view().horizon() < picture.limit() && first.count() == 0 && first.equals(second);
    Outcome exact = (endsEarly ? toHorizon : toLimit).at(pixel);
    outcomes.add(exact);
    if (endsEarly ? exact.count() == 0 : exact.equals(first) && exact.equals(second)) {
      return;
    }
    if (toLimit.isStable(pixel)) {
      wrong.add(new Wrong(pixel % picture.width(), pixel / picture.width(), exact, first, second));
    } else {
      excused++;
    }
  }

  /** Takes by turns from each kind of pixel that is likely to be wrong, and from all. */
  private Set<Integer> pixelsInOrder() {
    Grid grid = Grid.of(picture.scene(), picture.width(), picture.height());
    Complex focus = grid.position(picture.view().focus());
    Random random = new Random(trial.number());
    List<List<Integer>> kinds =
        List.of(
            shuffled(pixel -> !with.at(pixel).equals(without.at(pixel)), random),
            shuffled(pixel -> distance(pixel, focus) < 2, random),
            shuffled(pixel -> distance(pixel, focus) < picture.height() / 6.0, random),
            shuffled(this::isSpeck, random),
            shuffled(pixel -> with.at(pixel).count() == 0, random),
            shuffled(pixel -> true, random));
    Set<Integer> pixels = new LinkedHashSet<>();
    for (int i = 0; i < MAX_PIXELS; i++) {
      for (List<Integer> kind : kinds) {
        if (i < kind.size()) {
          pixels.add(kind.get(i));
        }
      }
    }
    return pixels;
  }

  private double distance(int pixel, Complex position) {
    return new Complex(pixel % picture.width() + 0.5, pixel / picture.width() + 0.5)
        .minus(position)
        .abs();
  }

  /** Whether a pixel differs from its left and right neighbours, which are alike. */
  private boolean isSpeck(int pixel) {
    return pixel > 0
        && pixel + 1 < picture.size()
        && with.at(pixel - 1).equals(with.at(pixel + 1))
        && !with.at(pixel - 1).equals(with.at(pixel));
  }

  private List<Integer> shuffled(IntPredicate kind, Random random) {
    List<Integer> pixels =
        new ArrayList<>(IntStream.range(0, picture.size()).filter(kind).boxed().toList());
    Collections.shuffle(pixels, random);
    return pixels;
  }
}
