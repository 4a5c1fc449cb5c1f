// The public JavaScript API; engine.d.ts declares it.
import { loadModule } from "./module.js";

/** @type {typeof import('./engine.js').createEngine} */
export async function createEngine(options) {
  return (await loadModule()).engineFactory()(options);
}
