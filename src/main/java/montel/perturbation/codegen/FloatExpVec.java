package montel.perturbation.codegen;

import java.util.List;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Exponentials;
import montel.kernel.simd.Vec;
import montel.number.FloatExp;

/**
 * A floatexp number in each lane: mantissa·2^exponent. Where the exponent is the constant 0 it is a
 * plain double, and arithmetic among those costs nothing extra.
 *
 * @param slack how many bits the mantissa may be from 1, unless a sum has cancelled. Normalising is
 *     costly, so it waits until this is large
 */
record FloatExpVec(ComplexVec mantissa, Vec exponent, int slack) {
  /** The slack of a mantissa of any size. */
  static final int UNKNOWN = 1 << 20;

  /** The slack of a slot: an error is about 2⁻⁵³ of the offset whose exponent it shares. */
  static final int SLOT_SLACK = 60;

  /** A product of two such mantissas stays within the range of doubles. */
  private static final int MAX_SLACK = 400;

  private static final Vec EXPONENT_OF_ZERO = Vec.of(-0x1p40);
  private static final double LN2 = Math.log(2);

  static FloatExpVec narrow(ComplexVec value) {
    return new FloatExpVec(value, Vec.ZERO, UNKNOWN);
  }

  static FloatExpVec narrow(Vec value) {
    return narrow(ComplexVec.real(value));
  }

  static FloatExpVec constant(double value) {
    int slack = value == 0 ? UNKNOWN : Math.abs(FloatExp.exponentOf(value));
    return new FloatExpVec(ComplexVec.real(Vec.of(value)), Vec.ZERO, slack);
  }

  boolean isNarrow() {
    return exponent.is(0);
  }

  /** The same number, with a mantissa whose larger part is in [1, 2). */
  FloatExpVec normalised() {
    return normalised(List.of(this)).get(0);
  }

  /** Numbers that share an exponent, scaled together so that their largest part is in [1, 2). */
  static List<FloatExpVec> normalised(List<FloatExpVec> numbers) {
    Vec largest = Vec.ZERO;
    for (FloatExpVec number : numbers) {
      for (Vec part : List.of(number.mantissa.re(), number.mantissa.im())) {
        largest = part.is(0) ? largest : largest.is(0) ? part.abs() : largest.max(part.abs());
      }
    }
    if (largest.is(0)) {
      return numbers.stream()
          .map(zero -> new FloatExpVec(zero.mantissa, EXPONENT_OF_ZERO, 0))
          .toList();
    }
    Vec field = largest.min(Vec.of(0x1p1000)).and(Vec.of(Double.POSITIVE_INFINITY));
    Vec shift = field.shift(-52).or(Vec.of(0x1p52)).plus(-0x1p52 - 1023);
    Vec scale = Vec.of(0x1p1023).minusBits(field);
    Vec exponent =
        largest
            .equalTo(Vec.ZERO)
            .select(
                EXPONENT_OF_ZERO,
                numbers
                    .get(0)
                    .exponent
                    .plus(shift)
                    .max(EXPONENT_OF_ZERO)
                    .min(EXPONENT_OF_ZERO.neg()));
    return numbers.stream()
        .map(n -> new FloatExpVec(n.mantissa.times(scale), exponent, 1))
        .toList();
  }

  /** The same numbers at one exponent, the largest of theirs. */
  static List<FloatExpVec> aligned(List<FloatExpVec> numbers) {
    if (numbers.stream().allMatch(number -> number.exponent.equals(numbers.get(0).exponent))) {
      return numbers;
    }
    List<FloatExpVec> usable = numbers.stream().map(FloatExpVec::usable).toList();
    Vec top = usable.stream().map(FloatExpVec::exponent).distinct().reduce(Vec::max).orElseThrow();
    int slack = usable.stream().mapToInt(FloatExpVec::slack).max().orElseThrow();
    return usable.stream()
        .map(n -> new FloatExpVec(n.mantissa.times(twoTo(n.exponent.minus(top))), top, slack))
        .toList();
  }

  private FloatExpVec usable() {
    return slack <= MAX_SLACK ? this : normalised();
  }

  /** The nearest doubles. Two factors reach the whole range, whatever the slack. */
  ComplexVec value() {
    if (isNarrow()) {
      return mantissa;
    }
    Vec half = twoTo(exponent.times(0.5).floor().min(Vec.of(1022)));
    Vec rest = twoTo(exponent.minus(exponent.times(0.5).floor()).min(Vec.of(1022)));
    return mantissa.times(half).times(rest);
  }

  /** 2ᵏ, and 0 below the normal doubles. */
  private static Vec twoTo(Vec k) {
    return Exponentials.twoTo(k.max(Vec.of(-1023)));
  }

  /** Between log₂ − 0.09 and log₂ of a positive real, by reading its bits as a number. */
  Vec roughLog2() {
    Vec bits = mantissa.re().abs().shift(-20).or(Vec.of(0x1p52)).plus(-0x1p52 - 1023 * 0x1p32);
    return bits.times(0x1p-32).plus(exponent);
  }

  /** One part of the mantissa, which may be far smaller than the whole. */
  FloatExpVec part(Vec part) {
    return new FloatExpVec(ComplexVec.real(part), exponent, UNKNOWN);
  }

  /** Another mantissa of about the same size. */
  FloatExpVec with(ComplexVec other) {
    return new FloatExpVec(other, exponent, slack);
  }

  FloatExpVec plus(FloatExpVec b) {
    List<FloatExpVec> terms = aligned(List.of(this, b));
    FloatExpVec x = terms.get(0);
    int most = x.isNarrow() ? UNKNOWN : Math.max(x.slack, terms.get(1).slack) + 1;
    return new FloatExpVec(x.mantissa.plus(terms.get(1).mantissa), x.exponent, most);
  }

  FloatExpVec times(FloatExpVec b) {
    boolean narrow = isNarrow() && b.isNarrow();
    FloatExpVec x = narrow ? this : usable();
    FloatExpVec y = narrow ? b : b.usable();
    return new FloatExpVec(
        x.mantissa.times(y.mantissa),
        x.exponent.plus(y.exponent),
        Math.min(UNKNOWN, x.slack + y.slack + 1));
  }

  FloatExpVec over(FloatExpVec b) {
    if (exponent.equals(b.exponent)) {
      return narrow(mantissa.over(b.mantissa));
    }
    if (b.isNarrow() && b.slack <= MAX_SLACK) {
      return times(new FloatExpVec(ComplexVec.ONE.over(b.mantissa), Vec.ZERO, b.slack));
    }
    FloatExpVec x = usable();
    FloatExpVec y = b.normalised();
    return new FloatExpVec(
        x.mantissa.overModerate(y.mantissa), x.exponent.minus(y.exponent), x.slack + 2);
  }

  FloatExpVec norm() {
    FloatExpVec x = isNarrow() ? this : usable();
    return new FloatExpVec(
        ComplexVec.real(x.mantissa.norm()),
        x.exponent.times(2),
        Math.min(UNKNOWN, 2 * x.slack + 1));
  }

  /** The mask of a &lt; b, or of a ≤ b, for reals. */
  Vec below(FloatExpVec b, boolean orEqual) {
    Vec left = mantissa.re();
    Vec right = b.mantissa.re();
    if (!exponent.equals(b.exponent) && !left.is(0) && !right.is(0)) {
      FloatExpVec x = usable();
      FloatExpVec y = b.usable();
      // Past this, no slack makes up the difference. Within it, a product cannot round to zero.
      Vec gap = x.exponent.minus(y.exponent).min(Vec.of(1000)).max(Vec.of(-600));
      left = x.mantissa.re().times(Exponentials.twoTo(gap));
      right = y.mantissa.re();
    }
    return orEqual ? left.atMost(right) : left.less(right);
  }

  static FloatExpVec select(Vec mask, FloatExpVec then, FloatExpVec otherwise) {
    boolean isAligned = then.exponent.equals(otherwise.exponent);
    FloatExpVec x = isAligned ? then : then.usable();
    FloatExpVec y = isAligned ? otherwise : otherwise.usable();
    return new FloatExpVec(
        ComplexVec.select(mask, x.mantissa, y.mantissa),
        mask.select(x.exponent, y.exponent),
        Math.max(x.slack, y.slack));
  }

  FloatExpVec sqrt() {
    FloatExpVec x = normalised();
    Vec half = x.exponent.times(0.5).floor();
    return new FloatExpVec(
        x.mantissa.times(twoTo(x.exponent.minus(half.times(2)))).sqrt(), half, 2);
  }

  /** The exponent is added to a narrow logarithm, so near 1 the error is absolute. */
  FloatExpVec log() {
    FloatExpVec x = normalised();
    return narrow(x.mantissa.log().plus(ComplexVec.real(x.exponent.times(LN2))));
  }

  FloatExpVec exp() {
    ComplexVec x = value();
    Vec k = x.re().times(1 / LN2).nearest().max(Vec.of(-0x1p30)).min(Vec.of(0x1p30));
    return new FloatExpVec(x.minus(ComplexVec.real(k.times(LN2))).exp(), k, 2);
  }
}
