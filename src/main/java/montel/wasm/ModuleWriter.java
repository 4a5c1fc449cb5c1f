package montel.wasm;

import java.util.ArrayList;
import java.util.List;

/** Encodes functions as a module that imports {@code env.memory} and exports one of them. */
public final class ModuleWriter {
  private static final int TYPES = 1;
  private static final int IMPORTS = 2;
  private static final int FUNCTIONS = 3;
  private static final int EXPORTS = 7;
  private static final int BODIES = 10;
  private static final int MEMORY_KIND = 2;

  private final List<Code> functions = new ArrayList<>();

  /** Returns the index by which the function is called. It can still be written to. */
  public int add(Code function) {
    functions.add(function);
    return functions.size() - 1;
  }

  public byte[] encode(String exportName, int exported) {
    ByteWriter types = new ByteWriter().unsigned(functions.size());
    ByteWriter declarations = new ByteWriter().unsigned(functions.size());
    ByteWriter bodies = new ByteWriter().unsigned(functions.size());
    for (int i = 0; i < functions.size(); i++) {
      types.add(functions.get(i).signature());
      declarations.unsigned(i);
      bodies.sized(functions.get(i).definition());
    }
    ByteWriter module =
        new ByteWriter().add(0).add('a').add('s').add('m').add(1).add(0).add(0).add(0);
    module.add(TYPES).sized(types);
    module
        .add(IMPORTS)
        .sized(new ByteWriter().add(1).name("env").name("memory").add(MEMORY_KIND).add(0).add(0));
    module.add(FUNCTIONS).sized(declarations);
    module.add(EXPORTS).sized(new ByteWriter().add(1).name(exportName).add(0).unsigned(exported));
    return module.add(BODIES).sized(bodies).toArray();
  }
}
