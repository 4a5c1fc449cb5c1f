package montel.platform;

import montel.base.LruCache;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Compiler;
import montel.script.Script;

/** Compiles scripts, remembering the last few so that a new view or setting compiles nothing. */
final class ScriptCache {
  private static final LruCache<String, Compilation> COMPILED = new LruCache<>(8);

  private ScriptCache() {}

  static Compilation compile(String text) {
    return COMPILED.get(text, Compiler::compile);
  }

  /** Throws InputException with the script's first error. */
  static Script of(Scene scene) {
    return compile(scene.get(Keys.SCRIPT)).orThrow();
  }
}
