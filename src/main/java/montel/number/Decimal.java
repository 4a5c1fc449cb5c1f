package montel.number;

import java.math.BigDecimal;

/** An exact complex number in decimals of any length: how coordinates are kept and passed on. */
public record Decimal(BigDecimal re, BigDecimal im) {
  public static final Decimal ZERO = new Decimal(BigDecimal.ZERO, BigDecimal.ZERO);

  public static Decimal real(BigDecimal re) {
    return new Decimal(re, BigDecimal.ZERO);
  }

  /** The shortest decimals that round to the given finite doubles. */
  public static Decimal of(double re, double im) {
    return new Decimal(BigDecimal.valueOf(re), BigDecimal.valueOf(im));
  }

  public Decimal plus(Decimal b) {
    return new Decimal(re.add(b.re), im.add(b.im));
  }

  public Decimal minus(Decimal b) {
    return new Decimal(re.subtract(b.re), im.subtract(b.im));
  }

  public Decimal times(BigDecimal factor) {
    return new Decimal(re.multiply(factor), im.multiply(factor));
  }

  /** The nearest doubles. */
  public Complex round() {
    return new Complex(re.doubleValue(), im.doubleValue());
  }
}
