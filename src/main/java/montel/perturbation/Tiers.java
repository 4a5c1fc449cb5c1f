package montel.perturbation;

import montel.base.InputException;
import montel.base.LruCache;
import montel.ir.Program;
import montel.kernel.Kernels;
import montel.kernel.MeasuredProgram;
import montel.kernel.Sampler;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceExchange;
import montel.perturbation.reference.ReferenceSpec;
import montel.scene.Measure;
import montel.scene.Setup;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/** One thread's kernels and reference orbits, kept from picture to picture. */
public final class Tiers {
  private static final int MAX_PROGRAMS = 4;
  private static final int MAX_REFERENCES = 12;

  /** What the references of past pictures may take, unless the newest alone takes more. */
  public static final int MAX_CACHED_BYTES = 128 << 20;

  private final ReferenceExchange exchange;
  private final Kernels kernels;
  private final ReferenceCache references = new ReferenceCache(MAX_REFERENCES, MAX_CACHED_BYTES);

  /** A reference can serve only its own program's kernels, so it goes when those do. */
  private final LruCache<ProgramKey, PerturbedProgram> programs =
      new LruCache<>(MAX_PROGRAMS, dropped -> references.removeIf(dropped::owns));

  private final Runnable beforeCompiling;

  private record ProgramKey(Program program, Measure measure) {}

  /** For a thread that works alone. */
  public Tiers(WasmHost host, Runnable beforeCompiling) {
    this(new ReferenceExchange(host), beforeCompiling);
  }

  public Tiers(ReferenceExchange exchange, Runnable beforeCompiling) {
    this.beforeCompiling = beforeCompiling;
    this.exchange = exchange;
    kernels = new Kernels(exchange.host, beforeCompiling);
  }

  /** A sampler that gives each pixel the precision that it needs. It must be closed. */
  public Sampler sampler(Setup setup, boolean shortcuts) {
    if (!PrecisionPolicy.triesDoubles(setup.grid())) {
      return beyondDoubles(setup, shortcuts);
    }
    Sampler checked = checked(setup, shortcuts);
    if (checked == null) {
      return PrecisionPolicy.allowsUnchecked(setup.grid())
          ? kernels.sampler(MeasuredProgram.program(setup), setup, shortcuts)
          : beyondDoubles(setup, shortcuts);
    }
    return new TieredSampler(
        () -> kernels.sampler(MeasuredProgram.checkingOverflow(setup), setup, shortcuts),
        checked,
        () -> beyondDoubles(setup, shortcuts),
        PrecisionPolicy.isNearEndOfDoubles(setup.grid()) && PerturbedProgram.isSmall(setup));
  }

  /** Null if the script is too large for a kernel with an error bound. */
  private @Nullable Sampler checked(Setup setup, boolean shortcuts) {
    if (!PrecisionPolicy.isCheckable(setup)) {
      return null;
    }
    beforeCompiling.run();
    try {
      return kernels.sampler(
          MeasuredProgram.checked(setup), PrecisionPolicy.checked(setup), shortcuts);
    } catch (InputException tooLarge) {
      return null;
    }
  }

  /** What would make a scene's first deep view quicker; null if there is nothing to do. */
  public @Nullable WarmUp warmUp(Setup setup) {
    boolean isKnown = programs.contains(new ProgramKey(setup.program(), setup.measure()));
    return isKnown || !PerturbedProgram.isSmall(setup) ? null : new WarmUp(perturbed(setup), setup);
  }

  private PerturbedProgram perturbed(Setup setup) {
    return programs.get(
        new ProgramKey(setup.program(), setup.measure()),
        key -> new PerturbedProgram(setup, exchange, beforeCompiling));
  }

  /** By perturbation, if that can serve the program. */
  Sampler beyondDoubles(Setup setup, boolean shortcuts) {
    PerturbedProgram program = perturbed(setup);
    String obstacle = program.segments.obstacle();
    if (obstacle.isEmpty()) {
      return new PerturbedSampler(program, setup, shortcuts, references);
    }
    int bits = ReferenceSpec.of(2 * BigGrid.depth(setup.grid())).bits();
    return new ExactSampler(setup, bits, "the script is beyond perturbation: " + obstacle);
  }
}
