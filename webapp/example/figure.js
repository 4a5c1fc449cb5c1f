import { createEngine } from "../engine.js";

const script = `default angle to 0.
set m to exp(2*pi*i*angle).
iterate z^2 + m/2 - m^2/4 until z escapes.`;

const canvas = document.getElementsByTagName("canvas")[0];
const slider = document.getElementsByTagName("input")[0];
const engine = await createEngine();

// Draws the slider's latest angle, then waits until it has moved.
for (;;) {
  const moved = new Promise((resolve) => slider.addEventListener("input", resolve, { once: true }));
  const scene = { script, span: 2.6, iterations: 500, "param.angle": slider.value };
  const { image } = await engine.render(scene, { width: canvas.width, height: canvas.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  await moved;
}
