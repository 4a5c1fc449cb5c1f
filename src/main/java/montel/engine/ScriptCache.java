package montel.engine;

import montel.base.LruCache;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compilation;
import montel.script.Compiler;
import montel.script.Script;

/** Compiles scripts, keeping this thread's last few so that a new view compiles nothing. */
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

  /** Throws InputException for a bad script, scene or size. */
  static Setup setup(Scene scene, int width, int height, int spanRows) {
    return Setup.of(scene, of(scene), Grid.of(scene, width, height, spanRows));
  }
}
