package montel.perturbation.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.number.BigComplex;
import montel.number.FloatExp;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Dependence;
import montel.perturbation.algebra.Primitives;
import montel.perturbation.algebra.Segment;

/**
 * How far from the reference one pass stays linear. For offsets of size x, each node's offset is at
 * most gain·x, and differs from its linear part by at most bend·x².
 */
final class BlaRadius {
  private static final Growth NONE = new Growth(FloatExp.ZERO, FloatExp.ZERO);
  private static final Growth VARIABLE = new Growth(FloatExp.ONE, FloatExp.ZERO);

  /** What must be evaluated at the reference, each after its arguments. */
  final List<Expr> nodes;

  private final Map<Expr, Integer> indices = new HashMap<>();
  private final int[][] args;
  private final int[] margins;
  private final int[] roots;
  private final boolean[] smooth;
  private final Growth[] growths;
  private final FloatExp[] reaches;
  private IntFunction<BigComplex> values = index -> BigComplex.ZERO;

  private record Growth(FloatExp gain, FloatExp bend) {
    Growth plus(Growth b) {
      return b == NONE ? this : this == NONE ? b : new Growth(gain.plus(b.gain), bend.plus(b.bend));
    }

    /** Through a function whose first and second derivatives have these sizes. */
    Growth through(FloatExp slope, FloatExp curvature) {
      return this == NONE
          ? NONE
          : new Growth(
              slope.times(gain), slope.times(bend).plus(curvature.times(lead()).times(lead())));
    }

    /**
     * For a product's bend: at a critical point the gain is zero, and the bend bounds the offset.
     */
    private FloatExp lead() {
      return gain.isZero() ? bend : gain;
    }

    /** Of the product of a node of this size with another. */
    Growth times(FloatExp size, Growth b, FloatExp sizeOfB) {
      Growth linear = through(sizeOfB, FloatExp.ZERO).plus(b.through(size, FloatExp.ZERO));
      return new Growth(linear.gain, linear.bend.plus(lead().times(b.lead())));
    }

    /** The x up to which the offset is surely less than half this distance. */
    FloatExp reach(FloatExp distance) {
      FloatExp quarter = distance.shift(-2);
      FloatExp linear = gain.isZero() ? FloatExp.INFINITY : quarter.over(gain);
      return bend.isZero() ? linear : linear.min(quarter.over(bend).sqrt());
    }
  }

  BlaRadius(Segment leg, Dependence traits) {
    List<Expr> wanted = leg.roots();
    Node.postOrder(leg.roots()).forEach(node -> wanted.add(Primitives.margin(node)));
    nodes = Node.postOrder(wanted);
    nodes.forEach(node -> indices.put(node, indices.size()));
    args = new int[nodes.size()][];
    margins = new int[nodes.size()];
    smooth = new boolean[nodes.size()];
    for (int i = 0; i < args.length; i++) {
      args[i] = indicesOf(nodes.get(i).args());
      Expr margin = Primitives.margin(nodes.get(i));
      margins[i] = traits.isSmooth(margin) ? indices.getOrDefault(margin, -1) : -1;
      smooth[i] = traits.isSmooth(nodes.get(i));
    }
    roots = indicesOf(leg.roots());
    growths = new Growth[nodes.size()];
    reaches = new FloatExp[nodes.size()];
  }

  int[] indicesOf(List<Expr> some) {
    int[] result = new int[some.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = indices.getOrDefault(some.get(i), 0);
    }
    return result;
  }

  /** Takes the nodes' values. Returns the x up to which no decision changes and no pole is near. */
  FloatExp measure(IntFunction<BigComplex> valueOfNode) {
    values = valueOfNode;
    for (int i = 0; i < growths.length; i++) {
      growths[i] = smooth[i] ? growth(i) : NONE;
    }
    for (int i = 0; i < reaches.length; i++) {
      reaches[i] = inherited(i).min(ownReach(i));
    }
    FloatExp reach = FloatExp.INFINITY;
    for (int root : roots) {
      reach = reach.min(reaches[root]);
    }
    return reach;
  }

  FloatExp bend(int node) {
    return growths[node].bend;
  }

  private Growth growth(int i) {
    if (args[i].length == 0) {
      return VARIABLE;
    }
    int first = args[i][0];
    int last = args[i][args[i].length - 1];
    Growth a = growths[first];
    Growth b = growths[last];
    return switch (nodes.get(i).op()) {
      case ADD, SUB, PAIR -> a.plus(b);
      case MUL -> a.times(size(first), b, size(last));
      case POWER, NORM -> a.through(size(first).shift(1), FloatExp.ONE);
      case DIV -> a.times(size(first), power(b, last, 2), FloatExp.ONE.over(size(last)));
      case SELECT -> growths[chosen(i)];
      case EXP -> a.through(size(i), size(i));
      case SIN, COS, SINH, COSH -> a.through(onePlus(i), onePlus(i));
      case TAN, TANH -> {
        FloatExp slope = onePlus(i).times(onePlus(i));
        yield a.through(slope, slope.times(onePlus(i)));
      }
      case LOG -> power(a, first, 1);
      case SQRT -> power(a, first, 1).through(size(i), FloatExp.ZERO);
      case POW -> {
        FloatExp log = FloatExp.of(Math.abs(size(first).log()) + Math.PI);
        yield power(a, first, 1).times(log, b, size(last)).through(size(i), size(i));
      }
      default -> a;
    };
  }

  /** Through a function whose slope is the argument's power −1 or −2. */
  private Growth power(Growth growth, int argument, int order) {
    FloatExp inverse = FloatExp.ONE.over(size(argument));
    FloatExp slope = order == 1 ? inverse : inverse.times(inverse);
    return growth.through(slope, slope.times(inverse));
  }

  private FloatExp inherited(int i) {
    if (nodes.get(i).op() == Op.SELECT) {
      return reaches[args[i][0]].min(reaches[chosen(i)]);
    }
    FloatExp reach = FloatExp.INFINITY;
    for (int arg : args[i]) {
      reach = reach.min(reaches[arg]);
    }
    return reach;
  }

  private FloatExp ownReach(int i) {
    FloatExp toJump = margins[i] < 0 ? FloatExp.INFINITY : toZero(margins[i]);
    if (!smooth[i]) {
      return toJump;
    }
    return toJump.min(
        switch (nodes.get(i).op()) {
          case ABS, LOG, SQRT, POW -> toZero(args[i][0]);
          case DIV -> toZero(args[i][1]);
          case EXP, SIN, COS, SINH, COSH -> growths[args[i][0]].reach(FloatExp.ONE);
          case TAN, TANH -> growths[args[i][0]].reach(FloatExp.ONE.over(onePlus(i)));
          default -> FloatExp.INFINITY;
        });
  }

  private FloatExp toZero(int node) {
    return growths[node].reach(size(node));
  }

  private int chosen(int select) {
    return args[select][size(args[select][0]).isZero() ? 2 : 1];
  }

  private FloatExp onePlus(int node) {
    return FloatExp.ONE.plus(size(node));
  }

  private FloatExp size(int node) {
    return FloatExpComplex.of(values.apply(node)).abs();
  }
}
