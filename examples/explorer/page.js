// Draws a Voigt profile and a domain colouring of w(z). Each picture is one call on arrays.
import { info, voigt, voigtHwhm, wofz } from 'faddeeva';

const PLANE = { left: -5, right: 5, bottom: -3.5, top: 3.5 };
const MARGIN = { left: 52, right: 10, bottom: 42, top: 10 };
const ASPECT = (PLANE.top - PLANE.bottom) / (PLANE.right - PLANE.left);
const ZOOM = 4;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const element = (id) => document.getElementById(id);
const color = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const withMinus = (text) => String(text).replaceAll('-', '−');
const widths = () => ['sigma', 'gamma'].map((id) => element(id).valueAsNumber);

/** The lens starts on the first zero of w. */
const lens = { re: 1.99, im: -1.35 };
/** Recent work, summed since a browser's clock is too coarse for one call. */
const work = { points: 0, milliseconds: 0 };
let backdrop;

/** The size of the area inside a canvas's axes, in CSS pixels. */
function areaOf(canvas) {
  const width = Math.max(100, canvas.clientWidth - MARGIN.left - MARGIN.right);
  return { width, height: Math.round(width * ASPECT) };
}

/** Round numbers from low to high. */
function ticks(low, high) {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 10));
  const step = unit * [1, 2, 5, 10].find((factor) => (high - low) / (unit * factor) < 8);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(3)));
}

/** Clears a canvas and draws its axes. Further drawing is clipped to the area inside them. */
function chart(canvas, box, xLabel, yLabel) {
  const { width, height } = areaOf(canvas);
  canvas.width = (width + MARGIN.left + MARGIN.right) * devicePixelRatio;
  canvas.height = (height + MARGIN.top + MARGIN.bottom) * devicePixelRatio;
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(MARGIN.left, MARGIN.top);
  const toX = (x) => (width * (x - box.left)) / (box.right - box.left);
  const toY = (y) => (height * (box.top - y)) / (box.top - box.bottom);

  context.font = '13px system-ui, sans-serif';
  context.textBaseline = 'middle';
  context.fillStyle = color('muted');
  context.strokeStyle = color('rule');
  context.textAlign = 'right';
  for (const y of ticks(box.bottom, box.top)) {
    context.moveTo(-4, toY(y));
    context.lineTo(width, toY(y));
    context.fillText(withMinus(y), -7, toY(y));
  }
  context.textAlign = 'center';
  for (const x of ticks(box.left, box.right)) {
    context.moveTo(toX(x), 0);
    context.lineTo(toX(x), height + 4);
    context.fillText(withMinus(x), toX(x), height + 14);
  }
  context.stroke();
  context.fillStyle = color('text');
  context.fillText(xLabel, width / 2, height + 33);
  context.rotate(-Math.PI / 2);
  context.fillText(yLabel, -height / 2, 8 - MARGIN.left);
  context.rotate(Math.PI / 2);

  context.beginPath();
  context.rect(0, 0, width, height);
  context.clip();
  return { context, width, height, toX, toY };
}

function stroke(context, path, strokeStyle, lineWidth, dashes = []) {
  Object.assign(context, { strokeStyle, lineWidth }).setLineDash(dashes);
  context.stroke(path);
}

function drawProfile() {
  const [sigma, gamma] = widths();
  element('sigma-value').textContent = sigma.toFixed(2);
  element('gamma-value').textContent = gamma.toFixed(2);
  element('width').value = (2 * voigtHwhm(sigma, gamma)).toFixed(3);

  const box = { left: -6, right: 6, bottom: 0, top: Math.max(0.65, 1.1 * voigt(0, sigma, gamma)) };
  const { context, toX, toY } = chart(element('profile'), box, 'x', 'V(x; σ, γ)');
  const x = Float64Array.from({ length: 1201 }, (_, i) => box.left + i / 100);
  const curve = (values) => {
    const path = new Path2D();
    // A narrow Lorentzian leaves the chart, and one of no width is infinite at 0.
    values.forEach((value, i) => path.lineTo(toX(x[i]), toY(Math.min(value, 2 * box.top))));
    return path;
  };

  const profile = curve(voigt(x, sigma, gamma));
  const under = new Path2D(profile);
  under.lineTo(toX(box.right), toY(0));
  under.lineTo(toX(box.left), toY(0));
  context.fillStyle = `${color('voigt')}26`;
  context.fill(under);
  stroke(context, curve(voigt(x, sigma, 0)), color('gaussian'), 1.5, [6, 4]);
  stroke(context, curve(voigt(x, 0, gamma)), color('lorentzian'), 1.5, [2, 3]);
  stroke(context, profile, color('voigt'), 3);
}

function timedWofz(z) {
  const start = performance.now();
  const w = wofz(z);
  work.milliseconds = 0.95 * work.milliseconds + performance.now() - start;
  work.points = 0.95 * work.points + z.re.length;
  if (work.milliseconds > 0)
    element('speed').textContent = (work.points / work.milliseconds / 1000).toFixed(1);
  return w;
}

/** A picture of w about a centre, which spans that much of the real axis. */
function colouring(centre, span, width, height) {
  const density = Math.min(devicePixelRatio, 2);
  const [columns, rows] = [width, height].map((length) => Math.round(length * density));
  const z = { re: new Float64Array(columns * rows), im: new Float64Array(columns * rows) };
  for (let i = 0; i < z.re.length; i++) {
    z.re[i] = centre.re + (((i % columns) + 0.5 - columns / 2) * span) / columns;
    z.im[i] = centre.im - ((Math.floor(i / columns) + 0.5 - rows / 2) * span) / columns;
  }
  const { re, im } = timedWofz(z);

  const image = new ImageData(columns, rows);
  const { data } = image;
  for (let i = 0; i < re.length; i++) {
    const size = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    const octave = Math.log2(size);
    const light = 200 + 55 * (octave - Math.floor(octave));
    // Red, green and blue are cosines of the phase, a third of a turn apart.
    const cosine = (0.38 * re[i]) / size;
    const sine = (0.33 * im[i]) / size;
    data[4 * i] = light * (0.62 + cosine);
    data[4 * i + 1] = light * (0.62 - cosine / 2 + sine);
    data[4 * i + 2] = light * (0.62 - cosine / 2 - sine);
    data[4 * i + 3] = 255;
  }
  const picture = new OffscreenCanvas(columns, rows);
  picture.getContext('2d').putImageData(image, 0, 0);
  return picture;
}

function complexText({ re, im }, write) {
  return withMinus(`${write(re)} ${im < 0 ? '-' : '+'} ${write(Math.abs(im))}i`);
}

function drawPlane() {
  const { context, width, height, toX, toY } = chart(element('plane'), PLANE, 'Re z', 'Im z');
  const span = PLANE.right - PLANE.left;
  if (backdrop?.width !== width)
    backdrop = { width, picture: colouring({ re: 0, im: 0 }, span, width, height) };
  context.drawImage(backdrop.picture, 0, 0, width, height);

  const [sigma, gamma] = widths();
  const line = new Path2D(`M0 ${toY(gamma / (sigma * Math.SQRT2))} h${width}`);
  stroke(context, line, 'white', 1.5, [6, 4]);

  const [x, y, radius] = [toX(lens.re), toY(lens.im), Math.round(width / 7)];
  const rim = new Path2D();
  rim.arc(x, y, radius, 0, 2 * Math.PI);
  stroke(context, rim, '#00000066', 8);
  stroke(context, rim, 'white', 5);
  context.clip(rim);
  const side = 2 * radius;
  const detail = colouring(lens, (span * side) / width / ZOOM, side, side);
  context.drawImage(detail, x - radius, y - radius, side, side);
  stroke(context, new Path2D(`M${x - 6} ${y} h12 M${x} ${y - 6} v12`), 'white', 1.5);

  const argument = complexText(lens, (part) => part.toFixed(2));
  element('value').value = `w(${argument}) = ${complexText(wofz(lens), (v) => v.toPrecision(5))}`;
}

let frame;

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    drawProfile();
    drawPlane();
  });
}

/** The place is rounded, so that the value shown is that of the argument shown. */
function moveLens(re, im) {
  lens.re = Math.round(100 * clamp(re, PLANE.left, PLANE.right)) / 100;
  lens.im = Math.round(100 * clamp(im, PLANE.bottom, PLANE.top)) / 100;
  redraw();
}

function followPointer({ offsetX, offsetY }) {
  const pixel = (PLANE.right - PLANE.left) / areaOf(element('plane')).width;
  moveLens(
    PLANE.left + (offsetX - MARGIN.left) * pixel,
    PLANE.top - (offsetY - MARGIN.top) * pixel,
  );
}

function followKey(event) {
  if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const [right, up] = KEYS[event.key];
  moveLens(lens.re + right / 10, lens.im + up / 10);
}

element('plane').addEventListener('pointerdown', followPointer);
element('plane').addEventListener('pointermove', followPointer);
element('plane').addEventListener('keydown', followKey);
addEventListener('input', redraw);
addEventListener('resize', redraw);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);

const { backend, reason } = info();
element('backend').textContent = backend;
Object.assign(element('reason'), { textContent: reason, hidden: backend !== 'typescript' });
// The first call compiles the kernel, which is no part of its speed.
wofz([0]);
redraw();
