package montel.browser;

import montel.ir.Recent;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Compiler;
import montel.script.Script;

/** Compiles scripts, remembering the last few so that a new view or setting compiles nothing. */
final class Scripts {
  private static final Recent<String, Compilation> COMPILED = new Recent<>(8);

  private Scripts() {}

  static Compilation compile(String text) {
    return COMPILED.get(text, Compiler::compile);
  }

  /** Throws IllegalArgumentException with the script's first error. */
  static Script of(Scene scene) {
    return compile(scene.get(Keys.SCRIPT)).orThrow();
  }
}
