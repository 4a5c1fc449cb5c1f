package montel.deep.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import montel.deep.formula.Leg;
import montel.deep.formula.Primitives;
import montel.deep.formula.Traits;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.number.BigComplex;
import montel.number.Wide;
import montel.number.WideComplex;

/**
 * How far from the reference one pass stays linear. For offsets of size x, each node's offset is at
 * most gain·x, and differs from its linear part by at most bend·x².
 */
final class Linearity {
  private static final Growth NONE = new Growth(Wide.ZERO, Wide.ZERO);
  private static final Growth VARIABLE = new Growth(Wide.ONE, Wide.ZERO);

  /** What must be evaluated at the reference, each after its arguments. */
  final List<Expr> nodes;

  private final Map<Expr, Integer> indices = new HashMap<>();
  private final int[][] args;
  private final int[] margins;
  private final int[] roots;
  private final boolean[] smooth;
  private final Growth[] growths;
  private final Wide[] reaches;
  private IntFunction<BigComplex> values = index -> BigComplex.ZERO;

  private record Growth(Wide gain, Wide bend) {
    Growth plus(Growth b) {
      return b == NONE ? this : this == NONE ? b : new Growth(gain.plus(b.gain), bend.plus(b.bend));
    }

    /** Through a function whose first and second derivatives have these sizes. */
    Growth through(Wide slope, Wide curvature) {
      return this == NONE
          ? NONE
          : new Growth(
              slope.times(gain), slope.times(bend).plus(curvature.times(lead()).times(lead())));
    }

    /**
     * For a product's bend: at a critical point the gain is zero, and the bend bounds the offset.
     */
    private Wide lead() {
      return gain.isZero() ? bend : gain;
    }

    /** Of the product of a node of this size with another. */
    Growth times(Wide size, Growth b, Wide sizeOfB) {
      Growth linear = through(sizeOfB, Wide.ZERO).plus(b.through(size, Wide.ZERO));
      return new Growth(linear.gain, linear.bend.plus(lead().times(b.lead())));
    }

    /** The x up to which the offset is surely less than half this distance. */
    Wide reach(Wide distance) {
      Wide quarter = distance.shift(-2);
      Wide linear = gain.isZero() ? Wide.INFINITY : quarter.over(gain);
      return bend.isZero() ? linear : linear.least(quarter.over(bend).sqrt());
    }
  }

  Linearity(Leg leg, Traits traits) {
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
    reaches = new Wide[nodes.size()];
  }

  int[] indicesOf(List<Expr> some) {
    int[] result = new int[some.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = indices.getOrDefault(some.get(i), 0);
    }
    return result;
  }

  /** Takes the nodes' values. Returns the x up to which no decision changes and no pole is near. */
  Wide measure(IntFunction<BigComplex> valueOfNode) {
    values = valueOfNode;
    for (int i = 0; i < growths.length; i++) {
      growths[i] = smooth[i] ? growth(i) : NONE;
    }
    for (int i = 0; i < reaches.length; i++) {
      reaches[i] = inherited(i).least(ownReach(i));
    }
    Wide reach = Wide.INFINITY;
    for (int root : roots) {
      reach = reach.least(reaches[root]);
    }
    return reach;
  }

  Wide bend(int node) {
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
      case POWER, NORM -> a.through(size(first).shift(1), Wide.ONE);
      case DIV -> a.times(size(first), power(b, last, 2), Wide.ONE.over(size(last)));
      case SELECT -> growths[chosen(i)];
      case EXP -> a.through(size(i), size(i));
      case SIN, COS, SINH, COSH -> a.through(onePlus(i), onePlus(i));
      case TAN, TANH -> {
        Wide slope = onePlus(i).times(onePlus(i));
        yield a.through(slope, slope.times(onePlus(i)));
      }
      case LOG -> power(a, first, 1);
      case SQRT -> power(a, first, 1).through(size(i), Wide.ZERO);
      case POW -> {
        Wide log = Wide.of(Math.abs(size(first).log()) + Math.PI);
        yield power(a, first, 1).times(log, b, size(last)).through(size(i), size(i));
      }
      default -> a;
    };
  }

  /** Through a function whose slope is the argument's power −1 or −2. */
  private Growth power(Growth growth, int argument, int order) {
    Wide inverse = Wide.ONE.over(size(argument));
    Wide slope = order == 1 ? inverse : inverse.times(inverse);
    return growth.through(slope, slope.times(inverse));
  }

  private Wide inherited(int i) {
    if (nodes.get(i).op() == Op.SELECT) {
      return reaches[args[i][0]].least(reaches[chosen(i)]);
    }
    Wide reach = Wide.INFINITY;
    for (int arg : args[i]) {
      reach = reach.least(reaches[arg]);
    }
    return reach;
  }

  private Wide ownReach(int i) {
    Wide toJump = margins[i] < 0 ? Wide.INFINITY : toZero(margins[i]);
    if (!smooth[i]) {
      return toJump;
    }
    return toJump.least(
        switch (nodes.get(i).op()) {
          case ABS, LOG, SQRT, POW -> toZero(args[i][0]);
          case DIV -> toZero(args[i][1]);
          case EXP, SIN, COS, SINH, COSH -> growths[args[i][0]].reach(Wide.ONE);
          case TAN, TANH -> growths[args[i][0]].reach(Wide.ONE.over(onePlus(i)));
          default -> Wide.INFINITY;
        });
  }

  private Wide toZero(int node) {
    return growths[node].reach(size(node));
  }

  private int chosen(int select) {
    return args[select][size(args[select][0]).isZero() ? 2 : 1];
  }

  private Wide onePlus(int node) {
    return Wide.ONE.plus(size(node));
  }

  private Wide size(int node) {
    return WideComplex.of(values.apply(node)).abs();
  }
}
