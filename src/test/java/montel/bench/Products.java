package montel.bench;

import montel.number.BigFloat;
import montel.number.BigFloatArithmetic;
import org.teavm.jso.JSExport;

/** A module of its own, since the site's exports no big floats. */
public final class Products {
  private Products() {}

  /**
   * Multiplies numbers of full width, and returns something of each product so that none is
   * dropped.
   */
  @JSExport
  public static int multiply(int bits, int times) {
    BigFloatArithmetic precision = new BigFloatArithmetic(bits);
    BigFloat a = precision.sqrt(BigFloat.of(2));
    BigFloat b = precision.sqrt(BigFloat.of(3));
    int sum = 0;
    for (int i = 0; i < times; i++) {
      sum += precision.mul(a, b).log2();
    }
    return sum;
  }
}
