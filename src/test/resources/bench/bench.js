// The measurements that montel.bench.Benchmark takes in the page. Each returns lines to print.
(() => {
  const SIDE = 768;
  const RUNS = 6;
  const PATIENCE_S = 120;
  const QUADRATIC = 'iterate z^2+c until z escapes.';
  const SEAHORSE = { script: QUADRATIC, re: '-0.7436438870371587', im: '0.13182590420531198' };

  /** Milliseconds for a million passes of the scalar loop. */
  let unit = Number(sessionStorage.getItem('unit'));
  let held;
  const engines = [];

  // Each gives the passes that one pixel takes.
  const scalarLoops = {
    mandelbrot(re, im, limit) {
      let passes = 0;
      for (let x = 0, y = 0; passes < limit && x * x + y * y <= 16; passes++) {
        const next = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next;
      }
      return passes;
    },
    rational(re, im, limit) {
      let passes = 0;
      for (let x = re, y = im; passes < limit && x * x + y * y <= 16; passes++) {
        const squareRe = x * x - y * y;
        const squareIm = 2 * x * y;
        const pull = 0.01 / (squareRe * squareRe + squareIm * squareIm);
        x = squareRe - pull * squareRe;
        y = squareIm + pull * squareIm;
      }
      return passes;
    },
    sine(re, im, limit) {
      let passes = 0;
      for (let x = re, y = im; passes < limit && x * x + y * y <= 2500; passes++) {
        const up = Math.exp(y) / 2;
        const down = 0.25 / up;
        const sineRe = Math.sin(x) * (up + down);
        const sineIm = Math.cos(x) * (up - down);
        x = sineRe - 0.2 * sineIm;
        y = sineIm + 0.2 * sineRe;
      }
      return passes;
    },
  };

  const decode = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

  async function engineWith(workers) {
    engines[workers] ??= await (await import('./engine.js')).createEngine({ workers });
    return engines[workers];
  }

  async function times(runs, work) {
    const taken = [];
    for (let run = 0; run < runs; run++) {
      const start = performance.now();
      await work(run);
      taken.push(performance.now() - start);
    }
    return taken.sort((a, b) => a - b);
  }

  const best = async (work) => (await times(RUNS, work))[0];
  const median = async (work) => (await times(15, work))[7];

  async function frame(scene, workers, shortcuts, side = SIDE) {
    const engine = await engineWith(workers);
    return best(() => engine.render(scene, { width: side, height: side, shortcuts }));
  }

  /** The time and passes of a whole picture, from one with a quarter of the pixels. */
  async function scalar(loop, { re = 0, im = 0, span, iterations }) {
    const side = SIDE / 2;
    const centre = [Number(re), Number(im)];
    const pixel = span / side;
    let passes;
    const [ms] = await times(3, () => {
      let sum = 0;
      for (let row = 0.5; row < side; row++) {
        for (let column = 0.5; column < side; column++) {
          sum += loop(centre[0] + (column - side / 2) * pixel, centre[1] + (side / 2 - row) * pixel, iterations);
        }
      }
      passes = sum;
    });
    return { ms: 4 * ms, passes: 4 * passes };
  }

  /** Passes a millisecond, on points that never escape. */
  async function bareRate(text, lanes) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    new Float64Array(memory.buffer).fill(16, 0, 2).fill(-0.3, 2, 64);
    
    const { run } = (await WebAssembly.instantiate(decode(text), { env: { memory } })).instance.exports;
    const passes = 8e6;
    return (lanes * passes) / (await times(12, () => run(0, passes)))[0];
  }

  const rateLine = (name, rate) => `${name}: ${(rate / 1e6).toFixed(2)} passes a ns, ${((rate * unit) / 1e6).toFixed(2)}x`;

  const ratioLine = (a, b) => `${(a / b).toFixed(2)}x the time (${a.toFixed(0)} ms, ${b.toFixed(0)} ms)`;

  /** Fifty lines, which differ from run to run so that nothing is remembered. */
  function longScript(run) {
    const steps = Array.from({ length: 47 }, (_, i) =>
      i % 8 === 7 ? `if re(w) > ${i} then set w to sin(w).` : `set w to w/${i + 2} + z*${run}.${i}e-3.`,
    );
    return ['do', ...steps, 'set z to z^2 + c + w.', 'until z escapes.'].join('\n');
  }

  self.bench = {
    async baselines([oneVector, interleaved]) {
      const { ms, passes } = await scalar(scalarLoops.mandelbrot, { ...SEAHORSE, span: 1e-4, iterations: 5000 });
      unit = (ms / passes) * 1e6;
      sessionStorage.setItem('unit', unit);
      return [
        `${rateLine('scalar loop', 1e6 / unit)}; a unit is ${unit.toFixed(2)} ms`,
        rateLine('one vector, tested every pass', await bareRate(oneVector, 2)),
        rateLine('six vectors, tested every 8 passes', await bareRate(interleaved, 12)),
      ];
    },

    async scene(json) {
      const { name, scene, workers, shortcuts, baseline, ratio, budget } = JSON.parse(json);
      const ms = await frame(scene, workers, shortcuts);
      const figure = baseline
        ? `${((await scalar(scalarLoops[baseline], scene)).ms / ms).toFixed(2)}x its scalar loop (goal ${ratio})`
        : `${(ms / unit).toFixed(0)} units (goal ${budget})`;
      return [`${name}: ${ms.toFixed(0)} ms, ${figure}`];
    },

    /** One line. The user has looked at the script's home view for two seconds, and then opens the place. */
    async first(json) {
      const { name, scene, first } = JSON.parse(json);
      const [width, height] = first;
      const engine = await engineWith(2);
      await engine.render({ script: scene.script }, { width, height });
      await new Promise((wake) => setTimeout(wake, 2000));
      const signal = AbortSignal.timeout(1000 * PATIENCE_S);
      const outcome = await times(1, () => engine.render(scene, { width, height, signal })).then(
        ([ms]) => `${ms.toFixed(0)} ms`,
        (error) => (signal.aborted ? `not finished in ${PATIENCE_S} s` : `failed: ${error.message}`),
      );
      return `${name}, ${width}x${height}: ${outcome}`;
    },

    async products([release, module]) {
      const { exports } = await (await import(`${release}teavm.js`)).load(decode(module));
      const lines = [];
      for (const bits of [128, 256, 512, 1024, 2048, 3400]) {
        const count = Math.round(2e7 / bits);
        const width = BigInt(bits);
        const factor = (1n << width) - (1n << width) / 3n ** BigInt(bits >> 2);
        const ours = await best(() => exports.multiply(bits, count));
        const theirs = await best(() => {
          let product = factor;
          for (let i = 0; i < count; i++) product = (product * factor) >> width;
          held = product;
        });
        const [a, b] = [ours, theirs].map((ms) => ((ms * 1e6) / count).toFixed(0));
        lines.push(`${bits} bits: ${a} ns, and BigInt ${b} ns`);
      }
      return lines;
    },

    async interaction() {
      const engine = await engineWith(2);
      const tiny = { width: 8, height: 8 };
      const short = await median((run) => engine.render({ script: `iterate z^3+${run}z+c until z escapes.`, iterations: 20 }, tiny));
      const long = await median((run) => engine.render({ script: longScript(run), iterations: 20 }, tiny));
      const julia = await times(120, (run) => {
        const [cRe, cIm] = [Math.cos, Math.sin].map((part) => part(run / 19) / 2 - part(run / 9.5) / 4);
        return engine.render({ script: QUADRATIC, plane: 'dynamical', span: 3, cRe: 1.03 * cRe, cIm: 1.03 * cIm }, { width: 512, height: 512 });
      });
      return [
        `a new one-line script to its first picture: ${short.toFixed(1)} ms`,
        `a new 50-line script to its first picture: ${long.toFixed(1)} ms`,
        `Julia sets round the main cardioid, 512²: ${(120e3 / julia.reduce((a, b) => a + b)).toFixed(0)} frames a second`,
      ];
    },

    async scaling() {
      const home = { script: QUADRATIC, re: -0.5, span: 3 };
      const heavy = { ...home, iterations: 30000 };
      const [one, two] = [await frame(heavy, 1, false), await frame(heavy, 2, false)];
      const usual = { ...SEAHORSE, span: 1e-4, iterations: 5000 };
      const tenfold = async (side) =>
        `ten times ${side}² pixels: ${ratioLine(await frame(usual, 2, true, Math.round(side * 10 ** 0.5)), await frame(usual, 2, true, side))}`;
      const thousand = await frame({ ...home, iterations: 1e3 }, 2, true);
      const million = await frame({ ...home, iterations: 1e6 }, 2, true);
      return [
        `a limit of a million against a thousand: ${ratioLine(million, thousand)}`,
        `one worker against two: ${ratioLine(one, two)}`,
        await tenfold(600),
        await tenfold(768),
      ];
    },

    async hold(side) {
      held = await (await engineWith(2)).render({ script: QUADRATIC }, { width: side, height: side });
      return held.counts.length;
    },

    async wander(views) {
      const engine = await engineWith(2);
      for (let view = 0; view < views; view++) {
        const scene = { ...SEAHORSE, script: `iterate z^2+c until z > ${4 + (view % 50)}.`, span: 0.97 ** (view % 300), iterations: 300 };
        await engine.render(scene, { width: 200 + (view % 56), height: 200 });
      }
    },
  };
})();
