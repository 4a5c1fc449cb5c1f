package montel.deep;

import java.util.HashMap;
import java.util.Map;
import montel.deep.emit.DeepKernel;
import montel.deep.formula.Plan;
import montel.wasm.Host;

/** A program's plan, with its narrow and its wide kernel, each compiled when first wanted. */
class Workshop {
  final Plan plan;
  final Host host;

  private final Map<Boolean, DeepKernel> kernels = new HashMap<>();

  Workshop(Plan plan, Host host) {
    this.plan = plan;
    this.host = host;
  }

  DeepKernel kernel(boolean isWide) {
    return kernels.computeIfAbsent(isWide, wide -> new DeepKernel(plan, wide, host));
  }
}
