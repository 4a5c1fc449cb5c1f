package montel.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import montel.ir.Interpreter;
import montel.ir.Statement.Loop;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.BigFloat;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;

/**
 * The orbits of one plane of a scene, at a fixed precision: for finding places, not for judging.
 */
final class Orbits {
  final BigArithmetic math;

  private final Setup setup;
  private final Interpreter<BigComplex> interpreter;

  Orbits(Scene scene, int bits, int limit) {
    math = new BigArithmetic(bits);
    setup = Pixel.setup(scene.with(Keys.ITERATIONS, limit), 1, 1);
    interpreter = new Interpreter<>(math, setup.inputs());
  }

  /** z₀ to zₙ, or fewer if the loop ends. */
  List<BigComplex> orbit(BigComplex point, int n) {
    List<BigComplex> orbit = new ArrayList<>();
    interpreter.observe(
        (statement, iterations) -> {
          if (statement instanceof Loop loop && loop.counted()) {
            orbit.add(interpreter.evaluate(loop.orbit()));
          }
          return orbit.size() <= n;
        });
    interpreter.run(setup.program(), point);
    return orbit;
  }

  Outcome outcome(BigComplex point) {
    interpreter.observe((statement, iterations) -> true);
    interpreter.run(setup.program(), point);
    return Outcome.of(interpreter);
  }

  /** point + (x + iy)·2^scale. */
  BigComplex moved(BigComplex point, double x, double y, int scale) {
    return math.add(point, new BigComplex(BigFloat.of(x, scale), BigFloat.of(y, scale)));
  }

  /** A random point from 2^scale to twice that away. */
  BigComplex around(BigComplex point, int scale, Random random) {
    double angle = random.nextDouble(2 * Math.PI);
    double radius = random.nextDouble(1, 2);
    return moved(point, radius * Math.cos(angle), radius * Math.sin(angle), scale);
  }

  /** A random point of the home view, more often near its centre. */
  BigComplex anywhere(Random random) {
    return around(BigComplex.ZERO, random.nextInt(-2, 2), random);
  }

  /** ⌊log₂|a − b|⌋, about. */
  int distance(BigComplex a, BigComplex b) {
    return math.sub(a, b).log2();
  }
}
