/** In the order of the shelf. */
export const CATEGORIES = {
  metal: 'Metal',
  plastic: 'Plastic and rubber',
  paint: 'Paint and glass',
  fabric: 'Fabric and leather',
  wood: 'Wood',
  stone: 'Stone',
  wall: 'Walls and floors',
  roof: 'Roofs',
  ground: 'Ground and plants',
  overlay: 'Overlays',
} as const;

export type Category = keyof typeof CATEGORIES;
