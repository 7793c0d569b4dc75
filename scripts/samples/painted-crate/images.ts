import sharp from 'sharp';

function png(side: number, shapes: string): Promise<Uint8Array> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}" viewBox="-50 -50 100 100">${shapes}</svg>`;
  return sharp(Buffer.from(svg)).png({ palette: true }).toBuffer();
}

/** The ends of bristles, scattered as the seeds of a sunflower are. Dragged, they leave streaks. */
export function bristleTip(): Promise<Uint8Array> {
  const count = 70;
  const dots = Array.from({ length: count }, (_, index) => {
    const [radius, angle] = [45 * Math.sqrt(index / count), 2.4 * index + Math.sin(index * index)];
    const size = 2.8 + 1.6 * Math.sin(7 * index) + 2.5 * (1 - index / count);
    return `<circle cx="${radius * Math.cos(angle)}" cy="${radius * Math.sin(angle)}" r="${size}"/>`;
  });
  return png(128, dots.join(''));
}

export function warningLabel(): Promise<Uint8Array> {
  return png(
    512,
    `<rect x="-48" y="-48" width="96" height="96" rx="9" fill="#ece6d6"/>
     <path d="M0-36 38 31H-38Z" fill="#f2b71c" stroke="#191613" stroke-width="6" stroke-linejoin="round"/>
     <path d="M3-17-10 8H-1L-5 25 11 1H2L8-17Z" fill="#191613"/>`,
  );
}
