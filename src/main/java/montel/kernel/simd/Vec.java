package montel.kernel.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Node;
import montel.wasm.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * A node of a vector expression: a double, or a mask of all ones or all zeros, in each lane.
 * Building one folds constants, applies the identities that are exact in floating point, and takes
 * x·0 to be 0.
 */
public final class Vec extends Node<Vec> {
  public static final Vec ZERO = of(0);
  public static final Vec ONE = of(1);
  public static final Vec TRUE = bits(-1);
  public static final Vec FALSE = ZERO;

  /** Adding it leaves a whole number from 0 to 2⁵² in the low bits of the sum. */
  static final Vec TWO_52 = of(0x1p52);

  private static final Vec SIGN = bits(Long.MIN_VALUE);

  /** What a node is. Its datum is a constant whose meaning depends on that. */
  enum Form {
    /** The datum's bits. */
    CONSTANT,
    /** A named value that all lanes share. */
    UNIFORM,
    /** A named value of each record. */
    SLOT,
    /** The address of an array of constants. */
    TABLE,
    /** The opcode on the arguments; the datum is a shift's amount. */
    APPLY,
    /** The low 32 bits of the lane whose number is the datum, as a scalar. */
    ADDRESS,
    /** Two doubles at an ADDRESS, plus a uniform integer, plus the datum. */
    LOAD,
    /** The lane that the datum names, from each of two LOADs. */
    ZIP,
    /**
     * {@link Routine#where}: a mask, the routine's arguments, then the fallback values if there are
     * any.
     */
    CALL,
    /** The CALL's result that the datum names. */
    PICK
  }

  private final Form form;
  private final Opcode opcode;
  private final long datum;
  private final @Nullable Object payload;
  private final boolean uniform;

  private Vec(Form form, Opcode opcode, long datum, @Nullable Object payload, List<Vec> args) {
    super(form.ordinal() << 16 | opcode.code(), datum, args);
    this.form = form;
    this.opcode = opcode;
    this.datum = datum;
    this.payload = payload;
    // Memory may change between runs, so what is loaded from it is never taken to be uniform.
    boolean shared = form != Form.SLOT && form != Form.ADDRESS;
    for (int i = 0; i < args.size(); i++) {
      shared &= args.get(i).uniform;
    }
    uniform = shared;
  }

  static Vec node(Form form, long datum, @Nullable Object payload, Vec... args) {
    return new Vec(form, Opcode.END, datum, payload, List.of(args));
  }

  static Vec named(Form form, String name, Object payload, Vec... args) {
    return node(form, datum(name), payload, args);
  }

  public static Vec of(double value) {
    return bits(Double.doubleToLongBits(value));
  }

  public static Vec bits(long bits) {
    return node(Form.CONSTANT, bits, null);
  }

  /** A value that {@link KernelRun#set} gives to all lanes; 0 until then. */
  public static Vec uniform(String name) {
    return named(Form.UNIFORM, name, name);
  }

  /** A value that each record carries. */
  public static Vec slot(String name) {
    return named(Form.SLOT, name, name);
  }

  /** The address of some constants, for {@link #gather}. The name stands for them. */
  public static Vec table(String name, double[] values) {
    return named(Form.TABLE, name, values);
  }

  private static Vec apply(Opcode opcode, Vec... args) {
    return new Vec(Form.APPLY, opcode, 0, null, List.of(args));
  }

  /** Orders the operands, so that a·b and b·a are one node. */
  private static Vec commute(Opcode opcode, Vec a, Vec b) {
    return a.hashCode() <= b.hashCode() ? apply(opcode, a, b) : apply(opcode, b, a);
  }

  public Vec plus(Vec b) {
    if (isConstant() && b.isConstant()) {
      return of(value() + b.value());
    }
    if (is(0) || b.is(0)) {
      return is(0) ? b : this;
    }
    if (isNegation() || b.isNegation()) {
      return b.isNegation() ? minus(b.arg(0)) : b.minus(arg(0));
    }
    return commute(Opcode.F64X2_ADD, this, b);
  }

  public Vec plus(double b) {
    return plus(of(b));
  }

  public Vec minus(Vec b) {
    if (b.isConstant() || b.isNegation() || is(0)) {
      return is(0) ? b.neg() : plus(b.neg());
    }
    return apply(Opcode.F64X2_SUB, this, b);
  }

  public Vec times(Vec b) {
    if (isConstant()) {
      return b.isConstant() ? of(value() * b.value()) : b.times(this);
    }
    if (b.is(0) || b.is(1) || b.is(-1)) {
      return b.is(0) ? ZERO : b.is(1) ? this : neg();
    }
    if (isNegation() || b.isNegation()) {
      return (isNegation() ? arg(0).times(b) : times(b.arg(0))).neg();
    }
    if (isSign() || b.isSign()) {
      return b.isSign() ? xor(b.arg(2).and(SIGN)) : b.times(this);
    }
    return b.is(2) ? plus(this) : commute(Opcode.F64X2_MUL, this, b);
  }

  public Vec times(double b) {
    return times(of(b));
  }

  public Vec over(Vec b) {
    if (isConstant() && b.isConstant()) {
      return of(value() / b.value());
    }
    boolean powerOfTwo =
        b.isConstant() && b.datum << 12 == 0 && Math.abs(Math.getExponent(b.value())) < 1000;
    return powerOfTwo ? times(1 / b.value()) : apply(Opcode.F64X2_DIV, this, b);
  }

  public Vec squared() {
    return times(this);
  }

  public Vec neg() {
    if (isConstant()) {
      return is(0) ? ZERO : of(-value());
    }
    return isNegation() ? arg(0) : apply(Opcode.V128_XOR, this, SIGN);
  }

  public Vec abs() {
    return isConstant()
        ? of(Math.abs(value()))
        : apply(Opcode.V128_AND, this, bits(Long.MAX_VALUE));
  }

  /** The sign bit alone; {@link #xor} applies it. */
  public Vec sign() {
    return and(SIGN);
  }

  public Vec sqrt() {
    return apply(Opcode.F64X2_SQRT, this);
  }

  public Vec trunc() {
    return apply(Opcode.F64X2_TRUNC, this);
  }

  public Vec floor() {
    return apply(Opcode.F64X2_FLOOR, this);
  }

  public Vec nearest() {
    return apply(Opcode.F64X2_NEAREST, this);
  }

  /** The smaller; this value if either is not a number. */
  public Vec min(Vec b) {
    return apply(Opcode.F64X2_PMIN, this, b);
  }

  /** The larger; this value if either is not a number. */
  public Vec max(Vec b) {
    return apply(Opcode.F64X2_PMAX, this, b);
  }

  public Vec less(Vec b) {
    if (isConstant() && b.isConstant()) {
      return value() < b.value() ? TRUE : FALSE;
    }
    return apply(Opcode.F64X2_LT, this, b);
  }

  public Vec atMost(Vec b) {
    return apply(Opcode.F64X2_LE, this, b);
  }

  public Vec equalTo(Vec b) {
    return commute(Opcode.F64X2_EQ, this, b);
  }

  public Vec not() {
    if (isConstant()) {
      return bits(~datum);
    }
    return opcode == Opcode.V128_NOT ? arg(0) : apply(Opcode.V128_NOT, this);
  }

  public Vec and(Vec b) {
    if (equals(TRUE) || b.equals(FALSE)) {
      return b;
    }
    if (b.equals(TRUE) || equals(FALSE)) {
      return this;
    }
    if (b.opcode == Opcode.V128_NOT) {
      return opcode == Opcode.V128_NOT
          ? arg(0).or(b.arg(0)).not()
          : apply(Opcode.V128_ANDNOT, this, b.arg(0));
    }
    return opcode == Opcode.V128_NOT ? b.and(this) : commute(Opcode.V128_AND, this, b);
  }

  public Vec or(Vec b) {
    if (isConstant() && b.isConstant()) {
      return bits(datum | b.datum);
    }
    if (equals(FALSE) || b.equals(FALSE)) {
      return equals(FALSE) ? b : this;
    }
    boolean negated = opcode == Opcode.V128_NOT || b.opcode == Opcode.V128_NOT;
    return negated ? not().and(b.not()).not() : commute(Opcode.V128_OR, this, b);
  }

  public Vec xor(Vec b) {
    return equals(FALSE) ? b : b.equals(FALSE) ? this : commute(Opcode.V128_XOR, this, b);
  }

  /** One value where this mask holds, and another elsewhere. */
  public Vec select(Vec then, Vec otherwise) {
    if (equals(TRUE) || equals(FALSE) || then.equals(otherwise)) {
      return equals(TRUE) ? then : otherwise;
    }
    if (opcode == Opcode.F64X2_LT && args().contains(then) && args().contains(otherwise)) {
      return arg(0).equals(then) ? otherwise.min(then) : otherwise.max(then);
    }
    if (then.equals(ZERO) || otherwise.equals(ZERO)) {
      return then.equals(ZERO) ? not().and(otherwise) : and(then);
    }
    return opcode == Opcode.V128_NOT
        ? arg(0).select(otherwise, then)
        : apply(Opcode.V128_BITSELECT, then, otherwise, this);
  }

  /** A whole number from 0 to 2⁵², as an integer in the low bits. */
  public Vec toInteger() {
    return plus(TWO_52);
  }

  /**
   * Shifts the bits as a 64-bit integer: left for a positive amount, else right without the sign.
   */
  public Vec shift(int amount) {
    Opcode way = amount > 0 ? Opcode.I64X2_SHL : Opcode.I64X2_SHR_U;
    return new Vec(Form.APPLY, way, Math.abs(amount), null, List.of(this));
  }

  /** Adds the bits as 64-bit integers. */
  public Vec plusBits(Vec b) {
    return commute(Opcode.I64X2_ADD, this, b);
  }

  /** Subtracts the bits as 64-bit integers. */
  public Vec minusBits(Vec b) {
    return apply(Opcode.I64X2_SUB, this, b);
  }

  /**
   * The double with this index in the array of them whose byte address each lane holds. An even
   * index and the next share their loads, so the array must have an even length. If the address is
   * a sum, each term must be a whole number that is not negative.
   */
  public Vec gather(int index) {
    // Uniform terms are added as integers, so rows at known distances share one ADDRESS.
    Vec varying = this;
    Vec shared = ZERO;
    while (varying.opcode == Opcode.F64X2_ADD && varying.arg(0).uniform != varying.arg(1).uniform) {
      int term = varying.arg(0).uniform ? 0 : 1;
      shared = shared.plus(varying.arg(term));
      varying = varying.arg(1 - term);
    }
    Vec[] loads = new Vec[2];
    for (int lane = 0; lane < 2; lane++) {
      Vec address = node(Form.ADDRESS, lane, null, varying.toInteger());
      loads[lane] = node(Form.LOAD, 8 * (index & ~1), null, address, shared.toInteger());
    }
    return node(Form.ZIP, index & 1, null, loads);
  }

  /** Extends a map of replacements, slots to begin with, to every node under the roots. */
  public static void substitute(List<Vec> roots, Map<Vec, Vec> replacements) {
    for (Vec node : postOrder(roots, replacements.keySet())) {
      List<Vec> args = new ArrayList<>(node.args().size());
      for (Vec arg : node.args()) {
        args.add(replacements.getOrDefault(arg, arg));
      }
      boolean same = args.equals(node.args());
      replacements.put(
          node, same ? node : new Vec(node.form, node.opcode, node.datum, node.payload, args));
    }
  }

  /** Whether every lane of every record has the same value. */
  public boolean isUniform() {
    return uniform;
  }

  /** The operations that this node alone takes for a vector, when it runs. */
  public int cost() {
    return form == Form.CALL && arg(0).equals(TRUE) ? Routine.COST : 1;
  }

  public boolean isSlot() {
    return form == Form.SLOT;
  }

  /** Whether this is known, while compiling, to be the given number. */
  public boolean is(double constant) {
    return isConstant() && value() == constant;
  }

  private boolean isConstant() {
    return form == Form.CONSTANT;
  }

  private boolean isNegation() {
    return opcode == Opcode.V128_XOR && arg(1).equals(SIGN);
  }

  /** Whether it is −1 where a mask holds, and 1 elsewhere. */
  private boolean isSign() {
    return opcode == Opcode.V128_BITSELECT && arg(0).is(-1) && arg(1).is(1);
  }

  private double value() {
    return Double.longBitsToDouble(datum);
  }

  Form form() {
    return form;
  }

  Opcode opcode() {
    return opcode;
  }

  long datum() {
    return datum;
  }

  Object payload() {
    return Objects.requireNonNull(payload);
  }

  @Override
  public String toString() {
    return payload instanceof String name ? name : form.name() + " " + opcode.name();
  }
}
