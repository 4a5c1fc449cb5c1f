package montel.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BigArithmeticTest {
  private final Random random = new Random(6);

  @ParameterizedTest
  @ValueSource(ints = {64, 128, 333, 1024, 3400, 9000})
  void algebraAgreesWithBigDecimal(int bits) {
    BigArithmetic math = new BigArithmetic(bits);
    MathContext digits = new MathContext(bits / 3 + 20);
    for (int i = 0; i < 20; i++) {
      BigDecimal a = decimal(bits);
      BigDecimal b = decimal(1 + random.nextInt(bits));
      BigComplex x = math.of(Decimal.real(a));
      BigComplex y = math.of(Decimal.real(b));
      assertNear(a.add(b), math, math.add(x, y));
      assertNear(a.subtract(b), math, math.sub(x, y));
      assertNear(a.multiply(b), math, math.mul(x, y));
      assertNear(a.divide(b, digits), math, math.div(x, y));
      assertNear(a.abs().sqrt(digits), math, math.sqrt(math.abs(x)));
      assertEquals(a.compareTo(b) < 0, math.less(x, y));
      assertEquals(a.doubleValue(), math.round(x).re());
    }
  }

  @Test
  void fullLimbsOverflowNoColumn() {
    BigArithmetic math = new BigArithmetic(34_000);
    BigDecimal ones = new BigDecimal(BigInteger.ONE.shiftLeft(28 * 1200).subtract(BigInteger.ONE));
    BigComplex x = math.of(Decimal.real(ones));
    assertNear(ones.multiply(ones), math, math.mul(x, x));
    assertNear(ones, math, math.div(math.mul(x, x), x));
  }

  @Test
  void resultsThatFitAreExact() {
    BigArithmetic math = new BigArithmetic(200);
    for (int n = 1; n < 300; n++) {
      BigComplex whole = math.of(n, 0);
      assertTrue(math.isZero(math.sub(whole, math.div(math.of(21.0 * n, 0), math.of(21, 0)))));
      assertTrue(math.isZero(math.sub(whole, math.sqrt(math.square(whole)))));
    }
    assertTrue(math.isZero(math.log(math.of(1, 0))));
    assertEquals(new Complex(-7, 0), math.round(math.trunc(math.of(-7.9, 0))));
    assertEquals("0.1", math.decimal(math.of(Decimal.of(0.1, 0))).re().toString());
  }

  @Test
  void knownConstants() {
    BigArithmetic math = new BigArithmetic(160);
    BigComplex one = math.of(1, 0);
    assertNear("3.14159265358979323846264338327950288419716939937510582", math, math.pi());
    assertNear("2.71828182845904523536028747135266249775724709369995957", math, math.exp(one));
    assertNear("0.84147098480789650665250232163029899962256306079837106", math, math.sin(one));
    assertNear(
        "0.69314718055994530941723212145817656807550013436025525", math, math.log(math.of(2, 0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 100, 300, 4000})
  void inverseFunctionsUndoTheirFunctions(int bits) {
    BigArithmetic math = new BigArithmetic(bits);
    for (int i = 0; i < 4; i++) {
      BigComplex z = math.of(random.nextGaussian() * 3, random.nextGaussian() * 3);
      for (BigComplex back :
          List.of(
              math.exp(math.log(z)),
              math.sin(math.asin(z)),
              math.cos(math.acos(z)),
              math.tan(math.atan(z)),
              math.square(math.sqrt(z)))) {
        assertTrue(math.sub(back, z).log2() < 6 - bits);
      }
      BigComplex right = math.mul(math.atan(math.of(1, 0)), math.of(4, 0));
      assertTrue(math.sub(right, math.pi()).log2() < 3 - bits);
    }
  }

  @Test
  void functionsAgreeWithDoublesOnAndOffTheCuts() {
    BigArithmetic math = new BigArithmetic(100);
    double[] parts = {-7.5, -2, -0.3, 0, 0.6, 3, 40};
    for (double re : parts) {
      for (double im : parts) {
        List<Complex> wanted = functions(DoubleArithmetic.INSTANCE, re, im);
        List<Complex> got = functions(math, re, im);
        for (int i = 0; i < got.size(); i++) {
          Complex value = wanted.get(i);
          assertTrue(
              value.isFinite()
                  ? value.minus(got.get(i)).abs() <= 1e-12 * (1 + value.abs())
                  : !got.get(i).isFinite(),
              "function " + i + " at " + re + ", " + im);
        }
      }
    }
  }

  @Test
  void hugeAndTinyValuesEndAsInfinityAndZero() {
    BigArithmetic math = new BigArithmetic(128);
    BigComplex tower = math.of(1, 0);
    BigComplex dust = math.of(0.5, 0.1);
    for (int i = 0; i < 40; i++) {
      tower = math.exp(tower);
      dust = math.square(dust);
    }
    assertFalse(math.isFinite(tower));
    assertTrue(math.isZero(dust));
    assertFalse(math.isFinite(math.sin(tower)));
    assertFalse(math.lessOrEqual(math.sub(tower, tower), tower));
    assertFalse(math.isFinite(math.div(math.pi(), dust)));
    assertFalse(math.isFinite(math.of(Decimal.real(new BigDecimal("1e999999999")))));
    assertEquals(Math.sin(1e300), math.round(math.sin(math.of(1e300, 0))).re(), 1e-15);
    assertEquals(1, math.round(math.tan(math.of(1, 1e200))).im());
  }

  private static <T> List<Complex> functions(Arithmetic<T> math, double re, double im) {
    T z = math.of(re, im);
    return List.of(
            math.exp(z),
            math.log(z),
            math.sqrt(z),
            math.sin(z),
            math.cos(z),
            math.tan(z),
            math.sinh(z),
            math.cosh(z),
            math.tanh(z),
            math.asin(z),
            math.acos(z),
            math.atan(z),
            math.arg(z),
            math.pow(z, math.of(0.3, -1)))
        .stream()
        .map(math::round)
        .toList();
  }

  private BigDecimal decimal(int bits) {
    BigDecimal size =
        new BigDecimal(new BigInteger(bits, random).setBit(0), bits * 3 / 10 + random.nextInt(40));
    return random.nextBoolean() ? size : size.negate();
  }

  private static void assertNear(String wanted, BigArithmetic math, BigComplex got) {
    assertNear(new BigDecimal(wanted), math, got);
  }

  private static void assertNear(BigDecimal wanted, BigArithmetic math, BigComplex got) {
    BigDecimal error = math.decimal(got).re().subtract(wanted).abs();
    assertTrue(error.multiply(BigDecimal.valueOf(2).pow(math.bits())).compareTo(wanted.abs()) < 0);
  }
}
