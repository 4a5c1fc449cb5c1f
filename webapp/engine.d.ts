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
  /** The limit of each loop. By default it rises as far as the picture needs. */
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
  /** The edits that the message offers, each as the whole script after it. */
  mends: { label: string; script: string }[];
}

export interface RenderOptions {
  width: number;
  height: number;
  /** False computes every pixel to its end. */
  shortcuts?: boolean;
  /** True computes every pixel in big floats, without shortcuts: slow, for checking a small picture. */
  exact?: boolean;
  /** True smooths the image's edges. The counts stay those of the pixels' centres. */
  antialias?: boolean;
  /** Aborting it rejects the render with an `AbortError`. */
  signal?: AbortSignal;
  /** Hears the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The arrays run row by row from the top left. */
export interface Picture {
  /** The iterations that the loop made, or 0 where it reached the limit. */
  counts: Int32Array;
  /** Flags are numbered from 1; 0 is no flag. */
  flags: Uint16Array;
  flagNames: string[];
  /** The limit that it was drawn with: the scene's own, or the automatic one. */
  iterations: number;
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
export interface PngOptions extends Omit<RenderOptions, "shortcuts" | "exact"> {
  /** Whether edges are smoothed; true by default. */
  antialias?: boolean;
}

/** A complex number with all of its digits. */
export interface ExactPoint {
  re: string;
  im: string;
}

/** The scene's span sets how far an instrument searches, and how many digits it finds. */
export interface SearchOptions {
  /** Where to look; by default the centre of the view. */
  re?: Real;
  im?: Real;
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

/** What an instrument found. Each member is present where it applies. */
export interface Finding {
  /** The result in a sentence or two. */
  summary: string;
  /** The point that was found; for a ray, where it lands. */
  point?: ExactPoint;
  /** A cycle, the critical points, or a curve's points in order. */
  points: ExactPoint[];
  fate?: "escapes" | "cycles" | "rotates" | "finishes" | "unknown";
  /** The iterations until the loop ends, or 0. */
  count?: number;
  preperiod?: number;
  period?: number;
  multiplier?: { re: number; im: number };
  /** Of a Siegel disc: the turns, from 0 to 1, that its return map makes. */
  rotationNumber?: number;
  type?: "superattracting" | "attracting" | "parabolic" | "indifferent" | "saddle" | "repelling";
  /** Of a minibrot, against the whole Mandelbrot set. */
  size?: string;
  /** The scene, moved to frame the minibrot. */
  scene?: Scene;
  /** Of an equipotential: the value of Green's function. */
  potential?: string;
}

/** The scene's view is that of the dynamical plane. */
export interface PathOptions {
  /** The corners, such as "0;-1+0.2i"; by default the scene's `path`. */
  path?: string;
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

/** A bad script or scene rejects with an `Error` that names the cause. The engine stays usable. */
export interface Engine {
  check(script: string): Promise<{ plane: Plane; diagnostics: Diagnostic[] }>;
  render(scene: Scene, options: RenderOptions): Promise<Picture>;
  /** The orbit in the dynamical plane, starting with the seed. */
  orbit(
    scene: Scene,
    seed: { re: Real; im: Real },
    options?: { signal?: AbortSignal },
  ): Promise<{ re: number; im: number }[]>;
  /**
   * Reads a script, a PNG, a location or a palette. A string is the file's text. A typed map such as
   * `λz(1-z)` comes with its views, the second plane's under `other.`, and with a value of c.
   */
  open(file: Blob | BufferSource | string, options?: OpenOptions): Promise<OpenedFile>;
  /** A PNG with the scene in it, drawn in strips. */
  savePng(scene: Scene, options: PngOptions): Promise<Blob>;
  /** The text of a Kalles Fraktaler location, for the parameter plane of z^2 + c. */
  saveKfr(scene: Scene): Promise<string>;
  /** The fate of a point of the scene's plane. */
  inspect(scene: Scene, options?: SearchOptions): Promise<Finding>;
  /** The critical points in the dynamical plane, the nearest first. */
  criticalPoints(scene: Scene, options?: SearchOptions): Promise<Finding>;
  /** The nearest point of exactly this period, by default 1, in the dynamical plane. */
  periodicPoint(scene: Scene, options?: SearchOptions & { period?: number }): Promise<Finding>;
  /** The nearest centre of a hyperbolic component. Its period is found unless it is given. */
  centre(scene: Scene, options?: SearchOptions & { period?: number }): Promise<Finding>;
  /** The nearest Misiurewicz point. The preperiod counts from the critical point. */
  misiurewiczPoint(
    scene: Scene,
    options?: SearchOptions & { preperiod?: number; period?: number },
  ): Promise<Finding>;
  /** The nearest minibrot, with a scene that frames it. */
  minibrot(scene: Scene, options?: SearchOptions & { period?: number }): Promise<Finding>;
  /** The external ray, in the scene's plane, of an angle in turns such as "1/7". */
  ray(scene: Scene, options: SearchOptions & { angle: Real }): Promise<Finding>;
  /** The equipotential through a point of the scene's plane. */
  equipotential(scene: Scene, options?: SearchOptions): Promise<Finding>;
  /** A zip of PNGs of the Julia sets along a path: by default 60, of 640 by 640 pixels. */
  savePathFrames(
    scene: Scene,
    options?: PathOptions & { frames?: number; width?: number; height?: number },
  ): Promise<Blob>;
  /** Their stack as a binary STL: by default 128 cells across, 64 layers and 30 iterations. */
  savePathSolid(
    scene: Scene,
    options?: PathOptions & { cells?: number; layers?: number; iterations?: number },
  ): Promise<Blob>;
  /** Ends the workers. */
  close(): void;
}

/** Starts an engine, by default with one worker for each core. */
export function createEngine(options?: { workers?: number }): Promise<Engine>;
