package montel.trim.shrink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A step of the build: {@code Shrinker IN OUT}. The passes need the names that IN has. */
public final class Shrinker {
  private Shrinker() {}

  public static void main(String[] arguments) throws IOException {
    Path out = Path.of(arguments[1]).toAbsolutePath();
    Files.createDirectories(out.getParent());
    Files.write(out, shrink(Files.readAllBytes(Path.of(arguments[0]))));
  }

  static byte[] shrink(byte[] bytes) {
    ModuleGraph module = ModuleDecoder.decode(bytes);
    StartEvaluation.run(module.start(), ClassMetadata.neededIn(module));
    GlobalInlining.run(module);
    CallerInlining.run(module);
    module.reachable(FunctionDefinition.class).forEach(Peephole::run);
    FunctionMerging.run(module);
    return ModuleEncoder.encode(module);
  }
}
