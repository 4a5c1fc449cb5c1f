package montel.kernel.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import montel.harness.BrowserTest;
import montel.wasm.BrowserHost;
import montel.wasm.WasmHost;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The kernel's own elementary functions, run in the browser, against StrictMath. */
class ElementaryFunctionsIT extends BrowserTest {
  private static final int COUNT = 500;
  private static final double MAX_ULPS = 4;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Random random = new Random(20);
  private WasmHost host;

  @BeforeEach
  void openPage() {
    host = new BrowserHost(blank());
  }

  @Test
  void exponentialsAreAccurateFromUnderflowToOverflow() {
    double[] edges = {
      0,
      709.78,
      709.79,
      710.47,
      710.48,
      -708.4,
      -745,
      -746,
      1e300,
      -1e300,
      INFINITY,
      -INFINITY,
      Double.NaN
    };
    for (double[] xs : List.of(between(-2, 2), between(-750, 750), scattered(-60, 9), edges)) {
      check("exp", Exponentials::exp, StrictMath::exp, xs);

      check("sinh", x -> Exponentials.hyperbolic(x).sinh(), StrictMath::sinh, xs);
      check("cosh", x -> Exponentials.hyperbolic(x).cosh(), StrictMath::cosh, xs);
    }
  }

  @Test
  void logarithmsAreAccurateNearOneAndForSubnormals() {
    double[] edges = {
      0, 1, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, INFINITY, Double.NaN
    };
    for (double[] xs :
        List.of(
            between(0.5, 2),
            between(0.999999, 1.000001),
            positive(scattered(-1070, 1023)),
            edges)) {
      check("log", Exponentials::log, StrictMath::log, xs);
      check("log1p", Exponentials::log1p, StrictMath::log1p, xs);
    }
    check("log1p", Exponentials::log1p, StrictMath::log1p, between(-1, 0));
  }

  @Test
  void sinesAreAccurateForLargeArgumentsAndNearTheirZeros() {
    double[] zeros = draw(() -> random.nextInt(1 << random.nextInt(1, 30)) * (Math.PI / 2));
    double[] edges = {
      0, 0x1p20, 0x1.0000000000001p20, 1e22, Double.MAX_VALUE, INFINITY, Double.NaN
    };
    for (double[] xs :
        List.of(between(-7, 7), scattered(-40, 30), scattered(20, 1023), zeros, edges)) {
      check("sin", x -> Trigonometry.circular(x).sin(), StrictMath::sin, xs);
      check("cos", x -> Trigonometry.circular(x).cos(), StrictMath::cos, xs);
      check("tan", x -> ComplexVec.real(x).tan().re(), StrictMath::tan, xs);
    }
  }

  @Test
  void argumentAndModulusAreAccurateAtEveryScale() {
    for (int range : new int[] {1, 40, 1000}) {
      double[] xs = scattered(-range, range);
      double[] ys = scattered(-range, range);
      check("atan2", Trigonometry::atan2, StrictMath::atan2, ys, xs);
      check("hypot", (x, y) -> new ComplexVec(x, y).abs(), StrictMath::hypot, xs, ys);
    }
    check(
        "atan2",
        Trigonometry::atan2,
        (y, x) -> StrictMath.atan2(y + 0.0, x + 0.0),
        new double[] {0, -0.0, 0, 1},
        new double[] {0, -1, -0.0, 0});
  }

  @Test
  void inverseFunctionsAreAccurateOnTheRealLine() {
    for (double[] xs : List.of(between(-1, 1), scattered(-60, -1))) {
      check("asin", x -> ComplexVec.real(x).asin().re(), StrictMath::asin, xs);
      check("acos", x -> ComplexVec.real(x).acos().re(), StrictMath::acos, xs);
      check("tanh", x -> ComplexVec.real(x).tanh().re(), StrictMath::tanh, xs);
    }
    check("atan", x -> ComplexVec.real(x).atan().re(), StrictMath::atan, scattered(-60, 60));
  }

  @Test
  void theRoughLogarithmIsGoodToThreeDecimals() {
    double[] xs = positive(scattered(-900, 900));
    double[] values = evaluate((x, y) -> Exponentials.roughLog(x), xs, xs);
    for (int i = 0; i < xs.length; i++) {
      assertEquals(StrictMath.log(xs[i]), values[i], 1e-3);
    }
  }

  private void check(
      String name, UnaryOperator<Vec> function, DoubleUnaryOperator exact, double[] xs) {
    check(name, (x, y) -> function.apply(x), (x, y) -> exact.applyAsDouble(x), xs, xs);
  }

  private void check(
      String name,
      BinaryOperator<Vec> function,
      DoubleBinaryOperator exact,
      double[] xs,
      double[] ys) {
    double[] values = evaluate(function, xs, ys);
    for (int i = 0; i < xs.length; i++) {
      double wanted = exact.applyAsDouble(xs[i], ys[i]);
      boolean holds =
          Double.isFinite(wanted)
              ? Math.abs(values[i] - wanted) <= MAX_ULPS * Math.ulp(wanted)
              : Double.compare(values[i], wanted) == 0;
      assertTrue(
          holds, name + " at " + xs[i] + ", " + ys[i] + " is " + values[i] + ", not " + wanted);
    }
  }

  private double[] evaluate(BinaryOperator<Vec> function, double[] xs, double[] ys) {
    List<Vec> slots = List.of(Vec.slot("index"), Vec.slot("x"), Vec.slot("y"));
    StageGraph graph = new StageGraph();
    Stage entry = graph.stage("entry");
    Stage exit = graph.sink("done", slots);
    entry.otherwise(exit, Map.of(slots.get(1), function.apply(slots.get(1), slots.get(2))));
    KernelRun run = new Kernel(graph, host).start();
    for (int i = 0; i < xs.length; i++) {
      double[] fields = {i, xs[i], ys[i]};
      for (int field = 0; field < fields.length; field++) {
        host.writeDouble(run.column(entry, slots.get(field)) + 8 * i, fields[field]);
      }
    }
    run.setHeight(entry, xs.length);
    assertTrue(run.advance(true));
    assertEquals(xs.length, run.height(exit));
    double[] values = new double[xs.length];
    for (int at = 0; at < 8 * xs.length; at += 8) {
      values[(int) host.readDouble(run.column(exit, slots.get(0)) + at)] =
          host.readDouble(run.column(exit, slots.get(1)) + at);
    }
    run.close();
    return values;
  }

  private double[] between(double least, double most) {
    return draw(() -> random.nextDouble(least, most));
  }

  /** Of either sign, with binary exponents spread evenly. */
  private double[] scattered(int least, int most) {
    return draw(
        () ->
            Math.scalb(random.nextDouble(1, 2), random.nextInt(least, most))
                * (random.nextBoolean() ? 1 : -1));
  }

  private static double[] positive(double[] xs) {
    return DoubleStream.of(xs).map(Math::abs).toArray();
  }

  private static double[] draw(DoubleSupplier source) {
    return DoubleStream.generate(source).limit(COUNT).toArray();
  }
}
