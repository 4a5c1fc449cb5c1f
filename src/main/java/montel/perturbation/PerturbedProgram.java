package montel.perturbation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.kernel.MeasuredProgram;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.bigfloat.LimbCode;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.reference.ReferenceExchange;
import montel.perturbation.reference.ReferenceOrbit;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** A program in segments, with its narrow and its wide kernel, each compiled when first wanted. */
class PerturbedProgram {
  /** Up to this size, a kernel with one loop takes about a fifth of a second to compile. */
  private static final int MAX_SMALL_OPERATIONS = 80;

  final SegmentedProgram segments;
  final WasmHost host;
  final ReferenceExchange exchange;

  private final WasmHost.Export limbCode;
  private final Runnable beforeCompiling;
  private final Map<Boolean, PerturbedKernel> kernels = new HashMap<>();

  PerturbedProgram(Setup setup, ReferenceExchange exchange, Runnable beforeCompiling) {
    this.exchange = exchange;
    host = exchange.host;
    this.beforeCompiling = beforeCompiling;
    beforeCompiling.run();
    limbCode = LimbCode.instantiate(host);
    segments = SegmentedProgram.of(MeasuredProgram.withoutCycles(setup), setup.measure());
  }

  /** Whether a scene's kernel is quick to compile, and so worth having where it is not needed. */
  static boolean isSmall(Setup setup) {
    List<Statement> statements = Statements.flatten(setup.program().body());
    List<Expr> nodes = Node.postOrder(statements.stream().map(Statements::expression).toList());
    return SegmentedProgram.cost(nodes) <= MAX_SMALL_OPERATIONS
        && statements.stream().filter(statement -> statement instanceof Statement.Loop).count()
            == 1;
  }

  PerturbedKernel kernel(boolean isWide) {
    return kernels.computeIfAbsent(
        isWide,
        wide -> {
          beforeCompiling.run();
          return new PerturbedKernel(segments, wide, host, limbCode);
        });
  }

  boolean owns(ReferenceOrbit reference) {
    return kernels.containsValue(reference.kernel);
  }
}
