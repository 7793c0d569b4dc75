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
  other: 'Other',
  overlay: 'Overlays',
} as const;

export type Category = keyof typeof CATEGORIES;

/** An item without shading is an overlay unless it says otherwise. */
export function categoryOf({ category, shading }: { category?: Category; shading?: object }): Category {
  return category ?? (shading ? 'other' : 'overlay');
}

/** The heading that an entry is listed under. The artist's own are kept together. */
export function headingOf({ own, item }: { own: boolean; item: Parameters<typeof categoryOf>[0] }): string {
  return own ? 'Your own' : CATEGORIES[categoryOf(item)];
}
