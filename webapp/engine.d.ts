/** A number, or its decimal digits as a string of any length, such as "1e-500". */
export type Real = number | string;

export type Plane = "parameter" | "dynamical";

/** A picture: the same flat record as in the page's link and in a saved PNG. */
export interface Scene {
  /** The cdScript text. */
  script: string;
  /** By default the script's own. */
  plane?: Plane;
  /** The centre of the view; 0 by default. */
  re?: Real;
  im?: Real;
  /** The height of the view; 4 by default. */
  span?: Real;
  /** The parameter, for the dynamical plane; 0 by default. */
  cRe?: Real;
  cIm?: Real;
  /** The limit of each loop. By default it grows with the depth. */
  iterations?: Real;
  /** For `escapes`; 4 by default. */
  maxRadius?: Real;
  /** For `vanishes`; 0.1 by default. */
  minRadius?: Real;
  /** For `stops` and `=`; 1e-6 by default. */
  epsilon?: Real;
  /** `param.NAME` for each `default`, and the keys for shape, colour and overlays. */
  [key: string]: Real | boolean | undefined;
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  message: string;
}

export interface RenderOptions {
  width: number;
  height: number;
  /** False computes every pixel to its end. */
  shortcuts?: boolean;
  /** Aborting it rejects the render with an `AbortError`. */
  signal?: AbortSignal;
  /** Hears the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The arrays run row by row from the top left. */
export interface Picture {
  /** The passes that the loop made, or 0 where it reached the limit. */
  counts: Int32Array;
  /** Flags are numbered from 1; 0 is no flag. */
  flags: Uint16Array;
  flagNames: string[];
  image: ImageData;
}

export interface OpenOptions {
  /** By default a `File`'s own. Its ending tells a `.kfp` from a `.kfr`. */
  name?: string;
  /** The scene that a palette is to colour. */
  scene?: Scene;
  /** Which of a palette file's gradients to take, from 0. */
  gradient?: number;
}

export interface OpenedFile {
  /** For a palette, `options.scene` with its colours; without that, only the colour keys. */
  scene: Scene;
  /** What the file asks for and Montel cannot do. */
  notices: string[];
  /** The titles of a palette file's gradients. Empty for any other file. */
  gradients: string[];
}

/** Width and height may each be up to 16,384. */
export interface PngOptions extends Omit<RenderOptions, "shortcuts"> {
  /** Whether edges are smoothed; true by default. */
  antialias?: boolean;
}

/** A bad script or scene rejects with an `Error` that names the cause. The engine stays usable. */
export interface Engine {
  check(script: string): Promise<{ plane: Plane; diagnostics: Diagnostic[] }>;
  render(scene: Scene, options: RenderOptions): Promise<Picture>;
  /** The orbit in the dynamical plane, starting with the seed. */
  orbit(scene: Scene, seed: { re: Real; im: Real }): Promise<{ re: number; im: number }[]>;
  /** Reads a script, a PNG, a location or a palette. A string is the file's text. */
  open(file: Blob | BufferSource | string, options?: OpenOptions): Promise<OpenedFile>;
  /** A PNG with the scene in it, drawn in strips. */
  savePng(scene: Scene, options: PngOptions): Promise<Blob>;
  /** The text of a Kalles Fraktaler location, for the parameter plane of z^2 + c. */
  saveKfr(scene: Scene): Promise<string>;
  /** Ends the workers. */
  close(): void;
}

/** Starts an engine, by default with one worker for each core. */
export function createEngine(options?: { workers?: number }): Promise<Engine>;
