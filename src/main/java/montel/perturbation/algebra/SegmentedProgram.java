package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Variable;

/**
 * A program as perturbation sees it.
 *
 * @param legs in primitive operations, and without the updates of the gauges
 * @param gauges the tangents that the last leg reads, which a kernel carries by itself
 * @param inputs the inputs that the legs read, the point aside
 * @param obstacle why perturbation cannot serve the program; empty if it can
 */
public record SegmentedProgram(
    List<Segment> legs,
    Set<Variable> discrete,
    List<PixelTangent> gauges,
    List<Variable> inputs,
    String obstacle) {

  /** Each operation makes some kilobytes of kernel, whose compilation cannot be interrupted. */
  private static final int MAX_OPERATIONS = 700;

  private static final int OPERATIONS_PER_FUNCTION = 15;
  private static final int MAX_LOOPS = 8;

  public static SegmentedProgram of(Program program) {
    List<Segment> legs = new ArrayList<>(Primitives.rewrite(Segmenter.of(program)));
    int last = legs.size() - 1;
    List<PixelTangent> gauges = new ArrayList<>(List.of(PixelTangent.ACROSS, PixelTangent.UPWARD));
    gauges.removeIf(gauge -> !gauge.isAmong(legs.get(last).carried()));
    String obstacle = "";
    for (int i = 0; i < last; i++) {
      Segment leg = legs.get(i);
      Map<Variable, Expr> updates = new LinkedHashMap<>(leg.updates());
      updates.keySet().removeIf(SegmentedProgram::isGauge);
      legs.set(i, new Segment(leg.kind(), updates, leg.until()));
      if (legs.get(i).carried().stream().anyMatch(SegmentedProgram::isGauge)) {
        obstacle = "its distance is measured inside or before another loop";
      }
    }
    List<Expr> roots = new ArrayList<>();
    legs.forEach(leg -> roots.addAll(leg.roots()));
    List<Expr> nodes = Node.postOrder(roots);
    if (cost(nodes) > MAX_OPERATIONS) {
      obstacle = "its formulas are too long";
    } else if (last / 2 > MAX_LOOPS) {
      obstacle = "it has more than " + MAX_LOOPS + " loops in a row";
    }
    return new SegmentedProgram(
        legs, DiscreteVariables.variables(legs), gauges, inputsOf(nodes), obstacle);
  }

  private static int cost(List<Expr> nodes) {
    int cost = 0;
    for (Expr node : nodes) {
      cost +=
          switch (node.op()) {
            case EXP, LOG, POW, SIN, COS, TAN, SINH, COSH, TANH -> OPERATIONS_PER_FUNCTION;
            default -> 1;
          };
    }
    return cost;
  }

  public static boolean isGauge(Variable variable) {
    return PixelTangent.ACROSS.names(variable) || PixelTangent.UPWARD.names(variable);
  }

  private static List<Variable> inputsOf(List<Expr> nodes) {
    Set<Variable> inputs = new LinkedHashSet<>();
    for (Expr node : nodes) {
      if (node.op() == Op.READ && !Segment.isCarried(node.variable())) {
        inputs.add(node.variable());
      }
    }
    return List.copyOf(inputs);
  }

  /** The monitor's tangent, then the gauges. */
  public List<PixelTangent> tangents() {
    List<PixelTangent> tangents = new ArrayList<>(List.of(PixelTangent.MONITOR));
    tangents.addAll(gauges);
    return tangents;
  }
}
