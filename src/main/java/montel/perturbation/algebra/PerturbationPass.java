package montel.perturbation.algebra;

import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.im;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.Primitives;
import montel.ir.pass.Derivative;
import montel.perturbation.algebra.PerturbationRules.Rule;

/**
 * The perturbation pass: for each node of a segment, how far its value at a pixel is from its value
 * at the reference, in terms of {@link ReferenceValues} and the variables' own offsets.
 */
public final class PerturbationPass extends GraphPass<PerturbationPass.Change>
    implements Evaluation {
  /** With more variables than this, the coefficients of the linear part are not stored. */
  private static final int MAX_VARIABLES = 6;

  private static final String SUFFIX = "#offset";

  /** Past this share of the reference, an offset keeps at most 3 more bits than a plain value. */
  private static final Expr SMALL = Expr.number(0.125);

  private final Segment segment;
  private final Dependence dependence;
  private final ReferenceValues stored;
  private final UnaryOperator<Variable> holders;
  private final PerturbationRules rules;
  private final DirectEvaluation rough;

  /**
   * @param offset for a condition, whether it holds at the pixel
   * @param remainder the offset less its linear part
   */
  record Change(Expr offset, Expr remainder) {}

  /**
   * @param holders gives the variable that holds each offset
   * @param assumesSmall whether to leave out what a function needs only for a large offset, which
   *     is most of its cost. The results then hold only where {@link #areSmall} does
   */
  public PerturbationPass(
      Segment segment,
      Dependence dependence,
      ReferenceValues stored,
      UnaryOperator<Variable> holders,
      boolean assumesSmall) {
    this.holders = holders;
    this.segment = segment;
    this.dependence = dependence;
    this.stored = stored;
    rules = new PerturbationRules(this, stored, assumesSmall);
    rough =
        new DirectEvaluation(dependence, stored, holders) {
          @Override
          Expr read(Variable variable) {
            return sum(stored.of(variable.read()), super.read(variable));
          }
        };
  }

  /** The usual holder of a variable's offset. */
  public static Variable offsetOf(Variable variable) {
    return variable.derived(SUFFIX);
  }

  public static boolean isOffset(Variable variable) {
    return variable.name().endsWith(SUFFIX);
  }

  @Override
  public Variable holder(Variable variable) {
    return holders.apply(variable);
  }

  @Override
  public Expr held(Expr node) {
    return of(node).offset;
  }

  @Override
  public Expr value(Expr node) {
    if (node.type() == Type.TRUTH) {
      return held(node);
    }
    if (node.op() == Op.NORM && dependence.varies(node)) {
      return sum(stored.of(node.arg(0)), held(node.arg(0))).apply(Op.NORM);
    }
    return sum(stored.of(node), held(node));
  }

  /**
   * A stored margin decides close cases. But a modulus that is held against a small radius is
   * better taken afresh once the pixel is far from the reference.
   */
  @Override
  public Expr margin(Expr node) {
    Expr margin = Primitives.margin(node);
    if (node.op() != Op.LESS || margin.op() != Op.SUB || margin.arg(0).op() != Op.NORM) {
      return value(margin);
    }
    Expr point = margin.arg(0).arg(0);
    return size(held(point))
        .less(SMALL.times(size(stored.of(point))))
        .select(value(margin), value(margin.arg(0)).minus(value(margin.arg(1))));
  }

  @Override
  public Expr roughValue(Expr node) {
    return rough.of(node);
  }

  /** Whether it takes a root or a logarithm, whose slope at zero is no number. */
  private static boolean hasSingularity(Expr formula) {
    List<Op> singular = List.of(Op.SQRT, Op.LOG, Op.POW);
    return Node.postOrder(List.of(formula)).stream().anyMatch(node -> singular.contains(node.op()));
  }

  /** Whether the offsets in these formulas are as small as the pass has assumed. */
  public Expr areSmall(List<Expr> formulas) {
    formulas.forEach(this::held);
    return rules.assumption();
  }

  Expr remainder(Expr node) {
    return of(node).remainder;
  }

  @Override
  protected Change derive(Expr node) {
    if (node.type() == Type.TRUTH) {
      return new Change(dependence.varies(node) ? truth(node) : stored.of(node), ZERO);
    }
    if (!dependence.varies(node) || node.op() == Op.READ) {
      return new Change(dependence.varies(node) ? holder(node.variable()).read() : ZERO, ZERO);
    }
    Rule rule = rules.of(node);
    Expr remainder = sum(rule.linear().of(this::remainder), rule.rest());
    boolean regrouped = dependence.cancels(node) && segment.updates().containsValue(node);
    return new Change(
        regrouped ? regroup(node, rule.offset(), remainder) : rule.offset(), remainder);
  }

  private Expr truth(Expr node) {
    if (node.op() == Op.LESS || node.op() == Op.LESS_EQUAL) {
      return Expr.of(node.op(), margin(node), ZERO);
    }
    List<Expr> args = new ArrayList<>();
    node.args().forEach(arg -> args.add(held(arg)));
    return node.withArgs(args);
  }

  /** Aδ + R, with A summed in big floats: its terms would cancel near a critical point. */
  private Expr regroup(Expr node, Expr plain, Expr remainder) {
    List<Variable> variables = new ArrayList<>(node.reads());
    variables.removeIf(variable -> !Segment.isCarried(variable));
    if (variables.size() > MAX_VARIABLES) {
      return plain;
    }
    Expr total = remainder;
    for (Variable variable : variables) {
      Expr offset = holder(variable).read();
      Expr across = stored.of(Derivative.of(node, variable));
      if (dependence.isHolomorphic(node) || variable.type() == Type.REAL) {
        total = sum(total, product(across, offset));
      } else {
        Expr up = stored.of(Derivative.along(node, Map.of(variable, Expr.I)));
        total = sum(total, sum(product(across, re(offset)), product(up, im(offset))));
      }
    }
    Expr regrouped = node.type() == Type.REAL ? re(total) : total;
    return hasSingularity(node)
        ? Terms.isFinite(size(regrouped)).select(regrouped, plain)
        : regrouped;
  }
}
