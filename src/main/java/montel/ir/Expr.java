package montel.ir;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value or a condition. Building one never simplifies it, so its type is the language's. */
public final class Expr extends Node<Expr> {
  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);
  public static final Expr I = pair(ZERO, ONE);
  public static final Expr PI = of(Op.PI);
  public static final Expr TRUE = ZERO.less(ONE);
  public static final Expr FALSE = ONE.less(ZERO);

  private final Op op;
  private final Type type;
  private final int exponent;
  private final @Nullable Object leaf;

  private Expr(Op op, Type type, List<Expr> args, int exponent, @Nullable Object leaf) {
    super(op.ordinal() * 4 + type.ordinal(), leaf == null ? exponent : leafDatum(leaf), args);
    this.op = op;
    this.type = type;
    this.exponent = exponent;
    this.leaf = leaf;
  }

  private static long leafDatum(Object leaf) {
    return datum(leaf instanceof Variable variable ? variable.name() : leaf.toString());
  }

  public static Expr number(BigDecimal value) {
    BigDecimal plain = value.signum() == 0 ? BigDecimal.ZERO : value.stripTrailingZeros();
    return new Expr(Op.NUMBER, Type.REAL, List.of(), 0, plain);
  }

  public static Expr number(double value) {
    return number(BigDecimal.valueOf(value));
  }

  static Expr read(Variable variable) {
    return new Expr(Op.READ, variable.type(), List.of(), 0, variable);
  }

  /** Any operation but NUMBER, READ and POWER. */
  public static Expr of(Op op, Expr... args) {
    return new Expr(op, resultType(op, List.of(args)), List.of(args), 0, null);
  }

  public static Expr pair(Expr re, Expr im) {
    return of(Op.PAIR, re, im);
  }

  private static Type resultType(Op op, List<Expr> args) {
    return switch (op) {
      case PI, RE, IM, ABS, NORM, ARG, TRUNC -> Type.REAL;
      case PAIR, POW, LOG, SQRT, ASIN, ACOS -> Type.COMPLEX;
      case LESS, LESS_EQUAL, ESCAPES, WITHIN, NOT, AND, OR, XOR -> Type.TRUTH;
      default -> {
        Type last = args.get(args.size() - 1).type;
        yield args.size() > 1 && args.get(args.size() - 2).type == Type.COMPLEX
            ? Type.COMPLEX
            : last;
      }
    };
  }

  public Op op() {
    return op;
  }

  public Type type() {
    return type;
  }

  /** Of a POWER. */
  public int exponent() {
    return exponent;
  }

  /** Of a NUMBER. */
  public BigDecimal number() {
    return (BigDecimal) Objects.requireNonNull(leaf);
  }

  /** Of a READ. */
  public Variable variable() {
    return (Variable) Objects.requireNonNull(leaf);
  }

  public Expr apply(Op function) {
    return of(function, this);
  }

  public Expr plus(Expr b) {
    return of(Op.ADD, this, b);
  }

  public Expr minus(Expr b) {
    return of(Op.SUB, this, b);
  }

  public Expr times(Expr b) {
    return of(Op.MUL, this, b);
  }

  public Expr over(Expr b) {
    return of(Op.DIV, this, b);
  }

  public Expr power(int whole) {
    return new Expr(Op.POWER, type, List.of(this), whole, null);
  }

  /** The logarithm of a positive real, as a real: LOG itself yields a complex number. */
  public Expr realLog() {
    return apply(Op.LOG).apply(Op.RE);
  }

  public Expr less(Expr b) {
    return of(Op.LESS, this, b);
  }

  public Expr and(Expr b) {
    return of(Op.AND, this, b);
  }

  public Expr or(Expr b) {
    return of(Op.OR, this, b);
  }

  /** One value where this condition holds, another where it does not. */
  public Expr select(Expr then, Expr otherwise) {
    return then.equals(otherwise) ? then : of(Op.SELECT, this, then, otherwise);
  }

  /** The same operation on other arguments. */
  public Expr withArgs(List<Expr> args) {
    if (args.equals(args())) {
      return this;
    }
    return op == Op.POWER ? args.get(0).power(exponent) : of(op, args.toArray(new Expr[0]));
  }

  /** Every variable that this expression reads, inputs too. */
  public Set<Variable> reads() {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Expr node : postOrder(List.of(this))) {
      if (node.op == Op.READ) {
        variables.add(node.variable());
      }
    }
    return variables;
  }

  /** This expression with the given variables replaced, all at once. */
  public Expr substitute(Map<Variable, Expr> values) {
    Map<Expr, Expr> rebuilt = new HashMap<>();
    for (Expr node : postOrder(List.of(this))) {
      List<Expr> args = new ArrayList<>();
      for (Expr arg : node.args()) {
        args.add(rebuilt.getOrDefault(arg, arg));
      }
      rebuilt.put(
          node,
          node.op == Op.READ ? values.getOrDefault(node.variable(), node) : node.withArgs(args));
    }
    return rebuilt.getOrDefault(this, this);
  }

  @Override
  public String toString() {
    return switch (op) {
      case NUMBER -> number().toString();
      case READ -> variable().name();
      case POWER -> arg(0) + "^" + exponent;
      default -> op.name() + args();
    };
  }
}
