package montel.wasm;

import java.util.ArrayList;
import java.util.List;

/** One function being written. Its parameters are its first locals. */
public final class Code {
  /**
   * The most locals, parameters included, in a function that browsers compile: see
   * "Implementation-defined Limits" in the WebAssembly JavaScript Interface.
   */
  public static final int MAX_LOCALS = 50_000;

  /** The most bytes in such a function, with the declarations of its locals. */
  public static final int MAX_BYTES = 7_654_321;

  private static final int NO_RESULT = 0x40;

  private final List<ValueType> parameters;
  private final List<ValueType> results;
  private final List<ValueType> locals = new ArrayList<>();
  private final ByteWriter body = new ByteWriter();

  public Code(List<ValueType> parameters, List<ValueType> results) {
    this.parameters = parameters;
    this.results = results;
  }

  /** Declares a local, and returns its index. */
  public int local(ValueType type) {
    locals.add(type);
    return locals() - 1;
  }

  /** How many locals it has so far, parameters included. */
  public int locals() {
    return parameters.size() + locals.size();
  }

  /** How many bytes its definition takes so far. */
  public int size() {
    return declarations().size() + body.size() + 1;
  }

  public Code op(Opcode opcode) {
    int code = opcode.code();
    if (code > 0xFF) {
      body.add(code >> 8).unsigned(code & 0xFF);
    } else {
      body.add(code);
    }
    return this;
  }

  /** An instruction with one immediate: a local, a function, a branch's depth or a lane. */
  public Code op(Opcode opcode, int immediate) {
    op(opcode).body.unsigned(immediate);
    return this;
  }

  public Code get(int local) {
    return op(Opcode.LOCAL_GET, local);
  }

  public Code set(int local) {
    return op(Opcode.LOCAL_SET, local);
  }

  public Code tee(int local) {
    return op(Opcode.LOCAL_TEE, local);
  }

  public Code constant(int value) {
    op(Opcode.I32_CONST).body.signed(value);
    return this;
  }

  /** An operation whose second operand is a constant. */
  public Code by(Opcode opcode, int operand) {
    return constant(operand).op(opcode);
  }

  /** A load or a store, at an offset from the address on the stack. */
  public Code memory(Opcode opcode, int offset) {
    op(opcode).body.unsigned(0).unsigned(offset);
    return this;
  }

  /** An instruction with sixteen immediate bytes, lowest first, such as a shuffle. */
  public Code wide(Opcode opcode, long low, long high) {
    op(opcode);
    for (int i = 0; i < 16; i++) {
      body.add((int) ((i < 8 ? low : high) >>> 8 * (i % 8)));
    }
    return this;
  }

  /** Runs the code inside if the number on the stack is not 0. */
  public Code when(Runnable inside) {
    return nested(Opcode.IF, inside);
  }

  /** Runs the code inside, which leaves a number on the stack, until that is 0. */
  public Code doWhile(Runnable inside) {
    return nested(
        Opcode.LOOP,
        () -> {
          inside.run();
          op(Opcode.BR_IF, 0);
        });
  }

  /** Runs the code inside for as long as the test leaves a number other than 0. */
  public Code loopWhile(Runnable test, Runnable inside) {
    return nested(
        Opcode.LOOP,
        () -> {
          test.run();
          when(
              () -> {
                inside.run();
                op(Opcode.BR, 1);
              });
        });
  }

  private Code nested(Opcode opener, Runnable inside) {
    op(opener).body.add(NO_RESULT);
    inside.run();
    return op(Opcode.END);
  }

  ByteWriter signature() {
    ByteWriter signature = new ByteWriter().add(0x60);
    for (List<ValueType> types : List.of(parameters, results)) {
      signature.unsigned(types.size());
      types.forEach(type -> signature.add(type.code()));
    }
    return signature;
  }

  ByteWriter definition() {
    return declarations().add(body).add(Opcode.END.code());
  }

  private ByteWriter declarations() {
    ByteWriter declarations = new ByteWriter().unsigned(locals.size());
    locals.forEach(type -> declarations.unsigned(1).add(type.code()));
    return declarations;
  }
}
