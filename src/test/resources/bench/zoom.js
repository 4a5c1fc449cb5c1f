// Turns the wheel over a pane, and finds how much the computed pixels on show are magnified at each animation frame.
// It asks the app nothing: it follows what is drawn on each canvas, and where the pane's canvas lies.
(() => {
  /** The last drawing on each canvas, which links to those before it. */
  const drawings = new WeakMap();
  const strides = new WeakMap();
  const add = (canvas, drawing) => drawings.set(canvas, { ...drawing, before: drawings.get(canvas) });

  function after(name, record) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      original.apply(this, values);
      record(this, ...values);
    };
  }

  /** A coarse level changes colour only at multiples of its stride. A flat block counts as the block before it. */
  function strideOf(image, left, top, width, height) {
    const pixels = new Int32Array(image.data.buffer, image.data.byteOffset, image.width * image.height);
    let columns = 0;
    for (let y = top; y < top + height && !(columns & 1); y += 3) {
      for (let x = left + 1, at = y * image.width + x; x < left + width; x++, at++) {
        if (pixels[at] !== pixels[at - 1]) columns |= x;
      }
    }
    if (columns) strides.set(image.data.buffer, Math.min(32, columns & -columns));
    return strides.get(image.data.buffer) ?? 1;
  }

  after('clearRect', ({ canvas }) => drawings.delete(canvas));
  after('putImageData', ({ canvas }, image, _x, _y, left, top, width, height) =>
    add(canvas, { toSource: new DOMMatrix().translate(-left, -top), width, height, stride: strideOf(image, left, top, width, height) }),
  );
  after('drawImage', (context, source, x, y, wide = source.width, high = source.height) => {
    const { width, height } = source;
    const toSource = context.getTransform().translate(x, y).scale(wide / width, high / height).inverse();
    add(context.canvas, { toSource, width, height, source: drawings.get(source) });
  });
  const width = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'width');
  Object.defineProperty(HTMLCanvasElement.prototype, 'width', {
    ...width,
    set(value) {
      drawings.delete(this);
      width.set.call(this, value);
    },
  });

  /** The width of the computed pixel at a point of a canvas, in the canvas's pixels; Infinity where there is none. */
  function pixelAt(last, point) {
    for (let drawing = last; drawing; drawing = drawing.before) {
      const at = drawing.toSource.transformPoint(point);
      if (at.x >= 0 && at.y >= 0 && at.x < drawing.width && at.y < drawing.height) {
        const size = drawing.stride ?? pixelAt(drawing.source, at) / drawing.toSource.a;
        if (size < Infinity) return Math.max(1, size);
      }
    }
    return Infinity;
  }

  /** The greatest magnification at 17 by 10 points of the pane. */
  function magnification({ last, box, scale }, pane) {
    if (scale === 0) return Infinity;
    let worst = 0;
    for (let i = 0; i < 170; i++) {
      const x = (pane.x + (((i % 17) + 0.5) / 17) * pane.width - box.x) / scale;
      const y = (pane.y + ((Math.floor(i / 17) + 0.5) / 10) * pane.height - box.y) / scale;
      worst = Math.max(worst, scale * pixelAt(last, { x, y }));
    }
    return worst;
  }

  const until = (time) => new Promise((wake) => setTimeout(wake, time - performance.now()));

  /** Gives each frame's time, notch and magnification, until `linger` ms after the last notch. */
  self.turnWheel = async (pane, { x, y, deltaY, notches, interval, linger }) => {
    const [picture, surface] = ['.picture', '.surface'].map((name) => pane.querySelector(name));
    const paneBox = pane.getBoundingClientRect();
    const start = performance.now();
    const frames = [];
    let notch = 0;
    let request = requestAnimationFrame(function note() {
      const box = picture.getBoundingClientRect();
      frames.push({ time: performance.now() - start, notch, last: drawings.get(picture), box, scale: box.width / picture.width });
      request = requestAnimationFrame(note);
    });
    for (; notch < notches; notch++) {
      await until(start + notch * interval);
      surface.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: paneBox.x + x, clientY: paneBox.y + y, cancelable: true }));
    }
    await until(performance.now() + linger);
    cancelAnimationFrame(request);
    return frames.map((frame) => ({ time: frame.time, notch: frame.notch, magnification: magnification(frame, paneBox) }));
  };
})();
