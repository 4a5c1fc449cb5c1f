package montel.colour;

import montel.scene.Samples;

/**
 * What colouring needs to know of the picture as a whole: the spread of its counts, and an even
 * selection of its pixels, in which attractors and periods are found.
 */
public final class SampleStatistics {
  private static final int MAX_FINISHED = 4096;
  private static final int MAX_UNFINISHED = 1024;

  /** The least smooth count. */
  final double low;

  /** Pixels whose count is positive. */
  final Samples finished;

  /** Pixels whose count is 0. */
  final Samples unfinished;

  final boolean isCoarse;

  /**
   * For each knot of a {@link LookupTable}, the share of the smooth counts that are less than low +
   * knot.
   */
  private final double[] shares = new double[LookupTable.PIECES + 1];

  private SampleStatistics(double low, Samples finished, Samples unfinished, boolean isCoarse) {
    this.low = low;
    this.finished = finished;
    this.unfinished = unfinished;
    this.isCoarse = isCoarse;
    for (int i = 0; i < finished.size(); i++) {
      shares[LookupTable.piece(smoothCount(finished, i) - low) + 1] += 1.0 / finished.size();
    }
    for (int i = 0; i < LookupTable.PIECES; i++) {
      shares[i + 1] += shares[i];
    }
  }

  /** Samples every stride-th pixel of every stride-th row, skipping unknown ones. */
  public static SampleStatistics of(Samples samples, int width, int stride) {
    int finished = 0;
    int unfinished = 0;
    double low = 0;
    for (int row = 0; row < samples.size(); row += width * stride) {
      for (int i = row; i < row + width; i += stride) {
        if (samples.counts[i] > 0) {
          double count = smoothCount(samples, i);
          low = finished++ == 0 || count < low ? count : low;
        } else if (samples.counts[i] == 0) {
          unfinished++;
        }
      }
    }
    Subsample some = new Subsample(finished, MAX_FINISHED);
    Subsample others = new Subsample(unfinished, MAX_UNFINISHED);
    for (int row = 0; row < samples.size(); row += width * stride) {
      for (int i = row; i < row + width; i += stride) {
        if (samples.counts[i] >= 0) {
          (samples.counts[i] > 0 ? some : others).offer(samples, i);
        }
      }
    }
    return new SampleStatistics(low, some.kept, others.kept, stride > 1);
  }

  /** How far above {@link #low} the counts must reach to take in this share of the pixels. */
  double spread(double share) {
    for (int i = 0; i < LookupTable.PIECES; i++) {
      if (shares[i + 1] > share) {
        double place = (share - shares[i]) / (shares[i + 1] - shares[i]);
        return LookupTable.knot(i) + place * (LookupTable.knot(i + 1) - LookupTable.knot(i));
      }
    }
    return 0;
  }

  /** The share of the pixels whose smooth count is less than low + x. */
  LookupTable distribution() {
    return new LookupTable(shares);
  }

  /** A shade that is no fraction, as a distance may be, counts as 1. */
  private static double smoothCount(Samples samples, int i) {
    float shade = samples.shades[i];
    return samples.counts[i] - 1.0 + (shade >= 0 && shade < 1 ? shade : 1);
  }

  /**
   * Keeps an evenly spaced subset of a known number of samples, as Bresenham's line algorithm does.
   */
  private static final class Subsample {
    final Samples kept;
    private final int offers;
    private int credit;
    private int size;

    Subsample(int offers, int max) {
      this.offers = offers;
      kept = new Samples(Math.min(offers, max));
    }

    void offer(Samples samples, int i) {
      credit += kept.size();
      if (credit >= offers) {
        credit -= offers;
        kept.copy(size++, samples, i);
      }
    }
  }
}
