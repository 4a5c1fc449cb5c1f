package montel.perturbation.reference;

import java.util.Iterator;
import java.util.Map;
import montel.ir.Variable;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.number.FloatExpComplex;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.PixelFields;
import montel.perturbation.codegen.TableLayout;
import montel.perturbation.codegen.TableLayout.TableInput;
import montel.perturbation.codegen.Uniforms;
import montel.scene.Setup;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * One point's orbit, laid out for a kernel. A long one at the centre of a view is computed by one
 * thread, and copied by the others: see {@link ReferenceExchange}. Its memory lasts while anything
 * {@link #retain retains} it.
 */
public final class ReferenceOrbit {
  /** The most memory that the tables of one reference may take. */
  public static final int MAX_BYTES = 420 << 20;

  /** About 15 ms. A shorter reference is computed sooner than it could be asked for. */
  private static final int STEPS_BEFORE_ASKING = 32;

  public final PerturbedKernel kernel;
  public final ReferenceSpec spec;
  public final BigComplex point;
  public final ViewScale view;

  /** The centre of the view that it was made for, as text; empty if it lies elsewhere. */
  public final String centre;

  final WasmHost host;
  final Map<Variable, Decimal> inputs;
  OrbitData data;

  private final ReferenceExchange exchange;
  private int limit;
  private int steps;
  private boolean isAsking;
  private int version;
  private int users;

  /** One at the centre is cut off at a period of the view; see {@link StopRule}. */
  public ReferenceOrbit(
      PerturbedKernel kernel,
      ReferenceSpec spec,
      BigComplex point,
      String centre,
      ViewScale view,
      Setup setup,
      ReferenceExchange exchange) {
    this.kernel = kernel;
    this.spec = spec;
    this.point = point;
    this.centre = centre;
    this.view = view;
    this.exchange = exchange;
    host = exchange.host;
    inputs = setup.inputs();
    limit = setup.iterations();
    data = new ComputedOrbit(this, limit);
    exchange.references.add(this);
  }

  boolean isCentral() {
    return !centre.isEmpty();
  }

  /** The same in every thread for references that can stand for each other. */
  String key() {
    StringBuilder key = new StringBuilder(kernel.fingerprint()).append(' ').append(centre);
    key.append(' ')
        .append(spec.depth())
        .append(' ')
        .append(view.pixel())
        .append(' ')
        .append(view.radius());
    for (Variable input : kernel.program.inputs()) {
      Decimal value = inputs.getOrDefault(input, Decimal.ZERO);
      key.append(' ').append(value.re()).append(' ').append(value.im());
    }
    return key.toString();
  }

  public boolean isReady() {
    return data.isReady();
  }

  /** Whether {@link #step} can do nothing until another thread answers. */
  public boolean isWaiting() {
    return isAsking && data instanceof CopiedOrbit;
  }

  /** Works for about a millisecond, or for one iteration if that takes longer. */
  public void step() {
    requireRetained();
    if (data instanceof ComputedOrbit computed) {
      computed.step();
      if (isCentral()
          && steps < STEPS_BEFORE_ASKING
          && !isReady()
          && ++steps == STEPS_BEFORE_ASKING) {
        ask();
      }
    } else if (!isAsking) {
      ask();
    }
  }

  void ask() {
    isAsking = true;
    exchange.ask(this, data instanceof CopiedOrbit copy ? copy : new CopiedOrbit(this, limit));
  }

  /** Once others copy it, it never asks for a copy itself. */
  void keepComputing() {
    steps = STEPS_BEFORE_ASKING;
  }

  boolean isAsking() {
    return isAsking;
  }

  /** Takes the owner's answer. With none, this thread is the owner. */
  void take(@Nullable Packet answer) {
    isAsking = false;
    if (data instanceof ComputedOrbit && (answer == null || isReady())) {
      return;
    }
    if (answer == null || data instanceof ComputedOrbit) {
      data.free();
      data = answer == null ? new ComputedOrbit(this, limit) : new CopiedOrbit(this, limit);
      version++;
    }
    if (answer != null) {
      ((CopiedOrbit) data).take(answer);
    }
  }

  /**
   * Lets the orbit go on to a higher iteration limit, or past a cut. Returns whether there is
   * anything to add.
   */
  public boolean extend(int iterations, boolean pastCut) {
    limit = Math.max(limit, iterations);
    boolean grows = data.extend(limit, pastCut);
    version += grows ? 1 : 0;
    return grows;
  }

  /** Changes whenever the tables do, so that a run which follows them can tell. */
  public int version() {
    return version;
  }

  /** What a run of its kernel needs to follow it. */
  public Uniforms uniforms() {
    requireRetained();
    Uniforms uniforms =
        kernel.uniforms().put(PixelFields.FLOOR, FloatExpComplex.of(1, 0, spec.floor()));
    data.describe(uniforms);
    Iterator<MemoryBlock> blocks = data.blocks().iterator();
    for (TableLayout table : kernel.tables()) {
      if (table.segment.isLoop()) {
        uniforms.put(table.input(TableInput.ROWS), blocks.next().address());
        uniforms.put(table.input(TableInput.MENUS), blocks.next().address());
      }
    }
    return uniforms;
  }

  /** Whether the program runs the same way from this point in another scene, its limit aside. */
  public boolean agreesWith(Setup other) {
    return kernel.program.inputs().stream()
        .allMatch(input -> inputs.getOrDefault(input, Decimal.ZERO).equals(other.input(input)));
  }

  /** The iterations made so far, in all loops. */
  public int iterations() {
    return data.iterations();
  }

  public int bytes() {
    return data.bytes();
  }

  /** Whether it was cut off at {@link #MAX_BYTES}. */
  public boolean isOutOfMemory() {
    return data.isOutOfMemory();
  }

  public ReferenceOrbit retain() {
    if (users < 0) {
      throw new IllegalStateException("This reference has been freed");
    }
    users++;
    return this;
  }

  public void release() {
    requireRetained();
    if (--users == 0) {
      data.free();
      exchange.references.remove(this);
      users = -1;
    }
  }

  private void requireRetained() {
    if (users <= 0) {
      throw new IllegalStateException("This reference is not retained");
    }
  }
}
