// Loads the Java module, in a page or in a worker.
import { load } from "./teavm.js";

/**
 * @typedef {object} Montel
 * @property {(runtime: object) => void} attach
 * @property {() => void} startPage
 * @property {() => (message: unknown) => void} startWorker
 * @property {() => (options?: object) => Promise<any>} engineFactory
 */

const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];

/** For each feature, the type section of a module that is valid only with it. */
const FEATURES = {
  // A struct.
  "garbage collection (WasmGC)": [1, 3, 1, 0x5f, 0],
  // A function that returns v128.
  SIMD: [1, 5, 1, 0x60, 0, 1, 0x7b],
  // A function that returns exnref, which came with try_table. The legacy try and catch lack it.
  "exception handling (exnref)": [1, 5, 1, 0x60, 0, 1, 0x69],
};

/** @type {Promise<Montel> | undefined} */
let loading;

/** @returns {string | null} why this browser cannot run Montel, or null if it can */
export function unsupportedReason() {
  const missing = Object.entries(FEATURES)
    .filter(([, types]) => !globalThis.WebAssembly?.validate(new Uint8Array([...HEADER, ...types])))
    .map(([name]) => name);
  return missing.length === 0
    ? null
    : `Montel needs WebAssembly with ${missing.join(" and ")}, which this browser lacks. ` +
        "Use Chrome or Edge 137, Firefox 131, Safari 18.4, or a later version.";
}

/**
 * @param {ArrayBuffer} bytes the compiled Java module
 * @returns {Promise<Montel>}
 */
export async function instantiate(bytes) {
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  const { exports, instance } = await load(bytes, {
    installImports: (/** @type {any} */ imports) => {
      memory = imports.env.memory;
    },
  });
  exports.attach({
    memory,
    malloc: instance.exports["teavm.malloc"],
    free: instance.exports["teavm.free"],
    spawn() {
      // Workers get these very bytes, so they cannot be of another release than the page.
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.postMessage(bytes);
      return worker;
    },
  });
  return exports;
}

/** @returns {Promise<Montel>} this thread's one instance */
export function loadModule() {
  loading ??= download().then(instantiate);
  loading.catch(() => {
    loading = undefined;
  });
  return loading;
}

/** @returns {Promise<ArrayBuffer>} */
async function download() {
  const reason = unsupportedReason();
  if (reason) throw new Error(reason);
  const response = await fetch(new URL("./montel.wasm", import.meta.url));
  if (!response.ok) throw new Error(`Montel could not be loaded: HTTP ${response.status}.`);
  return response.arrayBuffer();
}
