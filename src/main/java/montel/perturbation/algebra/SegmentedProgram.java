package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement.Assign;
import montel.ir.Variable;
import montel.ir.bounds.DiscreteVariables;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.InteriorProof;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.Primitives;
import montel.ir.bounds.Transition;
import montel.ir.pass.CycleMeasure;
import montel.scene.Measure;

/**
 * A program as perturbation sees it.
 *
 * @param segments in primitive operations, and without the updates of the gradients
 * @param gradients those that the last segment reads
 * @param inputs the inputs that the segments read, the point aside
 * @param cycleMeasure what the kernel measures of an interior pixel; COUNT for nothing
 * @param obstacle why perturbation cannot serve the program; empty if it can
 */
public record SegmentedProgram(
    List<Segment> segments,
    Set<Variable> discrete,
    List<Gradient> gradients,
    List<Variable> inputs,
    Measure cycleMeasure,
    String obstacle) {
  /** Each operation makes some kilobytes of kernel, whose compilation cannot be interrupted. */
  private static final int MAX_OPERATIONS = 700;

  private static final int OPERATIONS_PER_FUNCTION = 15;
  private static final int MAX_LOOPS = 8;

  /** The program must come without a {@link CycleMeasure}. */
  public static SegmentedProgram of(Program program, Measure measure) {
    List<Segment> segments = new ArrayList<>(Segmenter.of(program));
    Primitives primitives = new Primitives();
    segments.replaceAll(segment -> segment.map(primitives::of));
    int last = segments.size() - 1;
    List<Gradient> gradients = new ArrayList<>(List.of(Gradient.values()));
    gradients.removeIf(
        gradient -> segments.get(last).carried().stream().noneMatch(gradient::names));
    String obstacle = "";
    for (int i = 0; i < last; i++) {
      segments.set(i, segments.get(i).keeping(variable -> !Gradient.isGradient(variable)));
      if (segments.get(i).carried().stream().anyMatch(Gradient::isGradient)) {
        obstacle = "its distance is measured inside or before another loop";
      }
    }
    List<Expr> roots = new ArrayList<>();
    List<Assign> assignments = new ArrayList<>();
    for (Segment segment : segments) {
      roots.addAll(segment.roots());
      segment.updates().forEach((variable, value) -> assignments.add(new Assign(variable, value)));
    }
    List<Expr> nodes = Node.postOrder(roots);
    if (cost(nodes) > MAX_OPERATIONS) {
      obstacle = "its formulas are too long";
    } else if (last / 2 > MAX_LOOPS) {
      obstacle = "it has more than " + MAX_LOOPS + " loops in a row";
    }
    Set<Variable> discrete =
        DiscreteVariables.of(assignments, Set.of(Segment.OUTCOME, Variable.ITERATIONS));
    Measure cycleMeasure = measure.isOfCycles() && last > 0 ? measure : Measure.COUNT;
    SegmentedProgram segmented =
        new SegmentedProgram(
            segments, discrete, gradients, inputsOf(nodes), cycleMeasure, obstacle);
    return cycleMeasure == Measure.COUNT || segmented.canProveInterior(segments.get(last - 1))
        ? segmented
        : new SegmentedProgram(
            segments,
            discrete,
            gradients,
            List.of(),
            cycleMeasure,
            "its loop is too involved to measure cycles in");
  }

  public Transition transition(Segment segment) {
    return new Transition(segment.updates(), List.of(segment.until()), this::isSmooth);
  }

  public boolean canProveInterior(Segment segment) {
    return segment.kind() == Segment.Kind.LIMITED
        && new InteriorProof(ErrorBound.inDoubles(transition(segment), Magnitude.SIZE))
            .isPossible();
  }

  /**
   * How many times the limit a loop may run. As {@link CycleMeasure} does, it gives an orbit as
   * many iterations again to show its cycle, if that changes nothing else.
   */
  public int limitFactor(Segment segment) {
    return cycleMeasure != Measure.COUNT && segment.onlyEscapeMatters() ? 2 : 1;
  }

  /** About how many operations the nodes stand for. */
  public static int cost(List<Expr> nodes) {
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

  private static List<Variable> inputsOf(List<Expr> nodes) {
    return nodes.stream()
        .filter(node -> node.op() == Op.READ && !Segment.isCarried(node.variable()))
        .map(Expr::variable)
        .toList();
  }

  /** Whether a variable has a tangent and an error. */
  public boolean isSmooth(Variable variable) {
    return Segment.isCarried(variable)
        && !discrete.contains(variable)
        && !Gradient.isGradient(variable);
  }

  /** What a kernel carries beside a smooth variable: its tangent, its error and its gradients. */
  public List<Variable> deviationsOf(Variable variable) {
    List<Variable> deviations =
        new ArrayList<>(List.of(ErrorBound.tangentOf(variable), ErrorBound.errorOf(variable)));
    gradients.forEach(gradient -> deviations.add(gradient.of(variable)));
    return deviations;
  }
}
