package montel.bench;

import static montel.wasm.Opcode.F64X2_ADD;
import static montel.wasm.Opcode.F64X2_LE;
import static montel.wasm.Opcode.F64X2_MUL;
import static montel.wasm.Opcode.F64X2_SUB;
import static montel.wasm.Opcode.I32_AND;
import static montel.wasm.Opcode.I32_GT_S;
import static montel.wasm.Opcode.I32_SUB;
import static montel.wasm.Opcode.V128_ANY_TRUE;
import static montel.wasm.Opcode.V128_LOAD;
import static montel.wasm.Opcode.V128_OR;
import static montel.wasm.ValueType.I32;
import static montel.wasm.ValueType.V128;

import java.util.List;
import montel.wasm.Code;
import montel.wasm.ModuleWriter;

/**
 * Bare SIMD loops for z² + c, with no pixels and no colour. Each is run(address, passes) → passes
 * left, and reads the squared radius and then each vector's c from the address.
 */
final class Baselines {
  private static final int PASSES = 1;

  private Baselines() {}

  static byte[] loop(int vectors, int passesPerTest) {
    Code code = new Code(List.of(I32, I32), List.of(I32));
    int[][] lanes = new int[vectors][4];
    for (int vector = 0; vector < vectors; vector++) {
      for (int part = 0; part < 4; part++) {
        lanes[vector][part] = code.local(V128);
      }
      code.get(0).memory(V128_LOAD, 16 + 32 * vector).set(lanes[vector][2]);
      code.get(0).memory(V128_LOAD, 32 + 32 * vector).set(lanes[vector][3]);
    }
    code.doWhile(
        () -> {
          for (int pass = 0; pass < passesPerTest * vectors; pass++) {
            pass(code, lanes[pass % vectors]);
          }
          for (int vector = 0; vector < vectors; vector++) {
            square(square(code, lanes[vector][0]), lanes[vector][1]).op(F64X2_ADD);
            code.get(0).memory(V128_LOAD, 0).op(F64X2_LE);
          }
          for (int vector = 1; vector < vectors; vector++) {
            code.op(V128_OR);
          }
          code.op(V128_ANY_TRUE);
          code.get(PASSES).by(I32_SUB, passesPerTest).tee(PASSES).by(I32_GT_S, 0).op(I32_AND);
        });
    ModuleWriter module = new ModuleWriter();
    return module.encode("run", module.add(code.get(PASSES)));
  }

  /** The locals are x, y and the two parts of c. */
  private static void pass(Code code, int[] locals) {
    square(square(code, locals[0]), locals[1]).op(F64X2_SUB).get(locals[2]).op(F64X2_ADD);
    code.get(locals[0]).get(locals[0]).op(F64X2_ADD).get(locals[1]).op(F64X2_MUL);
    code.get(locals[3]).op(F64X2_ADD).set(locals[1]).set(locals[0]);
  }

  private static Code square(Code code, int local) {
    return code.get(local).get(local).op(F64X2_MUL);
  }
}
