/** TeaVM's loader, which the build puts beside the shims. */
export function load(
  source: string | BufferSource | WebAssembly.Module,
  options?: object,
): Promise<{ exports: any; instance: WebAssembly.Instance; module: WebAssembly.Module }>;
