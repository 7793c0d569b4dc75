import sharp from 'sharp';

/** The installers derive every size from this one. */
export async function run(): Promise<void> {
  await sharp('resources/icon.svg', { density: 72 * 16 })
    .png({ palette: true })
    .toFile('resources/icon.png');
}
