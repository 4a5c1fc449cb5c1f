package montel.perturbation.bigfloat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.BigFloat;
import montel.wasm.InterpretingHost;
import montel.wasm.WasmHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the limb code against {@link BigArithmetic}, which shares none of it. */
class BigOrbitTest {
  private static final Variable Z = Variable.local("z", Type.COMPLEX);
  private static final Variable W = Variable.local("w", Type.COMPLEX);
  private static final Variable N = Variable.local("n", Type.REAL);
  private static final Variable C = Variable.input("c", Type.COMPLEX);

  private final InterpretingHost host = new InterpretingHost();
  private final WasmHost.Export limbCode = LimbCode.instantiate(host);
  private final int output = host.allocate(1 << 16);

  @ParameterizedTest
  @ValueSource(ints = {80, 128, 333, 2900, 3400, 13_000})
  void eachOperationIsGoodToTheBitsAskedFor(int bits) {
    BigArithmetic math = new BigArithmetic(bits);
    BigArithmetic finer = new BigArithmetic(bits + 200);
    Random random = new Random(bits);
    Expr z = Z.read();
    Expr w = W.read();
    Expr folded =
        Expr.pair(z.apply(Op.RE).apply(Op.ABS), z.apply(Op.IM).apply(Op.ABS).apply(Op.NEG));
    Expr isLeft =
        z.apply(Op.RE)
            .less(w.apply(Op.IM))
            .or(Expr.of(Op.LESS_EQUAL, w.apply(Op.NORM), z.apply(Op.NORM)).apply(Op.NOT));
    for (Expr formula :
        List.of(
            z.times(w),
            z.power(2),
            z.over(w),
            z.plus(w),
            z.apply(Op.CONJ).minus(w),
            Expr.number(3).times(z).over(C.read()),
            folded,
            isLeft.select(z, w))) {
      for (int i = 0; i < (bits < 1000 ? 12 : 1); i++) {
        Map<Variable, BigComplex> values =
            Map.of(Z, number(math, random), W, number(math, random), C, number(math, random));
        BigOrbit orbit =
            new CompiledOrbit(
                math, Map.of(Z, formula, W, z), List.of(formula), values, host, limbCode);
        orbit.run(1, output);
        Evaluator<BigComplex> exact = new Evaluator<>(finer, List.of(formula));
        exact.evaluate(values::get);
        BigComplex wanted = exact.result(0);
        assertTrue(
            finer.sub(orbit.get(Z), wanted).log2() <= wanted.log2() - bits, formula + " at " + i);
        assertTrue(finer.sub(orbit.get(W), values.get(Z)).log2() <= values.get(Z).log2() - bits);
        int exponent = (int) host.readDouble(output + 16);
        BigComplex watched =
            new BigComplex(
                BigFloat.of(host.readDouble(output), exponent),
                BigFloat.of(host.readDouble(output + 8), exponent));
        assertTrue(finer.sub(watched, wanted).log2() <= wanted.log2() - 51);
        orbit.close();
      }
    }
    assertEquals(1, host.allocations());
  }

  /** Sizes from 2⁻³⁰⁰ to 2³⁰⁰, with all their bits in use. */
  private static BigComplex number(BigArithmetic math, Random random) {
    int exponent = random.nextBoolean() ? random.nextInt(600) - 300 : random.nextInt(3);
    BigComplex scale =
        new BigComplex(
            BigFloat.of(random.nextGaussian(), exponent),
            BigFloat.of(random.nextGaussian(), exponent));
    return math.div(scale, math.of(3, 7));
  }

  @Test
  void countersStayExactAndRewindingRestoresThem() {
    BigArithmetic math = new BigArithmetic(100);
    BigOrbit orbit =
        new CompiledOrbit(
            math,
            Map.of(N, N.read().plus(Expr.number(-4_194_303.25))),
            List.of(),
            Map.of(),
            host,
            limbCode);
    orbit.run(40, output);
    assertTrue(math.isZero(math.sub(orbit.get(N), math.of(40 * -4_194_303.25, 0))));
    orbit.rewindTo(7);
    assertTrue(math.isZero(math.sub(orbit.get(N), math.of(7 * -4_194_303.25, 0))));
  }

  @Test
  void aPoleAndAnOverflowAreNoNumbers() {
    BigArithmetic math = new BigArithmetic(100);
    Expr pole = Expr.ONE.over(Z.read().minus(Z.read().apply(Op.RE)));
    new CompiledOrbit(
            math, Map.of(Z, pole), List.of(pole), Map.of(Z, math.of(3, 0)), host, limbCode)
        .run(1, output);
    assertTrue(Double.isNaN(host.readDouble(output)));
    new CompiledOrbit(
            math,
            Map.of(Z, Z.read().power(2)),
            List.of(Z.read()),
            Map.of(Z, math.of(3, 0)),
            host,
            limbCode)
        .run(60, output);
    assertEquals(
        6561,
        Math.scalb(host.readDouble(output + 3 * 32), (int) host.readDouble(output + 3 * 32 + 16)));
    assertTrue(Double.isNaN(host.readDouble(output + 59 * 32)));
  }
}
