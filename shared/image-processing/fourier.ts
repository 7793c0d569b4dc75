/** The forward discrete Fourier transform of one length, in place and unscaled. */
type Fourier = (real: Float64Array, imaginary: Float64Array) => void;

/** For any length, since photos seldom have a power of two. */
export function fourierOf(length: number): Fourier {
  return (length & (length - 1)) === 0 ? radixTwo(length) : chirp(length);
}

/** Cooley and Tukey 1965. */
function radixTwo(length: number): Fourier {
  const reversed = new Int32Array(length);
  for (let i = 1; i < length; i++) reversed[i] = (reversed[i >> 1] >> 1) | (i & 1 ? length >> 1 : 0);
  // The twiddle factors of the stage with `half` butterflies per group start at index `half`.
  const angleAt = (i: number): number => -Math.PI * (i / 2 ** (31 - Math.clz32(i)) - 1);
  const cosines = Float64Array.from({ length }, (_, i) => Math.cos(angleAt(i)));
  const sines = Float64Array.from({ length }, (_, i) => Math.sin(angleAt(i)));
  return (real, imaginary) => {
    permute(real, reversed);
    permute(imaginary, reversed);
    for (let half = 1; half < length; half *= 2) {
      for (let start = 0; start < length; start += 2 * half) {
        for (let k = half, i = start, j = start + half; k < 2 * half; k++, i++, j++) {
          const x = real[j] * cosines[k] - imaginary[j] * sines[k];
          const y = real[j] * sines[k] + imaginary[j] * cosines[k];
          real[j] = real[i] - x;
          imaginary[j] = imaginary[i] - y;
          real[i] += x;
          imaginary[i] += y;
        }
      }
    }
  };
}

function permute(values: Float64Array, partners: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    if (partners[i] <= i) continue;
    const value = values[i];
    values[i] = values[partners[i]];
    values[partners[i]] = value;
  }
}

/** Bluestein 1970: the transform as a convolution with a chirp, which may be padded to a power of two. */
function chirp(length: number): Fourier {
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const transform = radixTwo(padded);
  const angleAt = (i: number): number => (-Math.PI * ((i * i) % (2 * length))) / length;
  const cosines = Float64Array.from({ length }, (_, i) => Math.cos(angleAt(i)));
  const sines = Float64Array.from({ length }, (_, i) => Math.sin(angleAt(i)));
  const [kernelX, kernelY, x, y] = Array.from({ length: 4 }, () => new Float64Array(padded));
  for (let i = 1 - length; i < length; i++) {
    kernelX[(i + padded) % padded] = cosines[Math.abs(i)] / padded;
    kernelY[(i + padded) % padded] = -sines[Math.abs(i)] / padded;
  }
  transform(kernelX, kernelY);
  return (real, imaginary) => {
    x.fill(0, length).set(real);
    y.fill(0, length).set(imaginary);
    multiply(x, y, cosines, sines);
    transform(x, y);
    multiply(x, y, kernelX, kernelY);
    // With real and imaginary parts swapped, the forward transform is the inverse.
    transform(y, x);
    multiply(x, y, cosines, sines);
    real.set(x.subarray(0, length));
    imaginary.set(y.subarray(0, length));
  };
}

function multiply(x: Float64Array, y: Float64Array, byX: Float64Array, byY: Float64Array): void {
  for (let i = 0; i < byX.length; i++) {
    const real = x[i] * byX[i] - y[i] * byY[i];
    y[i] = x[i] * byY[i] + y[i] * byX[i];
    x[i] = real;
  }
}
