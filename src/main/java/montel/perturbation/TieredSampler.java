package montel.perturbation;

import java.util.List;
import java.util.function.Supplier;
import montel.ir.bounds.CheckedProgram;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
import montel.kernel.Sampler;
import montel.scene.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Applies the {@link PrecisionPolicy} to the points of a picture, batch by batch.
 *
 * <p>The fast kernel carries no error bound. It may compute a batch only if a {@link SpotCheck} of
 * that batch finds no risk. Rounding errors vary smoothly over a picture, apart from peaks at
 * critical points, which the margin of that check allows for.
 *
 * <p>The samples do not speak for a pixel that overflowed, that ran much longer than any checked
 * one, or that is the first to be interior or undecided. Those are checked one by one, and if any
 * shows a risk, so is the whole batch.
 */
final class TieredSampler implements Sampler {
  /** A count counts as like a checked one up to this factor. */
  private static final int COUNT_FACTOR = 2;

  /**
   * Where more of the samples than this are glitches, perturbation is quicker than checking all.
   */
  private static final double MAX_SHARE_OF_GLITCHES = 0.5;

  private final Tier fast;
  private final Tier checked;
  private final Tier precise;
  private final boolean isRiskOfDepth;
  private boolean skipsDoubles;
  private Tier tier;
  private Runnable then = () -> {};
  private boolean isFinished = true;

  private Points batch = new Points(0);
  private Samples results = new Samples(0);

  /** The points that the present tier works on, if not the whole batch. */
  private Points some = new Points(0);

  private Points glitches = new Points(0);

  /** What checked pixels of this picture have shown to be safe. */
  private long maxSafeCount;

  private boolean isInteriorSafe;
  private boolean isUndecidedSafe;

  /** A sampler that is opened when it is first needed, since that may compile a kernel. */
  private static final class Tier {
    private final Supplier<Sampler> opener;
    private @Nullable Sampler sampler;

    Tier(Supplier<Sampler> opener) {
      this.opener = opener;
    }

    Sampler get() {
      sampler = sampler != null ? sampler : opener.get();
      return sampler;
    }
  }

  /**
   * The first two are in doubles, and set the risk in each tag.
   *
   * @param isRiskOfDepth whether a risk is likely to come from the view's depth, and so to concern
   *     the whole picture. Perturbation then takes over for good: it is quicker than the checked
   *     tier
   */
  TieredSampler(
      Supplier<Sampler> fast, Sampler checked, Supplier<Sampler> precise, boolean isRiskOfDepth) {
    this.isRiskOfDepth = isRiskOfDepth;
    this.fast = new Tier(fast);
    this.checked = new Tier(() -> checked);
    this.checked.sampler = checked;
    this.precise = new Tier(precise);
    tier = this.checked;
  }

  @Override
  public void begin(Points points, Samples into) {
    batch = points;
    results = into;
    some = some.emptied(points.size());
    if (skipsDoubles) {
      start(precise, batch, () -> isFinished = true);
    } else if (points.size() <= SpotCheck.MAX_WHOLE_BATCH) {
      checkAll();
    } else {
      SpotCheck.pick(points, some);
      start(checked, some, this::afterSamples);
    }
  }

  @Override
  public boolean advance() {
    for (TimeSlice slice = new TimeSlice(); !isFinished && !isWaiting() && slice.hasTime(); ) {
      if (tier.get().advance()) {
        then.run();
      }
    }
    return isFinished;
  }

  private void start(Tier next, Points points, Runnable after) {
    isFinished = points.size() == 0;
    if (!isFinished) {
      tier = next;
      then = after;
      tier.get().begin(points, results);
    }
  }

  private void afterSamples() {
    if (countRisks(some) == 0) {
      start(fast, batch, this::afterFast);
    } else if (isRiskOfDepth || glitchesAmong(some).size() > MAX_SHARE_OF_GLITCHES * some.size()) {
      skipsDoubles = isRiskOfDepth;
      start(precise, batch, () -> isFinished = true);
    } else {
      checkAll();
    }
  }

  private void afterFast() {
    int[] counts = results.counts;
    int[] tags = results.tags;
    int[] slots = batch.slots;

    int highest = (int) Math.min(Integer.MAX_VALUE, COUNT_FACTOR * maxSafeCount);
    some.clear();
    for (int i = 0, size = batch.size(); i < size; i++) {
      int count = counts[slots[i]];
      boolean isUsual =
          count != 0
              ? count <= highest
              : (tags[slots[i]] & Samples.INTERIOR) != 0 ? isInteriorSafe : isUndecidedSafe;
      if (!isUsual || tags[slots[i]] >= SampleRecord.RISK) {
        some.add(batch, i);
      }
    }
    start(checked, some, this::afterOutliers);
  }

  private void afterOutliers() {
    if (countRisks(some) == 0) {
      isFinished = true;
    } else {
      checkAll();
    }
  }

  private void checkAll() {
    start(checked, batch, this::raiseGlitches);
  }

  private void raiseGlitches() {
    Points raised = glitchesAmong(batch);
    for (int i = 0; i < batch.size(); i++) {
      results.tags[batch.slots[i]] %= SampleRecord.RISK;
    }
    start(precise, raised, () -> isFinished = true);
  }

  private Points glitchesAmong(Points points) {
    glitches = glitches.emptied(points.size());
    for (int i = 0; i < points.size(); i++) {
      if (results.tags[points.slots[i]] / SampleRecord.RISK == CheckedProgram.GLITCH) {
        glitches.add(points, i);
      }
    }
    return glitches;
  }

  /** Also takes note of the counts that are safe. */
  private int countRisks(Points points) {
    int atRisk = 0;
    for (int i = 0; i < points.size(); i++) {
      int slot = points.slots[i];
      if (results.tags[slot] >= SampleRecord.RISK) {
        atRisk++;
      } else {
        maxSafeCount = Math.max(maxSafeCount, results.counts[slot]);
        isInteriorSafe |= (results.tags[slot] & Samples.INTERIOR) != 0;
        isUndecidedSafe |= results.isUndecided(slot);
      }
    }
    return atRisk;
  }

  @Override
  public boolean isWaiting() {
    return !isFinished && tier.get().isWaiting();
  }

  @Override
  public String status() {
    return isFinished ? "" : tier.get().status();
  }

  @Override
  public void close() {
    for (Tier each : List.of(fast, checked, precise)) {
      if (each.sampler != null) {
        each.sampler.close();
      }
    }
  }
}
